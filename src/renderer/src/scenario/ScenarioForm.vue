<script setup lang="ts">
import { computed, ref, shallowRef, useTemplateRef } from 'vue'
import { useRouter } from 'vue-router'
import { CancelledError, messageOf } from '../../../shared/Failure'
import type { Scenario } from '../../../shared/scenario'
import { call } from '../core/bridge'
import { toBase64 } from '../core/files'
import { counted } from '../core/format'
import { useQuery } from '../core/useQuery'
import { useWorkspace } from '../core/workspaceStore'
import StatusSymbol from '../ui/StatusSymbol.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import { SECTIONS, fieldFor, toDraft, toEntries } from './form'
import FormField from './FormField.vue'
import ScenarioPreview from './ScenarioPreview.vue'
import { useDrafts } from './draftStore'

/** A null id makes a new constellation. */
const props = defineProps<{ initial: Scenario; constellationId: number | null }>()

const workspace = useWorkspace()
const router = useRouter()
const drafts = useDrafts()
const form = useTemplateRef<HTMLFormElement>('form')
const picker = useTemplateRef<HTMLInputElement>('picker')
const base = shallowRef(props.initial)
const entries = drafts.entriesFor(props.constellationId, props.initial)
const failure = ref<string | null>(null)

const draft = computed(() => toDraft(base.value, entries))
const check = useQuery('scenario.check', () => ({
  draft: draft.value,
  constellationId: props.constellationId,
}))
const problems = computed(
  () => new Map(check.data?.problems.map(({ field, message }) => [fieldFor(field), message])),
)

function fillFrom(scenario: Scenario): void {
  base.value = scenario
  Object.assign(entries, toEntries(scenario))
  failure.value = null
}

async function attempt(work: () => Promise<void>): Promise<void> {
  failure.value = null
  try {
    await work()
  } catch (error) {
    failure.value =
      error instanceof CancelledError ? 'Cancelled. Nothing was changed.' : messageOf(error)
  }
}

async function load(): Promise<void> {
  const file = picker.value?.files?.[0]
  if (!file) return
  fillFrom(await call('scenario.read', { fileName: file.name, base64: await toBase64(file) }))
}

async function submit(): Promise<void> {
  if (!check.isStale && problems.value.size > 0) {
    form.value?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus()
    return
  }
  const { constellationId } = props
  await workspace.createPlan(draft.value, constellationId)
  drafts.discard(constellationId)
  if (router.currentRoute.value.path.startsWith('/scenario')) await router.push('/overview')
}

function pickFile(): void {
  if (!picker.value) return
  // Cleared, so that picking the same file again after mending it still counts as a change.
  picker.value.value = ''
  picker.value.click()
}
</script>

<template>
  <form ref="form" novalidate @submit.prevent="attempt(submit)">
    <div class="sections">
      <div>
        <ViewPanel v-for="(fields, title) in SECTIONS" :key="title" :title="title">
          <FormField
            v-for="field in fields"
            :key="field.path"
            v-model="entries[field.path]"
            :field="field"
            :problem="problems.get(field.path)"
          />
        </ViewPanel>
      </div>
    </div>
    <ViewPanel :title="constellationId === null ? 'New constellation' : 'Next revision'">
      <p class="muted">
        RAAN corrections under J2. These figures come from a short flight of the first satellite.
      </p>
      <ScenarioPreview v-if="check.data?.preview" :preview="check.data.preview" />
      <p v-else-if="problems.size" class="row" role="status">
        <StatusSymbol status="serious" />Mend {{ counted(problems.size, 'field') }} to go on.
      </p>
      <p v-if="failure ?? check.error" class="failure" role="alert">{{ failure ?? check.error }}</p>
      <div class="actions">
        <button class="button primary" :disabled="workspace.job !== null">
          {{ workspace.job ? 'Planning…' : constellationId === null ? 'Plan' : 'Replan' }}
        </button>
        <button type="button" class="button" @click="pickFile">Load a file…</button>
        <button type="button" class="button" @click="fillFrom(initial)">Undo changes</button>
        <input ref="picker" type="file" accept=".json" hidden @change="attempt(load)" />
      </div>
    </ViewPanel>
  </form>
</template>

<style scoped>
form {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 70rem) 28rem;
  justify-content: center;
  gap: var(--gap);
  height: 100%;
}

.sections {
  overflow: auto;
}

.sections > div {
  columns: 2;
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

.failure {
  color: var(--serious);
  white-space: pre-line;
  overflow-wrap: anywhere;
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
