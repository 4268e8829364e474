<script setup lang="ts">
/** The dark panel that holds a globe or a map, whatever the console's theme. */
defineProps<{ label: string; credit: string; isBusy: boolean }>()
</script>

<template>
  <section class="globe" data-theme="dark" :aria-label="label" :aria-busy="isBusy">
    <slot />
    <small class="muted" data-covers>{{ credit }}</small>
  </section>
</template>

<style scoped>
.globe {
  position: relative;
  overflow: hidden;
  background: var(--space);
  border: 1px solid var(--line);
  border-radius: 6px;
}

small {
  position: absolute;
  right: 0;
  bottom: 0;
  padding: 0.1rem 0.5rem;
  border-top-left-radius: 4px;
  background: var(--space);
}
</style>
