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

/** Flying a larger fleet with no burns takes a while, so that waits to be asked for. */
const MAX_EAGER = 100
const isCompared = ref(props.plan.satellites.length <= MAX_EAGER)

const request = computed(() => ({
  planId,
  timeMs: time.queryMs,
  relative: origin.value === 'relative',
}))
const compared = useQuery('lattice.snapshot', () => (isCompared.value ? request.value : null))
/** The planned fleet alone, which is quick, stands in until the comparison arrives. */
const alone = useQuery('lattice.spacing', () => (compared.data ? null : request.value))
const planned = computed(() => {
  const { data } = compared
  return data
    ? { ...compared, data: { points: data.corrected, errorDeg: data.correctedErrorDeg } }
    : alone
})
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
    <QueryResult v-slot="{ data }" :query="planned">
      <LatticePlot
        :satellites="plan.satellites"
        :solid="{ name: 'As planned', points: data.points }"
        :hollow="
          compared.data ? { name: 'With no burns', points: compared.data.uncorrected } : undefined
        "
        :is-relative="origin === 'relative'"
      />
      <p v-if="isMidway" class="muted">
        A correction is half done, so the fleet is out of shape for now.
      </p>
      <p v-else class="muted">
        Worst error {{ fixed(data.errorDeg, 3) }}°{{
          plan.keeping === 'absolute' ? ', with periodic terms' : ''
        }}.
        <button v-if="!isCompared" class="link" @click="isCompared = true">
          Compare with no burns
        </button>
        <span v-else-if="compared.error" class="failure" role="alert">{{ compared.error }}</span>
        <template v-else-if="!compared.data">Flying the fleet with no burns…</template>
        <template v-else-if="compared.data.reentry"
          >With no burns, {{ compared.data.reentry.satellite }} would re-enter on
          {{ date(compared.data.reentry.timeMs) }}, so that fleet is shown as it was then.</template
        >
        <template v-else
          >With no burns, it would be {{ fixed(compared.data.uncorrectedErrorDeg, 3) }}°.</template
        >
      </p>
    </QueryResult>
  </ViewPanel>
</template>
