<script setup lang="ts">
import StatusSymbol from '../ui/StatusSymbol.vue'
import type { Field } from './form'

defineProps<{ field: Field; problem?: string }>()
const entry = defineModel<string | boolean>({ required: true })
</script>

<template>
  <div class="field" :class="field.kind">
    <label :for="field.path">{{ field.label }}</label>
    <input v-if="field.kind === 'flag'" :id="field.path" v-model="entry" type="checkbox" />
    <input
      v-else
      :id="field.path"
      v-model="entry"
      type="text"
      autocomplete="off"
      spellcheck="false"
      :aria-invalid="problem !== undefined"
      :aria-describedby="problem && `${field.path}-problem`"
    />
    <span v-if="field.unit" class="muted">{{ field.unit }}</span>
    <p v-if="problem" :id="`${field.path}-problem`" class="problem">
      <StatusSymbol status="serious" />This {{ problem }}.
    </p>
  </div>
</template>

<style scoped>
.field {
  display: grid;
  grid-template-columns: 1fr 9rem 2.4rem;
  align-items: center;
  gap: 0.3rem 0.5rem;
  min-height: 2.15rem;
}

.text {
  grid-template-columns: 6rem 1fr 2.4rem;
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
  display: flex;
  grid-column: 1 / -1;
  align-items: baseline;
  gap: 0.5rem;
  color: var(--serious);
  overflow-wrap: anywhere;
}
</style>
