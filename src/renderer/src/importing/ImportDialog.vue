<script setup lang="ts">
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import { useRouter } from 'vue-router'
import type { RequestOf } from '../../../shared/api'
import { describeQuarantine, type ImportPreview, type Role } from '../../../shared/tracking'
import { call } from '../core/bridge'
import { toUploads } from '../core/files'
import { counted } from '../core/format'
import { toNumber } from '../core/parseInput'
import { useAttempt } from '../core/useAttempt'
import { useWorkspace } from '../core/workspaceStore'
import FormDialog from '../ui/FormDialog.vue'
import LabelledField from '../ui/LabelledField.vue'
import ModalDialog from '../ui/ModalDialog.vue'
import FileReports from './FileReports.vue'
import NoteList from './NoteList.vue'
import ObjectPicker from './ObjectPicker.vue'
import { defaultPick } from './pickObjects'
import ProposedFleet from './ProposedFleet.vue'
import { useProposal } from './useProposal'

const props = defineProps<{ files: readonly File[] }>()
const emit = defineEmits<{ close: [] }>()

const FIGURES = {
  dryMassKg: 'Dry mass, kg',
  propellantKg: 'Propellant now, kg',
  ispS: 'Specific impulse, s',
  thrustN: 'Thrust, N',
  dragAreaM2: 'Drag area, m²',
}

/** More objects than this take a while to fit, so that waits to be asked for. */
const MAX_EAGER = 100

const workspace = useWorkspace()
const router = useRouter()
const { failure, attempt } = useAttempt()
const preview = shallowRef<ImportPreview | null>(null)
const picked = shallowRef<ReadonlySet<string>>(new Set())
const destination = ref<'known' | 'open' | 'any' | 'inferred' | 'same'>('any')
const name = ref('')
const limits = reactive({ boxDeg: '', horizonDays: '' })
const roles = shallowRef<Readonly<Record<string, Role>>>({})
const figures = reactive({ dryMassKg: '', propellantKg: '', ispS: '', thrustN: '', dragAreaM2: '' })

const known = computed(() =>
  workspace.constellations.find(({ id }) => id === preview.value?.constellationId),
)
const constellationId = computed(() => {
  if (destination.value === 'known') return known.value?.id ?? null
  return destination.value === 'open' ? (workspace.plan?.constellationId ?? null) : null
})
const pickedObjects = computed(
  () => preview.value?.objects.filter(({ id }) => picked.value.has(id)) ?? [],
)
const notes = computed(() => [
  ...(preview.value?.notes ?? []),
  ...pickedObjects.value.flatMap(({ id, quarantined }) =>
    quarantined.map((run) => `${id}: ${describeQuarantine(run)}`),
  ),
])
const effect = computed(() => {
  const objects = pickedObjects.value
  const isKnown = destination.value === 'known'
  const records = objects.reduce((sum, each) => sum + (isKnown ? each.newRecords : each.records), 0)
  const newcomers = objects.filter(({ knownAs }) => !isKnown || knownAs === null).length
  if (objects.length === 0) return 'Pick the objects to import.'
  if (isKnown && records === 0) return 'The fleet already has every one of these records.'
  const then =
    constellationId.value === null
      ? 'They are fitted, put in slots and planned.'
      : 'The plan stays as it is until you replan.'
  return `Adds ${counted(records, 'record')} and ${counted(newcomers, 'object')}. ${then}`
})

const slots = computed((): RequestOf<'import.structure'>['slots'] => {
  if (destination.value === 'same' && workspace.plan) return { planId: workspace.plan.planId }
  return destination.value === 'inferred' ? 'inferred' : 'any'
})
const newFleet = computed(() =>
  preview.value && constellationId.value === null && picked.value.size > 0
    ? {
        token: preview.value.token,
        picked: [...picked.value],
        slots: slots.value,
        roles: Object.entries(roles.value).map(([satellites, role]) => ({ satellites, role })),
        boxDeg: toNumber(limits.boxDeg),
        horizonDays: toNumber(limits.horizonDays),
      }
    : null,
)
const isFew = computed(() => picked.value.size <= MAX_EAGER)
const structure = useProposal(
  newFleet,
  computed(
    (): boolean => isFew.value || structure.proposal.value?.satellites.length === picked.value.size,
  ),
)
const { proposal, isCurrent, failure: structureFailure } = structure
const unreadLimit = computed(() =>
  Object.values(limits).find((text) => text.trim() !== '' && toNumber(text) === undefined),
)
const isUnseen = computed(() => newFleet.value !== null && !isFew.value && !isCurrent.value)
// A satellite's id may change with the others that are picked.
watch(picked, () => (roles.value = {}))

