<script setup lang="ts">
import { computed, ref } from 'vue'
import type { BurnReport } from '../../../shared/plan'
import { counted } from '../core/format'
import type { OpenPlan } from '../core/workspaceStore'
import ExportDialog from '../handover/ExportDialog.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import ApprovalDialog from './ApprovalDialog.vue'
import BurnLogDialog from './BurnLogDialog.vue'
import { isOpen } from './burnState'
import DecisionDialog from './DecisionDialog.vue'

const props = defineProps<{ plan: OpenPlan; campaign: number; burns: readonly BurnReport[] }>()
const doing = ref<'approved' | 'cancelled' | 'failed' | 'record' | 'export' | null>(null)
const open = computed(() => props.burns.filter(isOpen))
const planned = computed(() => open.value.filter(({ status }) => status === 'planned'))
const conflicted = computed(() => props.burns.filter(({ conflicts }) => conflicts.length > 0))

/** The buttons are never truly disabled, which would drop the keyboard's focus as their work is done. */
function begin(action: typeof doing.value, burns: readonly BurnReport[]): void {
  if (burns.length > 0) doing.value = action
}
</script>

<template>
  <div class="row actions">
    <button
      class="button"
      :class="{ primary: planned.length > 0 }"
      :aria-disabled="planned.length === 0"
      @click="begin('approved', planned)"
    >
      Approve all…
    </button>
    <button class="button" @click="doing = 'export'">Export…</button>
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
  <ExportDialog v-if="doing === 'export'" :plan="plan" :campaign="campaign" @close="doing = null" />
  <BurnLogDialog
    v-else-if="doing === 'record'"
    :plan-id="plan.planId"
    :burns="open"
    @close="doing = null"
  />
  <ApprovalDialog
    v-else-if="doing === 'approved'"
    :plan-id="plan.planId"
    :burns="planned"
    @close="doing = null"
  />
  <DecisionDialog
    v-else-if="doing"
    :plan-id="plan.planId"
    :decision="doing"
    :burns="open"
    @close="doing = null"
  />
</template>

<style scoped>
.actions {
  gap: 0.4rem;
}
</style>
