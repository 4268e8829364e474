<script setup lang="ts">
/** The lattice as Walker's T/P/F. It writes the three fields that the pattern stands for. */
import { computed, ref } from 'vue'
import { formatWalker, parseWalker } from '../../../shared/walker'
import type { FieldSpec } from './fieldSpecs'
import { setEntry, type Form } from './form'
import FormField from './FormField.vue'

const { form } = defineProps<{ form: Form }>()

const FIELD: FieldSpec = { path: 'walker', label: 'Walker pattern, T/P/F', whenEmpty: '24/3/1' }
const KEYS = ['planes', 'satellitesPerPlane', 'configuration'] as const

/** What is in the box while it is not yet a pattern. */
const unfinished = ref<string | null>(null)
const pattern = computed({
  get: () => {
    const [planes, satellitesPerPlane, configuration] = KEYS.map((key) =>
      Number(form.entries[`lattice.${key}`]),
    )
    const text = formatWalker({ planes, satellitesPerPlane, configuration })
    return unfinished.value ?? (parseWalker(text) ? text : '')
  },
  set: (text) => {
    const lattice = parseWalker(text)
    if (lattice) for (const key of KEYS) setEntry(form, `lattice.${key}`, String(lattice[key]))
    unfinished.value = lattice ? null : text
  },
})
</script>

<template>
  <FormField
    id="walker"
    v-model="pattern"
    :field="FIELD"
    :problem="unfinished ? 'needs T a multiple of P, and F less than P' : undefined"
    @focusout="unfinished = null"
  />
</template>
