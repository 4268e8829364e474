<script setup lang="ts">
import type { Status } from '../../../shared/plan'

defineProps<{ status: Status }>()
</script>

<template>
  <svg viewBox="0 0 12 12" role="img" :aria-label="status" :style="{ color: `var(--${status})` }">
    <circle v-if="status === 'off'" cx="6" cy="6" r="3" />
    <circle v-else-if="status === 'standby'" cx="6" cy="6" r="4" class="hollow" />
    <circle v-else-if="status === 'normal'" cx="6" cy="6" r="4.5" />
    <path v-else-if="status === 'caution'" d="M1.500 1.500h9v9h-9z" />
    <path v-else-if="status === 'serious'" d="M6 0l6 6-6 6-6-6z" />
    <path v-else d="M0 1h12l-6 11z" />
  </svg>
</template>

<style scoped>
svg {
  flex: none;
  width: 0.85rem;
  height: 0.85rem;
  fill: currentColor;
}

.hollow {
  fill: none;
  stroke: currentColor;
  stroke-width: 2;
}
</style>
