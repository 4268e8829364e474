<script setup lang="ts">
/** The three ways to a new constellation. */
import { RouterLink, useRouter } from 'vue-router'
import { ORBIT_KINDS } from '../../../shared/design'
import { describeLayout } from '../../../shared/layout'
import type { Scenario } from '../../../shared/scenario'
import { useQuery } from '../core/useQuery'
import { asProposal } from '../design/proposal'
import ImportButton from '../importing/ImportButton.vue'
import { useDrafts } from '../scenario/draftStore'
import QueryResult from '../ui/QueryResult.vue'
import ViewPanel from '../ui/ViewPanel.vue'

const { title = 'New constellation' } = defineProps<{ title?: string }>()

const router = useRouter()
const drafts = useDrafts()
const templates = useQuery('design.templates', () => ({}))

function take(template: Scenario): void {
  drafts.proposal = asProposal(template)
  void router.push('/scenario/new')
}
</script>

<template>
  <div class="scroll start">
    <h2>{{ title }}</h2>
    <p v-if="$slots.default" class="muted"><slot /></p>
    <div class="abreast">
      <ViewPanel title="Import your fleet">
        <p class="muted">
          For satellites that fly. Trellis fits their orbits, finds their planes and slots, and
          plans from where they are.
        </p>
        <ImportButton class="primary" />
        <p class="muted">
          It reads TLE, OMM, OPM, OEM and SP3 files. You can also drop them anywhere on the window.
        </p>
        <p class="muted">
          A scenario file goes <RouterLink to="/scenario/new">into the form</RouterLink>.
        </p>
      </ViewPanel>
      <ViewPanel title="Start from a template">
        <p class="muted">A whole scenario, to change and plan.</p>
        <QueryResult v-slot="{ data }" :query="templates">
          <button
            v-for="template in data"
            :key="template.name"
            class="button choice"
            :title="describeLayout(template)"
            @click="take(template)"
          >
            <span class="clip">{{ template.name }}</span>
          </button>
        </QueryResult>
      </ViewPanel>
      <ViewPanel title="Design one">
        <p class="muted">Choose a kind of orbit, and see it take shape as you type.</p>
        <RouterLink
          v-for="(name, kind) in ORBIT_KINDS"
          :key="kind"
          class="button choice"
          :to="`/design?kind=${kind}`"
          >{{ name }}</RouterLink
        >
      </ViewPanel>
    </div>
  </div>
</template>

<style scoped>
.start {
  display: grid;
  grid-template-columns: minmax(0, 78rem);
  place-content: safe center;
  gap: 0.8rem;
  height: 100%;
}

h2 {
  font-size: 1.5rem;
}

.choice {
  justify-content: start;
}
</style>