void attempt(async () => {
  const found = await call('import.preview', { files: await toUploads(props.files) })
  picked.value = new Set(defaultPick(found).map(({ id }) => id))
  if (found.constellationId !== null) destination.value = 'known'
  preview.value = found
})

async function commit({ token }: ImportPreview): Promise<void> {
  const typed = Object.entries(figures).filter(([, text]) => text.trim() !== '')
  await structure.settle()
  const outcome = await call('import.commit', {
    ...newFleet.value,
    token,
    picked: [...picked.value],
    constellationId: constellationId.value,
    slots: slots.value,
    name: name.value.trim() || undefined,
    spacecraft: Object.fromEntries(typed.map(([key, text]) => [key, toNumber(text) ?? text])),
  })
  await workspace.refresh(outcome.constellationId)
  await router.push('/fleet')
}
</script>

<template>
  <ModalDialog v-if="!preview" title="Import orbit files" @close="emit('close')">
    <p v-if="failure" class="failure" role="alert">{{ failure }}</p>
    <p v-else class="muted" role="status">Reading {{ counted(files.length, 'file') }}…</p>
  </ModalDialog>
  <FormDialog
    v-else
    class="importing"
    title="Import orbit files"
    action="Import"
    :is-blocked="picked.size === 0 || isUnseen || unreadLimit !== undefined"
    :perform="async () => preview && commit(preview)"
    @close="emit('close')"
  >
    <FileReports :files="preview.files" />
    <NoteList class="scroll notes" label="Notes" :notes="notes" tabindex="0" />
    <ObjectPicker
      v-model="picked"
      :objects="preview.objects"
      :shows-known="destination === 'known'"
    />
    <LabelledField v-model="destination" label="Into">
      <option v-if="known" value="known">{{ known.name }}, which has some of them</option>
      <option
        v-if="workspace.plan?.scenario.fleet && workspace.plan.constellationId !== known?.id"
        value="open"
      >
        {{ workspace.plan.scenario.name }}
      </option>
      <option value="any">
        A new fleet, in published slots if they fit, or else inferred ones
      </option>
      <option value="inferred">A new fleet, in slots inferred from the satellites</option>
      <option v-if="workspace.plan" value="same">
        A new fleet, in the slots of {{ workspace.plan.scenario.name }}
      </option>
    </LabelledField>
    <template v-if="constellationId === null">
      <ProposedFleet v-if="proposal && newFleet" v-model="roles" :proposal="proposal" />
      <p v-if="structureFailure" class="failure" role="alert">{{ structureFailure }}</p>
      <p v-if="unreadLimit" class="failure" role="alert">“{{ unreadLimit }}” is not a number.</p>
      <button
        v-if="isUnseen && !workspace.job"
        type="button"
        class="button"
        @click="structure.find()"
      >
        Find planes and slots
      </button>
      <div class="figures">
        <LabelledField
          v-model="name"
          class="name"
          label="Name"
          :hint="proposal?.name ?? 'after its satellites'"
        />
        <LabelledField v-model="limits.boxDeg" label="Box along orbit, ±°" hint="to suit each" />
        <LabelledField
          v-model="limits.horizonDays"
          label="Horizon, days"
          :hint="String(proposal?.horizonDays ?? '')"
        />
        <LabelledField
          v-for="(label, key) in FIGURES"
          :key="key"
          v-model="figures[key]"
          :label="label"
          hint="assumed"
        />
      </div>
    </template>
    <p role="status">
      <template v-if="workspace.job"
        >{{ workspace.job.stage }}, {{ Math.round(100 * workspace.job.fraction) }}%.
        <button type="button" class="link" @click="workspace.cancelJob()">Cancel</button></template
      >
      <template v-else>{{ effect }}</template>
    </p>
  </FormDialog>
</template>

<style scoped>
dialog.importing[open] {
  max-width: min(96vw, 79rem);
}

.notes {
  max-width: 76rem;
  max-height: 5rem;
}

.figures {
  display: grid;
  grid-template-columns: 1fr 1fr 1fr;
  gap: 0.55rem 1.2rem;
  max-width: 76rem;
}

.name {
  grid-column: span 2;
}
</style>
