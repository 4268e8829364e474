<script setup lang="ts" generic="T">
/** A labelled input in a dialog: a text box, or a drop-down list if it is given options. */
import { useId } from 'vue'

defineProps<{ label: string; hint?: string; required?: boolean }>()
const value = defineModel<T>({ required: true })
const id = useId()
</script>

<template>
  <div class="field">
    <label :for="id" class="muted">{{ label }}</label>
    <select v-if="$slots.default" :id="id" v-model="value">
      <slot />
    </select>
    <input
      v-else
      :id="id"
      v-model="value"
      type="text"
      autocomplete="off"
      spellcheck="false"
      :placeholder="hint"
      :required="required"
    />
  </div>
</template>

<style scoped>
.field {
  display: grid;
  grid-template-columns: 10rem minmax(0, 1fr);
  align-items: center;
  gap: 0.6rem;
}
</style>
