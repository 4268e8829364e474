<script setup lang="ts">
import StatusSymbol from '../ui/StatusSymbol.vue'

defineProps<{ label: string; notes: readonly string[] }>()
</script>

<template>
  <ul v-if="notes.length" :aria-label="label">
    <li v-for="(note, index) in notes" :key="index" class="row baseline">
      <StatusSymbol status="caution" />
      <p>{{ note }}</p>
    </li>
  </ul>
</template>
