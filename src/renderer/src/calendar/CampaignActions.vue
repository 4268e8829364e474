<script setup lang="ts">
/** What can be done to a correction's burns: to those that are picked, or else to all. */
import { computed, ref } from 'vue'
import { messageOf } from '../../../shared/Failure'
import type { BurnReport } from '../../../shared/plan'
import ApprovalDialog from '../burns/ApprovalDialog.vue'
import BurnLogDialog from '../burns/BurnLogDialog.vue'
import { isOpen } from '../burns/burnState'
import DecisionDialog from '../burns/DecisionDialog.vue'
import { counted } from '../core/format'
import { parseAchieved } from '../core/parseInput'
import type { OpenPlan } from '../core/workspaceStore'
import ExportDialog from '../exports/ExportDialog.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { useCalendar } from './calendarStore'

const props = defineProps<{
  plan: OpenPlan
  campaign: number
  burns: readonly BurnReport[]
  picked: readonly BurnReport[]
}>()

const calendar = useCalendar()
const dialog = ref<'approved' | 'cancelled' | 'failed' | 'record' | 'export' | null>(null)
const dialogProps = { planId: props.plan.planId, onClose: () => (dialog.value = null) }

const isSome = computed(() => props.picked.length > 0)
const open = computed(() => (isSome.value ? props.picked : props.burns.filter(isOpen)))
const planned = computed(() => open.value.filter(({ status }) => status === 'planned'))
const conflicted = computed(() => props.burns.filter(({ conflicts }) => conflicts.length > 0))
const scopeOf = ({ length }: readonly BurnReport[]): string =>
  isSome.value ? String(length) : 'all'

const typedFor = ({ id }: BurnReport): string => calendar.achieved[id]?.trim() ?? ''
const typed = computed(() => props.burns.filter((burn) => isOpen(burn) && typedFor(burn) !== ''))
/** Those with a typed value, and as planned, any others that are picked. With neither, all as planned. */
const toRecord = computed(() =>
  typed.value.length > 0 && !isSome.value
    ? typed.value
    : [...new Set([...typed.value, ...open.value])],
)
const parsed = computed(() => {
  const records: { id: string; deltaVMps?: number }[] = []
  for (const burn of toRecord.value) {
    const text = typedFor(burn)
    try {
      records.push({
        id: burn.id,
        deltaVMps: text ? parseAchieved(text, burn.commandedDeltaVMps) : undefined,
      })
    } catch (error) {
      return { records: [], failure: `${burn.id}: ${messageOf(error)}` }
    }
  }
  return { records, failure: null }
})

/** The buttons use `aria-disabled`, since `disabled` would drop the keyboard focus. */
function begin(action: typeof dialog.value, { length }: readonly unknown[]): void {
  if (length > 0) dialog.value = action
}

function forgetTyped(): void {
  for (const { id } of props.burns) calendar.achieved[id] = undefined
}
</script>

<template>
  <div class="row tight">
    <button
      class="button"
      :class="{ primary: planned.length > 0 && typed.length === 0 }"
      :aria-disabled="planned.length === 0"
      @click="begin('approved', planned)"
    >
      Approve {{ scopeOf(planned) }}…
    </button>
    <button class="button" @click="dialog = 'export'">Export…</button>
    <button
      class="button"
      :class="{ primary: typed.length > 0 }"
      :aria-disabled="parsed.records.length === 0"
      @click="begin('record', parsed.records)"
    >
      {{ isSome || typed.length > 0 ? `Record ${toRecord.length}…` : 'Record…' }}
    </button>
    <button class="button push" :aria-disabled="open.length === 0" @click="begin('failed', open)">
      {{ isSome ? `Mark ${open.length} as failed…` : 'All failed…' }}
    </button>
    <button class="button" :aria-disabled="open.length === 0" @click="begin('cancelled', open)">
      Cancel {{ scopeOf(open) }}…
    </button>
  </div>
  <p v-if="parsed.failure" class="failure" role="alert">{{ parsed.failure }}</p>
  <p v-if="conflicted.length > 0" class="row">
    <StatusSymbol status="caution" />
    <span
      >{{ counted(conflicted.length, 'conflict') }}. {{ conflicted[0].id }}:
      {{ conflicted[0].conflicts[0].message }}.</span
    >
  </p>
  <ExportDialog
    v-if="dialog === 'export'"
    :plan="plan"
    :campaign="campaign"
    @close="dialog = null"
  />
  <BurnLogDialog
    v-else-if="dialog === 'record'"
    v-bind="dialogProps"
    :given="parsed.records"
    @recorded="forgetTyped"
  />
  <ApprovalDialog v-else-if="dialog === 'approved'" v-bind="dialogProps" :burns="planned" />
  <DecisionDialog v-else-if="dialog" v-bind="dialogProps" :decision="dialog" :burns="open" />
</template>
