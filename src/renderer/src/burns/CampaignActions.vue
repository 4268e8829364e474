<script setup lang="ts">
import { computed, ref } from 'vue'
import type { BurnReport } from '../../../shared/plan'
import { counted } from '../core/format'
import type { OpenPlan } from '../core/workspaceStore'
import ExportDialog from '../exports/ExportDialog.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import ApprovalDialog from './ApprovalDialog.vue'
import BurnLogDialog from './BurnLogDialog.vue'
import { isOpen } from './burnState'
import DecisionDialog from './DecisionDialog.vue'

const props = defineProps<{ plan: OpenPlan; campaign: number; burns: readonly BurnReport[] }>()
const dialog = ref<'approved' | 'cancelled' | 'failed' | 'record' | 'export' | null>(null)
const dialogProps = { planId: props.plan.planId, onClose: () => (dialog.value = null) }
const open = computed(() => props.burns.filter(isOpen))
const planned = computed(() => open.value.filter(({ status }) => status === 'planned'))
const conflicted = computed(() => props.burns.filter(({ conflicts }) => conflicts.length > 0))

/** The buttons use `aria-disabled`, since `disabled` would drop the keyboard focus. */
function begin(action: typeof dialog.value, burns: readonly BurnReport[]): void {
  if (burns.length > 0) dialog.value = action
}
</script>

<template>
  <div class="row tight">
    <button
      class="button"
      :class="{ primary: planned.length > 0 }"
      :aria-disabled="planned.length === 0"
      @click="begin('approved', planned)"
    >
      Approve all…
    </button>
    <button class="button" @click="dialog = 'export'">Export…</button>
    <button class="button" :aria-disabled="open.length === 0" @click="begin('record', open)">
      Record…
    </button>
    <button class="button push" :aria-disabled="open.length === 0" @click="begin('failed', open)">
      All failed…
    </button>
    <button class="button" :aria-disabled="open.length === 0" @click="begin('cancelled', open)">
      Cancel all…
    </button>
  </div>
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
  <BurnLogDialog v-else-if="dialog === 'record'" v-bind="dialogProps" :burns="open" />
  <ApprovalDialog v-else-if="dialog === 'approved'" v-bind="dialogProps" :burns="planned" />
  <DecisionDialog v-else-if="dialog" v-bind="dialogProps" :decision="dialog" :burns="open" />
</template>
