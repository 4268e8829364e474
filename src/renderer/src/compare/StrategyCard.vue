<script setup lang="ts">
import type { StrategyFigures, StrategyRow } from '../../../shared/design'
import { catalog } from '../core/catalog'
import { deltaV, duration, fixed } from '../core/format'
import FactList from '../ui/FactList.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import ViewPanel from '../ui/ViewPanel.vue'

const props = defineProps<{ row: StrategyRow; colour: string; isInUse: boolean; isBusy: boolean }>()
const emit = defineEmits<{ adopt: [] }>()
const strategy = catalog.strategies[props.row.kind]

function factsOf(row: StrategyFigures): Record<string, string> {
  return {
    'Burns, whole fleet': fixed(row.burns),
    'Δv a year, each': deltaV(row.deltaVMpsPerYear),
    'Propellant for the plan, each': `${fixed(row.propellantKg, row.propellantKg < 10 ? 3 : 1)} kg`,
    Lifetime:
      row.lifetimeYears === null ? 'Over 100 years' : `${fixed(row.lifetimeYears, 1)} years`,
    'Out of service a year, each': duration(row.outOfServiceHoursPerYear * 3600),
    'Worst track': `${fixed(row.maxTrackDeg, 3)}°`,
    'Worst lattice error': `${fixed(row.maxLatticeDeg, 3)}°`,
  }
}
</script>

<template>
  <ViewPanel :title="strategy.title" :style="{ borderTop: `2px solid ${colour}` }">
    <template #tools>
      <span v-if="isInUse" class="push used">In use</span>
      <button
        v-else
        class="button push"
        :disabled="isBusy || row.refusal !== null"
        @click="emit('adopt')"
      >
        Adopt and replan
      </button>
    </template>
    <p class="muted">{{ strategy.summary }}</p>
    <p v-if="row.refusal !== null" class="row">
      <StatusSymbol status="off" />Not for this scenario: {{ row.refusal }}.
    </p>
    <template v-else>
      <FactList :facts="factsOf(row)" />
      <p class="row">
        <StatusSymbol :status="row.keepsBox ? 'normal' : 'serious'" />{{
          row.keepsBox ? 'Keeps the box' : 'Leaves the box'
        }}
        <template v-if="row.warnings.some(({ code }) => code === 'unfunded')">
          <StatusSymbol status="serious" />Some burns are unfunded
        </template>
      </p>
    </template>
  </ViewPanel>
</template>

<style scoped>
.used {
  color: var(--accent);
  line-height: 2.15rem;
}
</style>
