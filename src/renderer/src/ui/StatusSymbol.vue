<script setup lang="ts">
import type { Status } from '../../../shared/plan'
import { STATUS_SHAPES } from './statusShapes'

defineProps<{ status: Status }>()
</script>

<template>
  <svg viewBox="0 0 12 12" role="img" :aria-label="status" :style="{ color: `var(--${status})` }">
    <path :d="STATUS_SHAPES[status]" fill-rule="evenodd" />
  </svg>
</template>

<style scoped>
svg {
  flex: none;
  width: 0.85rem;
  height: 0.85rem;
  fill: currentColor;
}
</style>
