<script setup lang="ts">
import { computed } from 'vue'
import { useRouter } from 'vue-router'
import { objectionTo, type OrbitKind } from '../../../shared/design'
import { FORCE_PRESETS } from '../../../shared/forces'
import type { Problem } from '../../../shared/InputError'
import type { Scenario } from '../../../shared/scenario'
import { call } from '../core/bridge'
import { useAttempt } from '../core/useAttempt'
import { useWorkspace } from '../core/workspaceStore'
import { useDrafts } from '../scenario/draftStore'
import FieldGroup from '../scenario/FieldGroup.vue'
import { FIELDS, choiceField, type FieldSpec } from '../scenario/fieldSpecs'
import { fieldFor, problemsBeyond } from '../scenario/form'
import FormField from '../scenario/FormField.vue'
import KindField from '../scenario/KindField.vue'
import SlotSummary from '../scenario/SlotSummary.vue'
import WalkerField from '../scenario/WalkerField.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import { useDesign } from './designStore'

const props = defineProps<{
  templates: readonly Scenario[]
  starters: Readonly<Record<OrbitKind, Scenario>>
  problems: readonly Problem[]
  /** Null while there are problems. */
  scenario: Scenario | null
  error: string | null
}>()

const DESIGNED = FIELDS.filter(
  ({ path }) => /^(lattice|orbit|repeat|box)\.|^strategy.kind/.test(path) && !path.includes('Rate'),
).map((field) =>
  field.path.startsWith('box.') ? { ...field, label: `Box: ${field.label.toLowerCase()}` } : field,
)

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
  problemsBeyond(
    DESIGNED.map(({ path }) => path),
    props.problems,
  ),
)
const canSolve = computed(() => props.scenario?.repeat && !objectionTo('cycles', props.scenario))

function startFrom(event: Event): void {
  const select = event.target as HTMLSelectElement
  design.startFrom(origins.value[select.selectedIndex - 1].scenario)
  select.selectedIndex = 0
}

async function solveAxis(): Promise<void> {
  design.setAxis(await call('design.axis', { draft: design.draft }))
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
      <SlotSummary v-if="design.base?.slots" :scenario="design.base" />
      <KindField
        v-if="design.form.kind"
        :kind="design.form.kind"
        @choose="design.startFrom(starters[$event])"
      />
      <WalkerField v-if="design.form.kind === 'walker'" :form="design.form" />
      <FieldGroup :form="design.form" :fields="DESIGNED" :problems="fieldProblems"
        ><FormField id="forces" v-model="design.form.forces" :field="forces"
      /></FieldGroup>
    </div>
    <p v-if="failure || error || otherProblems" class="failure" role="alert">
      {{ failure || error || otherProblems }}
    </p>
    <div class="row">
      <button
        v-if="scenario?.repeat"
        class="button"
        :disabled="!canSolve || isBusy"
        @click="attempt(solveAxis)"
      >
        Fit the orbit to the cycle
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
