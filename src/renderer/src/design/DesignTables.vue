<script setup lang="ts">
import { computed, ref } from 'vue'
import type { DesignedSatellite, Spacing } from '../../../shared/design'
import type { Scenario } from '../../../shared/scenario'
import { call } from '../core/bridge'
import { offerFile } from '../core/files'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import DataTable from '../ui/DataTable.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { numberColumn, textColumn, type TableColumn } from '../ui/table'
import { useStudy } from './useStudy'

const props = defineProps<{ scenario: Scenario }>()

const TABLES = {
  rates: 'Drift rates',
  oneYear: 'Spacing after a year',
  fiveYears: 'After five years',
  impulses: 'Plane change',
}
const ID = textColumn('id', 'Satellite')
const AXIS = numberColumn('semiMajorAxisKm', 'Osculating axis', 'km', 3)
const RATES: readonly TableColumn<DesignedSatellite>[] = [
  ID,
  AXIS,
  rate('axisRateKmps', 'Axis', 'km/s', 1),
  rate('eccentricityRatePerS', 'Eccentricity', '1/s', 1),
  rate('inclinationRateRadPerS', 'Inclination', 'rad/s', 1),
  rate('perigeeRateRadPerS', 'Perigee', 'rad/s', 3),
  rate('raanRateRadPerS', 'Node', 'rad/s', 3),
  rate('phaseRateRadPerS', 'Phase', 'rad/s', 7),
]
const IMPULSES: readonly TableColumn<DesignedSatellite>[] = [
  ID,
  AXIS,
  numberColumn('deltaVMps', 'Plane change across the box', 'm/s', 4),
]
const SPACING: readonly TableColumn<Spacing>[] = [
  ID,
  numberColumn('initialPhaseDeg', 'Phase at first', '°', 2),
  numberColumn('uncorrectedPhaseDeg', 'With equal axes', '°', 2),
  numberColumn('uncorrectedSpacingDeg', 'Its spacing', '°', 2),
  numberColumn('phaseDeg', 'With matched rates', '°', 3),
  numberColumn('spacingDeg', 'Its spacing', '°', 3),
]

const shown = ref<keyof typeof TABLES>('rates')
const { result, run, failure, isBusy, attempt } = useStudy('design.tables', () => ({
  draft: props.scenario,
}))
const decay = computed(() => result.value?.warnings.find(({ code }) => code === 'decay'))

function rate(
  key: Exclude<keyof DesignedSatellite, 'id'>,
  of: string,
  unit: string,
  digits: number,
): TableColumn<DesignedSatellite> {
  return {
    ...numberColumn(key, `${of} rate`, unit),
    text: (row) => row[key]?.toExponential(digits).replaceAll('-', '−') ?? '–',
  }
}

async function save(): Promise<void> {
  offerFile(await call('design.export', { draft: props.scenario }))
}
</script>

<template>
  <template v-if="result">
    <div class="row">
      <ChoiceGroup v-model="shown" label="Table" :choices="TABLES" />
      <span v-if="failure" class="failure" role="alert">{{ failure }}</span>
      <button class="button push" @click="attempt(save)">Save all four as CSV</button>
    </div>
    <p v-if="decay" class="row"><StatusSymbol status="caution" />{{ decay.message }}</p>
    <DataTable
      v-if="shown === 'rates' || shown === 'impulses'"
      :key="shown"
      :label="TABLES[shown]"
      :columns="shown === 'rates' ? RATES : IMPULSES"
      :rows="result.satellites"
    />
    <DataTable
      v-else
      :label="TABLES[shown]"
      :columns="SPACING"
      :rows="result.spacing.filter(({ years }) => years === (shown === 'oneYear' ? 1 : 5))"
    />
  </template>
  <PlainNotice v-else :is-error="failure !== null">
    {{
      failure ??
      'The semi-major axis that makes each satellite drift with the others, their spacing after one and five years with no burn, and the cost of a plane change.'
    }}
    <template #actions>
      <button class="button" :disabled="isBusy" @click="run">
        {{ isBusy ? 'Flying…' : 'Work them out' }}
      </button>
    </template>
  </PlainNotice>
</template>
