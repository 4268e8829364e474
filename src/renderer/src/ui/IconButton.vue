<script setup lang="ts">
/** A small button with no frame, whose label is its tooltip. */
import type { Component } from 'vue'

defineProps<{ label: string; icon: Component }>()
</script>

<template>
  <button type="button" :aria-label="label" :title="label"><component :is="icon" /></button>
</template>

<style scoped>
button {
  display: grid;
  flex: none;
  place-items: center;
  width: 24px;
  height: 24px;
  border-radius: 4px;
  color: var(--muted);
}

button:hover,
button[aria-pressed='true'] {
  background: var(--accent-wash);
  color: var(--accent);
}
</style>
