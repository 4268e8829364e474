<script setup lang="ts">
import { computed, ref } from 'vue'
import type { RepeatCycle } from '../../../shared/design'
import type { Repeat, Scenario } from '../../../shared/scenario'
import { toNumber } from '../core/parseInput'
import { useQuery } from '../core/useQuery'
import DataTable from '../ui/DataTable.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import QueryResult from '../ui/QueryResult.vue'
import { numberColumn, type TableColumn } from '../ui/table'
import { useDesign } from './designStore'

const props = defineProps<{ scenario: Scenario; altitudeKm: number }>()

const COLUMNS: readonly TableColumn<RepeatCycle>[] = [
  numberColumn('revolutions', 'Revolutions'),
  numberColumn('siderealDays', 'Sidereal days'),
  numberColumn('altitudeKm', 'Altitude', 'km', 1),
  numberColumn('semiMajorAxisKm', 'Semi-major axis', 'km', 3),
]

const design = useDesign()
const typed = ref('')
const altitudeKm = computed(() =>
  typed.value.trim() === '' ? Math.round(props.altitudeKm) : toNumber(typed.value),
)
const cycles = useQuery('design.cycles', () =>
  typeof altitudeKm.value === 'number'
    ? { draft: props.scenario, altitudeKm: altitudeKm.value }
    : null,
)
const keyOf = ({ revolutions, siderealDays }: Repeat): string => `${revolutions}/${siderealDays}`

function take({ revolutions, siderealDays, semiMajorAxisKm }: RepeatCycle): void {
  // Holds the list still while its rows are tried.
  typed.value ||= String(altitudeKm.value)
  design.set({
    'repeat.revolutions': revolutions,
    'repeat.siderealDays': siderealDays,
  })
  // An axis that was left out follows the cycle by itself.
  const { orbit } = props.scenario
  if ((orbit.semiMajorAxisKm ?? orbit.altitudeKm) !== undefined) design.setAxis(semiMajorAxisKm)
}
</script>

<template>
  <div class="row">
    <label for="altitude">Near an altitude of</label>
    <input
      id="altitude"
      v-model="typed"
      type="text"
      size="8"
      autocomplete="off"
      :placeholder="String(Math.round(props.altitudeKm))"
    />
    <span class="muted"
      >km. Choose a row to take its cycle and its {{ scenario.orbit.elements }} axis.</span
    >
  </div>
  <PlainNotice v-if="typeof altitudeKm !== 'number'">Give the altitude as a number.</PlainNotice>
  <QueryResult v-else v-slot="{ data }" :query="cycles">
    <DataTable
      label="Repeat cycles"
      :columns="COLUMNS"
      :rows="data"
      :row-key="keyOf"
      :selected="scenario.repeat && keyOf(scenario.repeat)"
      @select="take"
    />
  </QueryResult>
</template>
