<script setup lang="ts">
/** The fields that lead, and the rest folded away. Those that the kind of orbit has no use for are left out. */
import { computed, ref, watchEffect } from 'vue'
import type { FieldSpec } from './fieldSpecs'
import { setEntry, type Form } from './form'
import FormField from './FormField.vue'
import { hasNoUseFor } from './orbitKinds'

const { form, fields, problems } = defineProps<{
  form: Form
  fields: readonly FieldSpec[]
  problems: ReadonlyMap<string, string>
}>()

const leading = computed(() => fields.filter(({ path }) => form.leading.includes(path)))
const folded = computed(() =>
  fields.filter(
    ({ path }) =>
      !form.leading.includes(path) && (!hasNoUseFor(form.kind, path) || problems.has(path)),
  ),
)
const isOpen = ref(false)
watchEffect(() => {
  if (folded.value.some(({ path }) => problems.has(path))) isOpen.value = true
})

const propsOf = (field: FieldSpec): InstanceType<typeof FormField>['$props'] => ({
  id: field.path,
  field,
  problem: problems.get(field.path),
  modelValue: form.entries[field.path],
  'onUpdate:modelValue': (entry: string | boolean) => setEntry(form, field.path, entry),
})
</script>

<template>
  <FormField v-for="field in leading" :key="field.path" v-bind="propsOf(field)" />
  <slot />
  <details
    v-if="folded.length > 0"
    :open="isOpen"
    @toggle="isOpen = ($event.target as HTMLDetailsElement).open"
  >
    <summary :title="folded.map(({ label }) => label).join(', ')">
      {{ folded.length }} {{ leading.length > 0 ? 'more ' : ''
      }}{{ folded.length > 1 ? 'settings' : 'setting' }}
    </summary>
    <FormField v-for="field in folded" :key="field.path" class="folded" v-bind="propsOf(field)" />
  </details>
</template>

<style scoped>
.folded {
  margin-top: 0.4rem;
}
</style>
