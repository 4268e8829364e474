<script setup lang="ts">
import { Plus } from '@lucide/vue'
import ViewPanel from '../ui/ViewPanel.vue'
import type { List } from './fieldSpecs'
import { toEntries, type Entries } from './form'
import FormField from './FormField.vue'

defineProps<{ list: List; problems: ReadonlyMap<string, string> }>()
const items = defineModel<Entries[]>({ required: true })
</script>

<template>
  <ViewPanel :title="list.title">
    <template #tools>
      <button
        type="button"
        class="button push"
        :aria-label="`Add a ${list.item}`"
        @click="items = [...items, toEntries({}, list.fields)]"
      >
        <Plus />Add
      </button>
    </template>
    <div
      v-for="(item, index) in items"
      :key="index"
      class="item"
      role="group"
      :aria-label="`${list.item} ${index + 1}`"
    >
      <FormField
        v-for="field in list.fields"
        :id="`${list.path}.${index}.${field.path}`"
        :key="field.path"
        v-model="item[field.path]"
        :field="field"
        :problem="problems.get(`${list.path}.${index}.${field.path}`)"
      />
      <button type="button" class="remove" @click="items = items.toSpliced(index, 1)">
        Remove this {{ list.item }}
      </button>
    </div>
  </ViewPanel>
</template>

<style scoped>
.item {
  display: grid;
  gap: 0.4rem;
  padding-top: 0.6rem;
  border-top: 1px solid var(--line);
}

.remove {
  justify-self: start;
  color: var(--accent);
}
</style>
