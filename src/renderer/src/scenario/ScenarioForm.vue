<script setup lang="ts">
import { computed, shallowRef, useTemplateRef } from 'vue'
import { useRouter } from 'vue-router'
import type { Scenario } from '../../../shared/scenario'
import { call } from '../core/bridge'
import { clockMs } from '../core/clock'
import { toUpload } from '../core/files'
import { DAY_MS, counted } from '../core/format'
import { useAttempt } from '../core/useAttempt'
import { useQuery } from '../core/useQuery'
import { useWorkspace } from '../core/workspaceStore'
import FileButton from '../ui/FileButton.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import FieldGroup from './FieldGroup.vue'
import { LISTS, SECTIONS } from './fieldSpecs'
import { fieldFor, problemsBeyond, switchKind, toDraft, toForm } from './form'
import ForcesPanel from './ForcesPanel.vue'

import FormList from './FormList.vue'
import KindField from './KindField.vue'
import { hasNoUseFor } from './orbitKinds'
import ScenarioPreview from './ScenarioPreview.vue'
import SlotSummary from './SlotSummary.vue'
import WalkerField from './WalkerField.vue'
import { useDrafts } from './draftStore'

/** A null id makes a new constellation. */
const props = defineProps<{ initial: Scenario; constellationId: number | null }>()

const workspace = useWorkspace()
const router = useRouter()
const drafts = useDrafts()
const form = useTemplateRef<HTMLFormElement>('form')
const base = shallowRef(props.initial)
const typed = drafts.formFor(props.constellationId, props.initial)
const { failure, attempt } = useAttempt()

const draft = computed(() => toDraft(base.value, typed))
const request = computed(() => ({ draft: draft.value, constellationId: props.constellationId }))
// The preview flies the fleet, so faults are asked for apart from it to keep up with typing.
const validation = useQuery('scenario.validate', () => request.value)
const check = useQuery('scenario.check', () => request.value)
const starters = useQuery('design.starters', () => ({}))
const isShown = (path: string): boolean =>
  typed.leading.includes(path) || !hasNoUseFor(typed.kind, path)
/** The fleet's section also holds the kind of orbit, or the list of slots. */
const sections = computed(() =>
  Object.entries(SECTIONS).filter(
    ([title, fields]) => title === 'Fleet' || fields.some(({ path }) => isShown(path)),
  ),
)
const found = computed(() => [
  ...(check.isStale ? [] : (check.data?.problems ?? [])),
  ...(validation.data ?? []),
])
const problems = computed(
  () => new Map(found.value.map(({ field, message }) => [fieldFor(field), message])),
)
const otherProblems = computed(() => {
  const paths = sections.value.flatMap(([, fields]) => fields.map(({ path }) => path))
  const isListed = (field: string): boolean =>
    LISTS.some(({ path }) => field.startsWith(`${path}.`))
  return problemsBeyond(
    paths,
    found.value.filter(({ field }) => !isListed(field)),
  )
})
const error = computed(
  () => failure.value ?? validation.error ?? (check.isStale ? null : check.error),
)

const startsInThePast = computed(
  () =>
    props.constellationId === null &&
    !typed.entries['strategy.notBefore'] &&
    Date.parse(String(typed.entries.epoch)) < clockMs() - DAY_MS,
)

function fillFrom(scenario: Scenario): void {
  base.value = scenario
  Object.assign(typed, toForm(scenario))
  failure.value = null
}

async function load(file: File): Promise<void> {
  fillFrom(await call('scenario.read', await toUpload(file)))
}

async function submit(): Promise<void> {
  if (!validation.isStale && problems.value.size > 0) {
    form.value?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus()
    return
  }
  const { constellationId } = props
  await workspace.createPlan(draft.value, constellationId)
  drafts.discard(constellationId)
  if (router.currentRoute.value.path.startsWith('/scenario')) await router.push('/overview')
}
</script>

<template>
  <form ref="form" class="view" novalidate @submit.prevent="attempt(submit)">
    <div class="scroll sections">
      <div>
        <ViewPanel v-for="[title, fields] in sections" :key="title" :title="title">
          <template v-if="title === 'Fleet'">
            <SlotSummary v-if="!typed.kind" :scenario="base" />
            <KindField
              v-else
              :kind="typed.kind"
              @choose="starters.data && switchKind(typed, $event, starters.data)"
            />
            <WalkerField v-if="typed.kind === 'walker'" :form="typed" />
          </template>
          <FieldGroup :form="typed" :fields="fields" :problems="problems" />
        </ViewPanel>
        <ForcesPanel v-model="typed.forces" />
        <FormList
          v-for="(list, index) in LISTS"
          :key="list.path"
          v-model="typed.lists[index]"
          :list="list"
          :problems="problems"
        />
      </div>
    </div>
    <ViewPanel :title="constellationId === null ? 'New constellation' : 'Next revision'">
      <p v-if="problems.size" class="row" role="status">
        <StatusSymbol status="serious" />Correct {{ counted(problems.size, 'field') }} to go on.
      </p>
      <ScenarioPreview
        v-else-if="check.data?.preview"
        :preview="check.data.preview"
        :horizon-days="Number(typed.entries.horizonDays)"
        :is-stale="check.isStale"
      />
      <p v-else-if="check.isStale" class="muted">Propagating the fleet…</p>
      <p v-if="startsInThePast" class="row">
        <StatusSymbol status="standby" />The epoch is past, so any burns before today will wait to
        be recorded.
      </p>
      <p v-if="otherProblems" class="failure" role="alert">{{ otherProblems }}</p>
      <p v-if="error" class="failure" role="alert">{{ error }}</p>
      <div class="actions">
        <button class="button primary" :disabled="workspace.job !== null">
          {{ workspace.job ? 'Planning…' : constellationId === null ? 'Plan' : 'Replan' }}
        </button>
        <FileButton accept=".json" @pick="attempt(() => load($event))">Load a file…</FileButton>
        <button type="button" class="button" @click="fillFrom(initial)">Undo changes</button>
      </div>
    </ViewPanel>
  </form>
</template>

<style scoped>
form {
  grid-template: minmax(0, 1fr) / minmax(0, 100rem) 27rem;
  justify-content: center;
}

.sections > div {
  columns: 24rem;
  column-gap: var(--gap);
}

.sections section {
  margin-bottom: var(--gap);
  break-inside: avoid;
}

form > section {
  align-self: start;
  max-height: 100%;
  overflow: auto;
}

.actions {
  display: flex;
  gap: 0.5rem;
  margin-top: 0.5rem;
}

.primary {
  flex: 1;
}
</style>
