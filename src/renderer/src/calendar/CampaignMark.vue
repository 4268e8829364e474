<script setup lang="ts">
/** The shape that tells past, next, later and unfunded corrections apart without colour. */
import { Check, Circle, Flag } from '@lucide/vue'
import type { Timing } from '../core/campaigns'
import StatusSymbol from '../ui/StatusSymbol.vue'

defineProps<{ timing: Timing; unfunded?: boolean }>()

const SHAPES = { past: Check, next: Flag, later: Circle }
</script>

<template>
  <component
    :is="SHAPES[timing]"
    v-if="!unfunded || timing !== 'later'"
    class="mark"
    :class="timing"
    aria-hidden="true"
  />
  <StatusSymbol v-if="unfunded" status="serious" />
</template>

<style scoped>
.mark {
  width: 0.9rem;
  height: 0.9rem;
  stroke-width: 3;
}

.past {
  color: var(--muted);
}

.next {
  color: var(--accent);
  fill: currentColor;
}
</style>
