<script setup lang="ts">
import {
  CalendarDays,
  ChartSpline,
  DraftingCompass,
  Earth,
  Fuel,
  History,
  Orbit,
  Satellite,
  Scale,
  SlidersHorizontal,
} from '@lucide/vue'
import type { Component } from 'vue'
import { RouterLink } from 'vue-router'
import { VIEWS, VIEW_GROUPS } from '../../../shared/views'

const ICONS: Record<(typeof VIEWS)[number], Component> = {
  Overview: Earth,
  Fleet: Satellite,
  Calendar: CalendarDays,
  Budgets: Fuel,
  History,
  Deviations: ChartSpline,
  Forces: Orbit,
  Compare: Scale,
  Design: DraftingCompass,
  Scenario: SlidersHorizontal,
}
</script>

<template>
  <nav class="scroll" aria-label="Views">
    <div v-for="(views, group) in VIEW_GROUPS" :key="group" role="group" :aria-label="group">
      <p aria-hidden="true">{{ group }}</p>
      <RouterLink
        v-for="view in views"
        :key="view"
        :to="`/${view.toLowerCase()}`"
        :title="`Key ${(VIEWS.indexOf(view) + 1) % 10}`"
      >
        <component :is="ICONS[view]" />{{ view }}
      </RouterLink>
    </div>
  </nav>
</template>

<style scoped>
nav {
  flex: none;
  width: 5.6rem;
  border-right: 1px solid var(--line);
  background: var(--panel);
  color: var(--muted);
  scrollbar-width: thin;
}

div + div {
  margin-top: 0.4rem;
  border-top: 1px solid var(--line);
}

p {
  padding: 0.6rem 0 0.25rem;
  font-size: 0.7rem;
  font-weight: 600;
  letter-spacing: 0.03em;
  text-align: center;
  text-transform: uppercase;
}

a {
  display: grid;
  justify-items: center;
  gap: 0.1rem;
  padding: 0.42rem 0;
  color: inherit;
  font-size: 0.88rem;
  text-decoration: none;
  outline-offset: -3px;
}

.lucide {
  width: 1.35rem;
  height: 1.35rem;
}

a:hover {
  color: var(--text);
}

a[aria-current] {
  background: var(--accent-wash);
  box-shadow: inset 2px 0 var(--accent);
  color: var(--text);
}
</style>
