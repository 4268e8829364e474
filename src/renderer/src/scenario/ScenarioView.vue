<script setup lang="ts">
import { useRoute } from 'vue-router'
import { freeName } from '../../../shared/names'
import type { Scenario } from '../../../shared/scenario'
import { useQuery } from '../core/useQuery'
import { useWorkspace } from '../core/workspaceStore'
import QueryResult from '../ui/QueryResult.vue'
import { useDrafts } from './draftStore'
import ScenarioForm from './ScenarioForm.vue'

const workspace = useWorkspace()
const edited = useRoute().params.fresh ? null : workspace.plan
const { proposal } = useDrafts()
const starters = useQuery('design.starters', () => (edited ? null : {}))

function withFreeName(scenario: Scenario): Scenario {
  const all = [...workspace.constellations, ...workspace.archived]
  const taken = new Set(all.map(({ name }) => name))
  return { ...scenario, name: freeName(scenario.name, taken) }
}
</script>

<template>
  <ScenarioForm
    v-if="edited"
    :initial="edited.scenario"
    :constellation-id="edited.constellationId"
  />
  <QueryResult v-else v-slot="{ data }" :query="starters">
    <ScenarioForm :initial="withFreeName(proposal ?? data.walker)" :constellation-id="null" />
  </QueryResult>
</template>
