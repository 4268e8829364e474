<script setup lang="ts">
import { computed, ref } from 'vue'
import { nearestCampaign } from '../core/campaigns'
import { date, fixed } from '../core/format'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import QueryResult from '../ui/QueryResult.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import LatticePlot from './LatticePlot.vue'

const props = defineProps<{ plan: OpenPlan }>()
const { planId } = props.plan

const ORIGINS = { relative: 'Relative', absolute: 'Absolute' }

const time = useTime()
const origin = ref<keyof typeof ORIGINS>('relative')

const snapshot = useQuery('lattice.snapshot', () => ({
  planId,
  timeMs: time.queryMs,
  relative: origin.value === 'relative',
}))
const isMidway = computed(() => {
  const nearest = nearestCampaign(props.plan, time.throttledMs)
  return nearest && time.throttledMs >= nearest.firstBurnMs && time.throttledMs < nearest.dueMs
})
</script>

<template>
  <ViewPanel title="Spacing at the cursor">
    <template #tools>
      <ChoiceGroup v-model="origin" class="push" label="Angles" :choices="ORIGINS" />
    </template>
    <QueryResult v-slot="{ data }" :query="snapshot">
      <LatticePlot
        :satellites="plan.satellites"
        :solid="{ name: 'As planned', points: data.corrected }"
        :hollow="{ name: 'With no burns', points: data.uncorrected }"
        :is-relative="origin === 'relative'"
      />
      <p v-if="isMidway" class="muted">
        A correction is half done, so the fleet is out of shape for now.
      </p>
      <p v-else-if="data.reentry" class="muted">
        Worst error {{ fixed(data.correctedErrorDeg, 3) }}°. With no burns,
        {{ data.reentry.satellite }} would re-enter on {{ date(data.reentry.timeMs) }}, so that
        fleet is shown as it was then.
      </p>
      <p v-else class="muted">
        Worst error {{ fixed(data.correctedErrorDeg, 3) }}°{{
          plan.keeping === 'absolute' ? ', with periodic terms' : ''
        }}. With no burns, it would be {{ fixed(data.uncorrectedErrorDeg, 3) }}°.
      </p>
    </QueryResult>
  </ViewPanel>
</template>
