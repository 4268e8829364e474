<script setup lang="ts">
import { reactive } from 'vue'
import { ROLES, type Roster, type TrackedSatellite } from '../../../shared/tracking'
import { call } from '../core/bridge'
import FormDialog from '../ui/FormDialog.vue'
import LabelledField from '../ui/LabelledField.vue'

const props = defineProps<{ planId: number; satellite: TrackedSatellite; slots: Roster['slots'] }>()

const {
  id: satelliteId,
  name,
  catalogNumber,
  designator,
  prn,
  slot,
  isPinned,
  role,
} = props.satellite
const edit = reactive({
  slot: isPinned && role === 'auto' ? (slot ?? 'none') : role,
  name: name ?? '',
  catalogNumber: String(catalogNumber ?? ''),
  designator: designator ?? '',
  prn: prn ?? '',
})
const save = (): Promise<null> =>
  call('tracking.amend', { planId: props.planId, satellite: satelliteId, edit: { ...edit } })
</script>

<template>
  <FormDialog :title="`Slot and aliases of ${satelliteId}`" action="Save" :perform="save">
    <LabelledField v-model="edit.slot" label="Slot">
      <option v-for="(title, key) in ROLES" :key="key" :value="key">{{ title }}</option>
      <option v-for="each in slots" :key="each.id" :value="each.id">
        {{ each.id }}{{ each.isVacant ? ', vacant' : '' }}
      </option>
    </LabelledField>
    <LabelledField v-model="edit.name" label="Name" />
    <LabelledField v-model="edit.catalogNumber" label="Catalogue number" hint="such as 37846" />
    <LabelledField v-model="edit.designator" label="Designator" hint="such as 2011-060A" />
    <LabelledField v-model="edit.prn" label="PRN" hint="such as E11" />
    <p class="muted">
      A record in a later file joins this satellite if it has one of these aliases.
    </p>
  </FormDialog>
</template>
