<script setup lang="ts">
import { RouterLink } from 'vue-router'
import { useImport } from '../importing/importStore'

const incoming = useImport()
</script>

<template>
  <section class="row" aria-label="Sample">
    <p><b>This is a sample.</b> Its fleet is notional, and its past simulated.</p>
    <button class="button primary push" @click="incoming.choose">Import your fleet…</button>
    <RouterLink class="button" to="/new">Start from a template</RouterLink>
    <RouterLink class="button" to="/design?kind=walker">Design one</RouterLink>
  </section>
</template>

<style scoped>
p {
  color: var(--muted);
}

b {
  color: var(--text);
}

section {
  padding: 0.45rem 0.9rem;
  border: 1px solid var(--accent);
  border-radius: 6px;
  background: var(--panel);
}
</style>
