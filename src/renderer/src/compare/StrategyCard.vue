<script setup lang="ts">
import { BOX_FIELDS, titleOf } from '../../../shared/box'
import { boxOutcomeOf, type StrategyFigures, type StrategyRow } from '../../../shared/design'
import { catalog } from '../core/catalog'
import { deltaV, duration, fixed, mass } from '../core/format'
import FactList from '../ui/FactList.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import ViewPanel from '../ui/ViewPanel.vue'

const props = defineProps<{ row: StrategyRow; colour: string; isInUse: boolean; isBusy: boolean }>()
const emit = defineEmits<{ adopt: [] }>()
const strategy = catalog.strategies[props.row.kind]

const OUTCOMES = {
  kept: { status: 'normal', text: 'Keeps the box' },
  watched: { status: 'caution', text: 'Passes a limit that it only watches' },
  left: { status: 'serious', text: 'Leaves the box' },
} as const

function factsOf(row: StrategyFigures): Record<string, string> {
  const worst = row.limits.map((limit): [string, string] => [
    `Worst ${titleOf(limit)}`,
    fixed(limit.worst, limit.worst < 0.1 ? 4 : 3) + BOX_FIELDS[limit.field].unit,
  ])
  const bound = row.lowerBoundDeltaVMpsPerYear
  return {
    'Burns, whole fleet': fixed(row.burns),
    'Δv a year, each': deltaV(row.deltaVMpsPerYear),
    'Lower bound': bound === null ? '–' : deltaV(bound),
    'Propellant, each': mass(row.propellantKg),
    Lifetime:
      row.lifetimeYears === null ? 'Over 100 years' : `${fixed(row.lifetimeYears, 1)} years`,
    'Outage a year, each': duration(row.outOfServiceHoursPerYear * 3600),
    ...Object.fromEntries(worst),
    ...(row.limits.some(({ quantity }) => quantity === 'track') && {
      'Worst spacing error': `${fixed(row.maxLatticeDeg, 3)}°`,
    }),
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
        aria-label="Adopt and replan"
        :disabled="isBusy || row.refusal !== null"
        @click="emit('adopt')"
      >
        Adopt
      </button>
    </template>
    <p class="muted">{{ strategy.summary }}</p>
    <p v-if="row.refusal !== null" class="row">
      <StatusSymbol status="off" />Not for this scenario: {{ row.refusal }}.
    </p>
    <template v-else>
      <FactList :facts="factsOf(row)" />
      <p class="row">
        <StatusSymbol :status="OUTCOMES[boxOutcomeOf(row)].status" />{{
          OUTCOMES[boxOutcomeOf(row)].text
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
