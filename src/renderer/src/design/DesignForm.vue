<script setup lang="ts">
import { computed } from 'vue'
import { useRouter } from 'vue-router'
import { FORCE_PRESETS } from '../../../shared/forces'
import type { Problem } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import { call } from '../core/bridge'
import { useAttempt } from '../core/useAttempt'
import { useWorkspace } from '../core/workspaceStore'
import { useDrafts } from '../scenario/draftStore'
import { FIELDS, choiceField, fieldFor, type FieldSpec } from '../scenario/form'
import FormField from '../scenario/FormField.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import { useDesign } from './designStore'

const props = defineProps<{
  templates: readonly Scenario[]
  problems: readonly Problem[]
  /** Null while there are problems. */
  scenario: Scenario | null
  error: string | null
}>()

const SHOWN = FIELDS.filter(
  ({ path }) =>
    /^(lattice|orbit|repeat)\.|^strategy.kind|^box.trackDeg/.test(path) && !path.includes('Rate'),
)
const WALKER: FieldSpec = { path: 'walker', label: 'Walker pattern, T/P/F', whenEmpty: '24/3/1' }

const design = useDesign()
const workspace = useWorkspace()
const drafts = useDrafts()
const router = useRouter()
const { failure, isBusy, attempt } = useAttempt()

const origins = computed(() => {
  const templates = props.templates.map((scenario) => ({ label: scenario.name, scenario }))
  const open = workspace.plan?.scenario
  return open ? [{ label: 'The open constellation', scenario: open }, ...templates] : templates
})
const forces = computed((): FieldSpec => {
  const names = new Set([...Object.keys(FORCE_PRESETS), 'full+drag', design.form.forces])
  return choiceField('forces', 'Forces', Object.fromEntries([...names].map((name) => [name, name])))
})
const fieldProblems = computed(
  () => new Map(props.problems.map(({ field, message }) => [fieldFor(field), message])),
)
const otherProblems = computed(() =>
  props.problems
    .filter(({ field }) => !SHOWN.some(({ path }) => path === fieldFor(field)))
    .map(({ field, message }) => `${field} ${message}`)
    .join('\n'),
)

function startFrom(event: Event): void {
  const select = event.target as HTMLSelectElement
  design.startFrom(origins.value[select.selectedIndex - 1].scenario)
  select.selectedIndex = 0
}

async function solveAxis(): Promise<void> {
  design.set({ 'orbit.semiMajorAxisKm': await call('design.axis', { draft: design.draft }) })
}

function continueToPlan(): void {
  drafts.proposal = props.scenario && design.toProposal(props.scenario)
  void router.push('/scenario/new')
}
</script>

<template>
  <ViewPanel title="Design" class="tall">
    <template #tools>
      <select class="push" aria-label="Start from" @change="startFrom">
        <option disabled selected>Start from…</option>
        <option v-for="{ label } in origins" :key="label">{{ label }}</option>
      </select>
    </template>
    <div class="fill scroll fields">
      <FormField
        id="walker"
        v-model="design.walker"
        :field="WALKER"
        :problem="
          design.unfinishedWalker ? 'needs T a multiple of P, and F less than P' : undefined
        "
        @focusout="design.unfinishedWalker = null"
      />
      <FormField
        v-for="field in SHOWN"
        :id="field.path"
        :key="field.path"
        v-model="design.form.entries[field.path]"
        :field="field"
        :problem="fieldProblems.get(field.path)"
      />
      <FormField id="forces" v-model="design.form.forces" :field="forces" />
    </div>
    <p v-if="failure || error || otherProblems" class="failure" role="alert">
      {{ failure || error || otherProblems }}
    </p>
    <div class="row">
      <button class="button" :disabled="!scenario || isBusy" @click="attempt(solveAxis)">
        Solve the axis for the cycle
      </button>
      <button class="button primary push" :disabled="!scenario" @click="continueToPlan">
        Go on to plan it
      </button>
    </div>
  </ViewPanel>
</template>

<style scoped>
.fields {
  display: grid;
  align-content: start;
  gap: 0.3rem;
  padding: 3px 0;
}
</style>
