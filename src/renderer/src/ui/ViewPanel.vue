<script setup lang="ts">
defineProps<{ title: string }>()
</script>

<template>
  <section class="stack panel" :aria-label="title">
    <header class="row">
      <h2>{{ title }}</h2>
      <slot name="tools" />
    </header>
    <slot />
  </section>
</template>

<style scoped>
.panel {
  gap: 0.5rem;
  min-width: 0;
  min-height: 0;
  padding: 0.7rem 0.9rem 0.8rem;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--panel);
}

h2 {
  white-space: nowrap;
}
</style>
