<script setup lang="ts">
import { ref } from 'vue'
import type { NamedPoints } from '../../../shared/views'
import { describeSpans } from '../../../shared/weather'
import { fixed } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import { styleOf, type ChartAxis, type ChartLine } from '../charts/chartStyle'
import TimeChart from '../charts/TimeChart.vue'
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

function linesOf(cases: readonly NamedPoints[]): ChartLine[] {
  const baselineDeg = (index: number): number =>
    baseline.value === 'j2' ? cases[0].points[index][1] : 0
  return cases.map(({ name, points }, index) => ({
    name,
    points: points.map(([timeMs, raanDeg], at) => [timeMs, raanDeg - baselineDeg(at)]),
    ...styleOf(index),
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
        <SolarActivityChart :spans="data.spans" :plan="plan" />
        <p class="muted">
          {{ data.hasDrag ? 'This revision uses' : 'This plan has no drag. Shown' }}:
          {{ describeSpans(data.spans) }}.
        </p>
      </QueryResult>
    </ViewPanel>
    <ViewPanel :title="`Node of ${selection.satellite} over a year`">
      <template #tools>
        <ChoiceGroup v-model="baseline" class="push" label="Baseline" :choices="BASELINES" />
      </template>
      <QueryResult v-slot="{ data }" :query="raan">
        <TimeChart
          :name="baseline === 'j2' ? 'Node, less that under J2 alone' : 'Change in the node'"
          unit="°"
          has-legend
          :lines="linesOf(data)"
          :span="{
            startMs: data[0].points[0][0],
            endMs: data[0].points[data[0].points.length - 1][0],
          }"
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
