<script setup lang="ts">
import { computed, ref } from 'vue'
import { nearestCampaign, whyNoCampaigns } from '../core/campaigns'
import { date, fixed, signed } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { heldBy } from '../core/strategies'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import FleetCurves from '../ui/FleetCurves.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import QueryResult from '../ui/QueryResult.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import LatticePlot from './LatticePlot.vue'

const props = defineProps<{ plan: OpenPlan }>()
const { planId } = props.plan

const ORIGINS = { relative: 'Relative', absolute: 'Absolute' }
const DEVIATIONS = {
  trackDeg: 'Track',
  phaseDeg: 'Lattice: along the orbit',
  raanDeg: 'Ω',
  inclinationDeg: 'Inclination',
}

const time = useTime()
const selection = useSelection()
const origin = ref<keyof typeof ORIGINS>('relative')
const deviation = ref<keyof typeof DEVIATIONS>(heldBy(props.plan).quantity)

const snapshot = useQuery('lattice.snapshot', () => ({
  planId,
  timeMs: time.queryMs,
  relative: origin.value === 'relative',
}))
const campaign = computed(() => nearestCampaign(props.plan, time.throttledMs))
const isMidway = computed(() => {
  const nearest = campaign.value
  return nearest && time.throttledMs >= nearest.firstBurnMs && time.throttledMs < nearest.dueMs
})
const shift = useQuery(
  'lattice.shift',
  () => campaign.value && { planId, campaign: campaign.value.number },
)
</script>

<template>
  <div class="view lattice">
    <ViewPanel title="Lattice at the cursor">
      <template #tools>
        <ChoiceGroup v-model="origin" class="push" label="Angles" :choices="ORIGINS" />
      </template>
      <QueryResult v-slot="{ data }" :query="snapshot">
        <LatticePlot
          :satellites="plan.satellites"
          :solid="{ name: 'Corrected', points: data.corrected }"
          :hollow="{ name: 'Uncorrected', points: data.uncorrected }"
          :is-relative="origin === 'relative'"
        />
        <p v-if="isMidway" class="muted">
          A correction is half done, so the lattice is out of shape for now.
        </p>
        <p v-else-if="data.reentry" class="muted">
          Worst error {{ fixed(data.correctedErrorDeg, 3) }}°. Uncorrected,
          {{ data.reentry.satellite }} would re-enter on {{ date(data.reentry.timeMs) }}, so that
          fleet is shown as it was then.
        </p>
        <p v-else class="muted">
          Worst error {{ fixed(data.correctedErrorDeg, 3) }}°. Uncorrected, it would be
          {{ fixed(data.uncorrectedErrorDeg, 3) }}°.
        </p>
      </QueryResult>
    </ViewPanel>
    <ViewPanel title="Before and after a correction">
      <template v-if="campaign" #tools>
        <select
          class="push"
          aria-label="Correction"
          :value="campaign.dueMs"
          @change="time.seek(Number(($event.target as HTMLSelectElement).value))"
        >
          <option v-for="{ number, dueMs } in plan.campaigns" :key="number" :value="dueMs">
            #{{ number }}, {{ date(dueMs) }}
          </option>
        </select>
      </template>
      <QueryResult v-if="campaign" v-slot="{ data }" :query="shift">
        <LatticePlot
          :satellites="plan.satellites"
          :solid="{ name: 'After', points: data.after }"
          :hollow="{ name: 'Before', points: data.before }"
        />
        <p class="muted">
          The whole lattice moves {{ signed(data.raanShiftDeg, 2) }}° in Ω and
          {{ signed(data.phaseShiftDeg, 2) }}° along the orbit.
        </p>
      </QueryResult>
      <PlainNotice v-else>{{ whyNoCampaigns(plan) }}</PlainNotice>
    </ViewPanel>
    <ViewPanel title="Deviation over the plan" class="wide">
      <template #tools>
        <span class="muted">{{ selection.satellite }} in front of the fleet</span>
        <ChoiceGroup v-model="deviation" class="push" label="Deviation" :choices="DEVIATIONS" />
      </template>
      <FleetCurves
        :key="deviation"
        :plan="plan"
        :quantity="deviation"
        :name="deviation === 'trackDeg' ? 'Track, east' : 'Lattice error'"
        unit="°"
        :box="plan.scenario.box[deviation === 'phaseDeg' ? 'alongTrackDeg' : deviation]"
      />
    </ViewPanel>
  </div>
</template>

<style scoped>
.lattice {
  grid-template: minmax(0, 3fr) minmax(0, 2fr) / repeat(2, minmax(0, 1fr));
}
</style>
