<script setup lang="ts">
import { computed } from 'vue'
import {
  joinForces,
  MIN_GRAVITY_DEGREE,
  nameAndDegree,
  splitForces,
  type ForcePart,
} from '../../../shared/forces'
import { catalog } from '../core/catalog'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import { flagField } from './fieldSpecs'
import FormField from './FormField.vue'

const name = defineModel<string>({ required: true })

const PRESETS: Record<string, string> = {
  j2: 'J2',
  j2j3: 'J2, J3',
  lunisolar: 'Lunisolar',
  full: 'Full',
  precise: 'Precise',
}
const { forceParts } = catalog
const fields = forceParts.filter((part) => part.isGravityField)
const switches = forceParts.filter((part) => !part.isGravityField)

/** The gravity field comes first. */
const parts = computed(() => splitForces(name.value, forceParts))

function setGravityField(part: string): void {
  name.value = joinForces([part, ...(parts.value ?? []).slice(1)], forceParts)
}

const gravityField = computed({
  get: () => nameAndDegree(parts.value?.[0] ?? '')[0],
  set: setGravityField,
})
/** 0 leaves it to the orbit. */
const degree = computed({
  get: () => nameAndDegree(parts.value?.[0] ?? '')[1] ?? 0,
  set: (chosen) => setGravityField(gravityField.value + (chosen ? `:${chosen}` : '')),
})
const degrees = computed(() => {
  const { maxDegree = 0 } = fields.find((field) => field.name === gravityField.value) ?? {}
  return [...Array(maxDegree + 1).keys()].slice(MIN_GRAVITY_DEGREE)
})

/** A force's options come and go with it, and an option brings in its force. */
function toggle({ name: part, requires }: ForcePart, isOn: boolean): void {
  const changed = [part, ...switches.flatMap((each) => (each.requires === part ? each.name : []))]
  const others = (parts.value ?? []).filter((each) => !changed.includes(each))
  name.value = joinForces(isOn ? [...others, ...changed, requires ?? part] : others, forceParts)
}
</script>

<template>
  <ViewPanel title="Forces">
    <ChoiceGroup v-model="name" label="Force presets" :choices="PRESETS" />
    <details v-if="parts">
      <summary>Each force in “{{ name }}”</summary>
      <label class="row">
        Gravity field
        <select v-model="gravityField" class="push">
          <option v-for="field in fields" :key="field.name" :value="field.name">
            {{ field.title }}
          </option>
        </select>
      </label>
      <label v-if="degrees.length > 0" class="row">
        Degree and order
        <select v-model="degree" class="push">
          <option :value="0">As the orbit needs</option>
          <option v-for="each in degrees" :key="each" :value="each">{{ each }}</option>
        </select>
      </label>
      <FormField
        v-for="part in switches"
        :id="`forces.${part.name}`"
        :key="part.name"
        :model-value="parts.includes(part.name)"
        :field="flagField(part.name, part.title)"
        @update:model-value="toggle(part, $event === true)"
      /></details
  ></ViewPanel>
</template>

<style scoped>
details > :not(summary) {
  margin-top: 0.4rem;
}
</style>
