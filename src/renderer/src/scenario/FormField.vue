<script setup lang="ts">
import StatusSymbol from '../ui/StatusSymbol.vue'
import TermText from '../ui/TermText.vue'
import type { FieldSpec } from './fieldSpecs'

defineProps<{ id: string; field: FieldSpec; problem?: string }>()
const entry = defineModel<string | boolean>({ required: true })
</script>

<template>
  <div class="field" :class="field.kind">
    <label :for="id"><TermText :text="field.label" /></label>
    <input v-if="field.kind === 'flag'" :id="id" v-model="entry" type="checkbox" />
    <select
      v-else-if="field.choices"
      :id="id"
      v-model="entry"
      :aria-invalid="problem !== undefined"
    >
      <option v-for="(label, value) in field.choices" :key="value" :value="value">
        {{ label }}
      </option>
    </select>
    <input
      v-else
      :id="id"
      v-model="entry"
      type="text"
      :placeholder="field.whenEmpty"
      autocomplete="off"
      spellcheck="false"
      :aria-invalid="problem !== undefined"
      :aria-describedby="problem && `${id}-problem`"
    />
    <span v-if="field.unit" class="muted">{{ field.unit }}</span>
    <p v-if="problem" :id="`${id}-problem`" class="row baseline problem">
      <StatusSymbol status="serious" />This {{ problem }}.
    </p>
  </div>
</template>

<style scoped>
.field {
  display: grid;
  grid-template-columns: 1fr 8.6rem 2.6rem;
  align-items: center;
  gap: 0.3rem 0.5rem;
  min-height: 2.15rem;
}

.text {
  grid-template-columns: 5.9rem 1fr;
}

.choice {
  grid-template-columns: 1fr 15.5rem;
}

input[type='text'] {
  min-width: 0;
}

input[type='checkbox'] {
  justify-self: start;
  width: 1.15rem;
  height: 1.15rem;
}

input[aria-invalid='true'] {
  border-color: var(--serious);
}

.problem {
  grid-column: 1 / -1;
  gap: 0.5rem;
  color: var(--serious);
  overflow-wrap: anywhere;
}
</style>
