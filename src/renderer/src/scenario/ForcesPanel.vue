<script setup lang="ts">
import { computed } from 'vue'
import {
  FORCE_SWITCHES,
  nameForces,
  parseForces,
  type Forces,
  type GravityField,
} from '../../../shared/forces'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import FormField from './FormField.vue'

const name = defineModel<string>({ required: true })

const PRESETS: Record<string, string> = {
  j2: 'J2',
  j2j3: 'J2, J3',
  lunisolar: 'Lunisolar',
  full: 'Full',
}
const FIELDS: Record<GravityField, string> = {
  point: 'Point mass',
  j2: 'J2',
  j2j3: 'J2 and J3',
  egm96: 'EGM96, 12×12',
}
const SWITCHES = { sun: 'Sun', moon: 'Moon', pressure: 'Solar pressure', shadow: "Earth's shadow" }

const forces = computed(() => parseForces(name.value))

/** The shadow comes and goes with the pressure that it blocks. */
function change(changes: Partial<Forces>): void {
  if (!forces.value) return
  const { pressure, shadow = pressure } = changes
  const wanted = { ...forces.value, ...changes, shadow: shadow ?? forces.value.shadow }
  name.value = nameForces({ ...wanted, pressure: wanted.pressure || wanted.shadow })
}
</script>

<template>
  <ViewPanel title="Forces">
    <ChoiceGroup v-model="name" label="Force presets" :choices="PRESETS" />
    <template v-if="forces">
      <label class="row">
        Gravity field
        <select
          class="push"
          :value="forces.field"
          @change="change({ field: ($event.target as HTMLSelectElement).value as GravityField })"
        >
          <option v-for="(text, field) in FIELDS" :key="field" :value="field">{{ text }}</option>
        </select>
      </label>
      <FormField
        v-for="key in FORCE_SWITCHES"
        :id="`forces.${key}`"
        :key="key"
        :model-value="forces[key]"
        :field="{ path: key, label: SWITCHES[key], kind: 'flag' }"
        @update:model-value="change({ [key]: $event })"
      />
    </template>
  </ViewPanel>
</template>
