<script setup lang="ts">
import StatusSymbol from './StatusSymbol.vue'

defineProps<{ title?: string; isError?: boolean }>()
</script>

<template>
  <div class="notice" :role="isError ? 'alert' : 'status'">
    <h2 v-if="title" class="row"><StatusSymbol v-if="isError" status="serious" />{{ title }}</h2>
    <p class="muted"><slot /></p>
    <div v-if="$slots.actions" class="row"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.notice {
  display: grid;
  flex: 1;
  gap: 0.7rem;
  place-content: center;
  justify-items: center;
  height: 100%;
  padding: 1rem;
  text-align: center;
}

p {
  max-width: 36rem;
  white-space: pre-line;
  overflow-wrap: anywhere;
}
</style>
