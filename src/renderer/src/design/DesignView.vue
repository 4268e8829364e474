<script setup lang="ts">
import { computed, ref, shallowRef, watchEffect } from 'vue'
import type { Sketch } from '../../../shared/design'
import type { Scenario } from '../../../shared/scenario'
import { fixed } from '../core/format'
import { useQuery } from '../core/useQuery'
import { useWorkspace } from '../core/workspaceStore'
import StillGlobe from '../globe/StillGlobe.vue'
import LatticePlot from '../lattice/LatticePlot.vue'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import QueryResult from '../ui/QueryResult.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import DesignForm from './DesignForm.vue'
import { useDesign } from './designStore'
import DesignTables from './DesignTables.vue'
import RepeatCycles from './RepeatCycles.vue'
import ShapeSearch from './ShapeSearch.vue'

const STUDIES = {
  cycles: 'Repeat cycles',
  shape: 'Eccentricity and inclination',
  tables: 'Tables 1 to 4',
}

const workspace = useWorkspace()
const design = useDesign()
const study = ref<keyof typeof STUDIES>('cycles')
const templates = useQuery('design.templates', () => ({}))
const check = useQuery('design.sketch', () => (design.draft ? { draft: design.draft } : null))
const problems = computed(() => check.data?.problems ?? [])

watchEffect(() => {
  const first = workspace.plan?.scenario ?? templates.data?.[0]
  if (!design.base && first) design.startFrom(first)
})

/** The last design that made sense stays on show while a field is half typed. */
const sound = shallowRef<{ sketch: Sketch; scenario: Scenario } | null>(null)
watchEffect(() => {
  if (check.data?.sketch) sound.value = check.data
})
</script>

<template>
  <QueryResult v-slot="{ data }" :query="templates">
    <div v-if="design.base" class="design">
      <DesignForm
        :templates="data"
        :problems="problems"
        :scenario="check.data?.sketch ? check.data.scenario : null"
        :error="check.error"
      />
      <template v-if="sound">
        <StillGlobe :scene="sound.sketch" />
        <ViewPanel :title="`${fixed(sound.sketch.satellites.length)} slots`">
          <LatticePlot
            :satellites="sound.sketch.satellites"
            :solid="{ name: 'Slot', points: sound.sketch.points }"
          />
          <p v-if="sound.sketch.closest" class="row" role="status">
            <StatusSymbol :status="sound.sketch.warnings.at(0)?.severity ?? 'normal'" />
            {{ sound.sketch.warnings.length ? 'This lattice collides:' : 'Closest pair:' }}
            {{ sound.sketch.closest.satellites.join(' and ') }},
            {{ fixed(sound.sketch.closest.distanceKm, 1) }} km apart
          </p>
        </ViewPanel>
        <ViewPanel title="Studies" class="wide">
          <template #tools
            ><ChoiceGroup v-model="study" label="Study" :choices="STUDIES"
          /></template>
          <KeepAlive>
            <RepeatCycles
              v-if="study === 'cycles'"
              :scenario="sound.scenario"
              :altitude-km="sound.sketch.meanAltitudeKm"
            />
            <ShapeSearch v-else-if="study === 'shape'" :scenario="sound.scenario" />
            <DesignTables v-else :scenario="sound.scenario" />
          </KeepAlive>
        </ViewPanel>
      </template>
    </div>
  </QueryResult>
</template>

<style scoped>
.design {
  display: grid;
  grid-template: repeat(2, minmax(0, 1fr)) / 26rem repeat(2, minmax(0, 1fr));
  gap: var(--gap);
  height: 100%;
}

.design > :first-child {
  grid-row: span 2;
}

.wide {
  grid-column: span 2;
}
</style>
