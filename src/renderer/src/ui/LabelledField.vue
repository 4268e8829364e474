<script setup lang="ts">
/** A row of a dialog. With no content of its own it is a text box. */
import { useId } from 'vue'

defineProps<{ label: string; hint?: string; required?: boolean }>()
defineSlots<{ default?(props: { id: string }): unknown }>()
const text = defineModel<string>()
const id = useId()
</script>

<template>
  <div class="field">
    <label :for="id" class="muted">{{ label }}</label>
    <slot :id="id">
      <input
        :id="id"
        v-model="text"
        type="text"
        autocomplete="off"
        spellcheck="false"
        :placeholder="hint"
        :required="required"
      />
    </slot>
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
