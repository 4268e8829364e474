<script setup lang="ts">
import { computed, ref, shallowRef, watch, watchEffect } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import { objectionTo, type Sketch, type StudyName } from '../../../shared/design'
import type { Scenario } from '../../../shared/scenario'
import { counted, fixed } from '../core/format'
import { useQuery } from '../core/useQuery'
import { useWorkspace } from '../core/workspaceStore'
import StillGlobe from '../globe/StillGlobe.vue'
import LatticePlot from '../lattice/LatticePlot.vue'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import QueryResult from '../ui/QueryResult.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import DesignForm from './DesignForm.vue'
import { useDesign } from './designStore'
import DesignTables from './DesignTables.vue'
import RepeatCycles from './RepeatCycles.vue'
import ShapeSearch from './ShapeSearch.vue'

const STUDIES: Record<StudyName, string> = {
  cycles: 'Repeat cycles',
  shape: 'Eccentricity and inclination',
  tables: 'Drift and spacing',
}

const FIXERS: Record<string, string> = {
  slots: 'The list',
  'orbit.longitudeDeg': 'The longitude',
  'orbit.localTimeOfAscendingNode': 'The local time',
}

const workspace = useWorkspace()
const design = useDesign()
const [route, router] = [useRoute(), useRouter()]
const study = ref<StudyName>('cycles')
const templates = useQuery('design.templates', () => ({}))
const starters = useQuery('design.starters', () => ({}))
const check = useQuery('design.sketch', () => (design.draft ? { draft: design.draft } : null))
const problems = computed(() => check.data?.problems ?? [])

watch([() => starters.data, () => route.query.kind], ([all, wanted]) => {
  const asked = Object.entries(all ?? {}).find(([kind]) => kind === wanted)
  if (asked) {
    design.startFrom(asked[1])
    // Drop the query, or going back to this view would start the design again.
    void router.replace('/design')
  } else if (all && !design.base) design.startFrom(workspace.plan?.scenario ?? all.walker)
})

/** The last valid design, which stays on show while a field is half typed. */
const lastValid = shallowRef<{ sketch: Sketch; scenario: Scenario } | null>(null)
watchEffect(() => {
  if (check.data?.sketch) lastValid.value = check.data
})
const objection = computed(
  () => lastValid.value && objectionTo(study.value, lastValid.value.scenario),
)
const closestTitle = computed(() => {
  const { closest, warnings = [] } = lastValid.value?.sketch ?? {}
  if (closest?.kind === 'collocated') return 'Collocated'
  return warnings.length > 0 && !closest?.kind ? 'These slots collide' : 'Closest pair'
})
</script>

<template>
  <QueryResult v-slot="{ data }" :query="starters">
    <div v-if="design.base" class="view design">
      <DesignForm
        :templates="templates.data ?? []"
        :starters="data"
        :problems="problems"
        :scenario="check.data?.sketch ? check.data.scenario : null"
        :error="check.error ?? templates.error"
      />
      <template v-if="lastValid">
        <StillGlobe :scene="lastValid.sketch" />
        <ViewPanel :title="counted(lastValid.sketch.satellites.length, 'slot')">
          <LatticePlot
            :satellites="lastValid.sketch.satellites"
            :solid="{ name: 'Slot', points: lastValid.sketch.points }"
          />
          <p class="muted">
            First slot: {{ fixed(lastValid.sketch.meanAltitudeKm, 1) }} km up, inclined
            {{ fixed(lastValid.sketch.inclinationDeg, 2) }}°
          </p>
          <p v-if="lastValid.sketch.closest" class="row" role="status">
            <StatusSymbol :status="lastValid.sketch.warnings.at(0)?.severity ?? 'normal'" />
            {{ closestTitle }}: {{ lastValid.sketch.closest.satellites.join(' and ') }},
            {{ fixed(lastValid.sketch.closest.distanceKm, 1) }} km apart
          </p>
        </ViewPanel>
        <ViewPanel title="Studies" class="wide">
          <template #tools
            ><ChoiceGroup v-model="study" label="Study" :choices="STUDIES"
          /></template>
          <PlainNotice v-if="objection"
            >{{ FIXERS[objection.field] }} {{ objection.message }}.</PlainNotice
          >
          <KeepAlive v-else>
            <RepeatCycles
              v-if="study === 'cycles'"
              :scenario="lastValid.scenario"
              :altitude-km="lastValid.sketch.meanAltitudeKm"
            />
            <ShapeSearch v-else-if="study === 'shape'" :scenario="lastValid.scenario" />
            <DesignTables v-else :scenario="lastValid.scenario" />
          </KeepAlive>
        </ViewPanel>
      </template>
    </div>
  </QueryResult>
</template>

<style scoped>
.design {
  grid-template: repeat(2, minmax(0, 1fr)) / 26rem repeat(2, minmax(0, 1fr));
}
</style>
