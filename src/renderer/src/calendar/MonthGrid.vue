<script setup lang="ts">
import { computed } from 'vue'
import type { CampaignReport } from '../../../shared/plan'
import { dayOfYear } from '../core/format'
import { useCalendar } from './calendarStore'
import CampaignFlag from './CampaignFlag.vue'
import { WEEKDAYS, daysOf } from './months'

const props = defineProps<{ campaigns: readonly CampaignReport[] }>()
const calendar = useCalendar()
const days = computed(() => daysOf(calendar.month, props.campaigns))
</script>

<template>
  <div class="fill scroll month">
    <span v-for="name in WEEKDAYS" :key="name" class="muted weekday">{{ name }}</span>
    <div
      v-for="{ startMs, dayOfMonth, isInMonth, due, burning } in days"
      :key="startMs"
      class="day"
      :class="{ outside: !isInMonth }"
      :aria-current="startMs === calendar.todayMs ? 'date' : undefined"
    >
      <p class="row">
        <b>{{ dayOfMonth }}</b>
        <small class="muted push" title="Day of year">{{ dayOfYear(startMs) }}</small>
      </p>
      <CampaignFlag v-for="campaign in due" :key="campaign.number" :campaign="campaign" />
      <button
        v-if="burning && due.length === 0"
        class="muted small burning"
        @click="calendar.open(burning)"
      >
        Burns of #{{ burning.number }}
      </button>
    </div>
  </div>
</template>

<style scoped>
.month {
  display: grid;
  grid-template: max-content / repeat(7, minmax(0, 1fr));
  grid-auto-rows: 1fr;
  gap: 2px;
}

.weekday {
  padding: 0 0.4rem;
}

.day {
  display: grid;
  align-content: start;
  gap: 0.3rem;
  padding: 0.3rem 0.4rem;
  border: 1px solid var(--line);
  border-radius: 4px;
}

b {
  font-weight: 500;
}

.outside {
  border-color: transparent;
  color: var(--muted);
}

[aria-current] {
  border-color: var(--accent);
}

[aria-current] b {
  color: var(--accent);
}

.burning {
  border-radius: 4px;
  background: var(--raised);
}
</style>
