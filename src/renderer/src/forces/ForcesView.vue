<script setup lang="ts">
import { computed, ref } from 'vue'
import type { NamedPoints } from '../../../shared/views'
import { describeSpans } from '../../../shared/weather'
import { date, fixed } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import type { ChartAxis } from '../ui/chartStyle'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import QueryResult from '../ui/QueryResult.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import EarthDataPanel from './EarthDataPanel.vue'
import SolarActivityChart from './SolarActivityChart.vue'
import StudyChart from './StudyChart.vue'

const props = defineProps<{ plan: OpenPlan }>()
const { planId } = props.plan

const BASELINES = { j2: 'Against J2', none: 'In full' }

const selection = useSelection()
const baseline = ref<keyof typeof BASELINES>('j2')
const accelerations = useQuery('study.accelerations', () => ({ planId }))
const activity = useQuery('study.weather', () => ({ planId }))
const raan = useQuery('study.raan', () => ({ planId, satellite: selection.satellite }))

const ALTITUDE: ChartAxis = {
  type: 'log',
  name: 'Altitude (km)',
  min: 200,
  max: 100_000,
  format: (km) => fixed(km),
}
const ACCELERATION: ChartAxis = {
  type: 'log',
  name: 'Acceleration (m/s²)',
  min: 1e-12,
  max: 100,
  interval: 2,
  format: (value) => value.toExponential(0).replace('-', '−'),
}
const TIME: ChartAxis = { type: 'time', name: '', format: date }
const change = computed<ChartAxis>(() => ({
  type: 'value',
  name: baseline.value === 'j2' ? 'Ω, less that under J2 alone (°)' : 'Change in Ω (°)',
  format: (value) => String(value).replace('-', '−'),
}))

function shown(lines: readonly NamedPoints[]): readonly NamedPoints[] {
  if (baseline.value === 'none') return lines
  return lines.map(({ name, points }) => ({
    name,
    points: points.map(([timeMs, raanDeg], index) => [timeMs, raanDeg - lines[0].points[index][1]]),
  }))
}
</script>

<template>
  <div class="view forces">
    <ViewPanel title="Each acceleration against altitude">
      <QueryResult v-slot="{ data }" :query="accelerations">
        <StudyChart
          label="Accelerations against altitude"
          :lines="data"
          :x="ALTITUDE"
          :y="ACCELERATION"
          :mark="{ x: plan.meanAltitudeKm, text: 'This fleet' }"
        />
        <p class="muted">
          The root mean square over all directions, at the plan's epoch and for its spacecraft. Drag
          is for a circular orbit.
        </p>
      </QueryResult>
    </ViewPanel>
    <ViewPanel title="Solar activity over the plan">
      <QueryResult v-slot="{ data }" :query="activity">
        <SolarActivityChart :spans="data.spans" />
        <p class="muted">
          {{ data.hasDrag ? 'This revision uses' : 'This plan has no drag. Shown' }}:
          {{ describeSpans(data.spans) }}.
        </p>
      </QueryResult>
    </ViewPanel>
    <ViewPanel :title="`Ω of ${selection.satellite} over a year`">
      <template #tools>
        <ChoiceGroup v-model="baseline" class="push" label="Baseline" :choices="BASELINES" />
      </template>
      <QueryResult v-slot="{ data }" :query="raan">
        <StudyChart
          label="Ω over a year under each perturbation"
          :lines="shown(data)"
          :x="TIME"
          :y="change"
        />
        <p class="muted">
          Without burns. This plan is flown under “{{ plan.scenario.forces }}”; the scenario
          chooses.
        </p>
      </QueryResult>
    </ViewPanel>
    <EarthDataPanel class="earth" />
  </div>
</template>

<style scoped>
.forces {
  grid-template: minmax(0, 1fr) max-content / repeat(3, minmax(0, 1fr));
}

.earth {
  grid-column: 1 / -1;
}
</style>
