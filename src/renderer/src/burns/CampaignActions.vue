<script setup lang="ts">
import { computed, ref } from 'vue'
import type { BurnReport } from '../../../shared/plan'
import { counted } from '../core/format'
import type { OpenPlan } from '../core/workspaceStore'
import ExportDialog from '../handover/ExportDialog.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import BurnLogDialog from './BurnLogDialog.vue'
import { isOpen } from './burnState'
import DecisionDialog from './DecisionDialog.vue'

const props = defineProps<{ plan: OpenPlan; campaign: number; burns: readonly BurnReport[] }>()
const doing = ref<'approved' | 'cancelled' | 'failed' | 'record' | 'export' | null>(null)
const open = computed(() => props.burns.filter(isOpen))
const planned = computed(() => open.value.filter(({ status }) => status === 'planned'))
const conflicted = computed(() => props.burns.filter(({ conflicts }) => conflicts.length > 0))
</script>

<template>
  <div class="row actions">
    <button
      class="button"
      :class="{ primary: planned.length > 0 }"
      :disabled="planned.length === 0"
      @click="doing = 'approved'"
    >
      Approve all…
    </button>
    <button class="button" @click="doing = 'export'">Export…</button>
    <button class="button" :disabled="open.length === 0" @click="doing = 'record'">Record…</button>
    <button class="button push" :disabled="open.length === 0" @click="doing = 'failed'">
      All failed…
    </button>
    <button class="button" :disabled="open.length === 0" @click="doing = 'cancelled'">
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
  <DecisionDialog
    v-else-if="doing"
    :plan-id="plan.planId"
    :decision="doing"
    :burns="doing === 'approved' ? planned : open"
    @close="doing = null"
  />
</template>

<style scoped>
.actions {
  gap: 0.4rem;
}
</style>
