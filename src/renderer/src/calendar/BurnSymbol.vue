<script setup lang="ts">
/** A burn on a time line, or in the key to one. Its shape gives its kind, and how it stands. */
import { hasRole } from '../../../shared/burnKinds'
import type { ScheduledBurn } from '../../../shared/schedule'
import { isMissed } from '../burns/burnState'

defineProps<{
  burn: Pick<ScheduledBurn, 'kind' | 'status' | 'funded' | 'conflicts'>
  as: 'button' | 'span'
}>()
</script>

<template>
  <component
    :is="as"
    :class="[
      hasRole(burn, 'trim') ? 'trim' : 'main',
      {
        across: burn.kind === 'out-of-plane',
        unfunded: !burn.funded,
        unapproved: burn.status === 'planned',
        missed: isMissed(burn),
        failed: burn.status === 'failed',
        conflict: burn.conflicts.length > 0,
      },
    ]"
  />
</template>

<style scoped>
.main,
.trim {
  display: grid;
  place-items: center;
}

.main::before,
.trim::before {
  content: '';
  width: 0.75rem;
  height: 0.75rem;
  border-radius: 50%;
  background: currentColor;
}

.across::before {
  border-radius: 0;
  transform: rotate(45deg);
}

.trim::before {
  width: 0.45rem;
  height: 0.45rem;
}

.unapproved::before {
  border: 2px dotted;
  background: none;
}

.missed::before {
  border-radius: 0;
  color: var(--off);
  clip-path: polygon(
    15% 0,
    50% 35%,
    85% 0,
    100% 15%,
    65% 50%,
    100% 85%,
    85% 100%,
    50% 65%,
    15% 100%,
    0 85%,
    35% 50%,
    0 15%
  );
}

.failed::before {
  color: var(--serious);
}

.conflict::before {
  border-radius: 0;
  color: var(--caution);
}

.unfunded::before {
  border-radius: 0;
  color: var(--serious);
  rotate: 45deg;
  scale: 0.85;
}
</style>
