<script setup lang="ts">
import { computed } from 'vue'
import type { BlackoutReport } from '../../../shared/plan'
import type { BurnDay, ScheduledBurn } from '../../../shared/schedule'
import { stateOf } from '../burns/burnState'
import { DAY_MS, counted, dateTime, dayOfYear, floorTo, timeRange } from '../core/format'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { useCalendar } from './calendarStore'
import CampaignFlag from './CampaignFlag.vue'
import { WEEKDAYS, daysOf } from './months'

const props = defineProps<{ plan: OpenPlan }>()

/** A day with more burns gives their number instead. */
const MAX_LISTED = 2

const calendar = useCalendar()
const days = computed(() => daysOf(calendar.month, props.plan, calendar.burnDays))
const schedule = useQuery('plan.schedule', () => {
  const few = days.value.filter(({ burns }) => burns && burns.burns <= MAX_LISTED)
  return few.length > 0
    ? {
        planId: props.plan.planId,
        fromMs: few[0].startMs,
        toMs: few[few.length - 1].startMs + DAY_MS,
      }
    : null
})

function listedOn({ startMs, burns }: BurnDay): ScheduledBurn[] {
  if (burns > MAX_LISTED || !schedule.data) return []
  return schedule.data.filter(
    ({ timeMs, status }) => floorTo(timeMs, DAY_MS) === startMs && status !== 'cancelled',
  )
}

const describe = ({ name, satellite, fromMs, toMs }: BlackoutReport): string =>
  `${name}, for ${satellite ?? 'the fleet'}: ${timeRange(fromMs, toMs)} UTC`
</script>

<template>
  <div class="fill scroll month">
    <span v-for="name in WEEKDAYS" :key="name" class="muted weekday">{{ name }}</span>
    <div
      v-for="{ startMs, dayOfMonth, isInMonth, begun, burns, blackouts } in days"
      :key="startMs"
      class="small day"
      :class="{ outside: !isInMonth, blackout: blackouts.length > 0 }"
      :aria-current="startMs === calendar.todayMs ? 'date' : undefined"
    >
      <p class="row">
        <b>{{ dayOfMonth }}</b><span class="muted push" title="Day of year">{{
          dayOfYear(startMs)
        }}</span>
      </p>
      <p
        v-for="(blackout, index) in blackouts"
        :key="index"
        class="clip entry"
        :title="describe(blackout)"
      >
        {{ blackout.satellite ? `${blackout.satellite}: ` : '' }}{{ blackout.name }}
      </p>
      <CampaignFlag v-for="campaign in begun" :key="campaign.number" :campaign="campaign" />
      <template v-if="burns">
        <button
          v-for="burn in listedOn(burns)"
          :key="burn.id"
          class="row entry"
          :title="`${burn.id}, ${stateOf(burn).text}`"
          @click="calendar.showBurn(burn)"
        >
          <StatusSymbol :status="stateOf(burn).status" />{{ dateTime(burn.timeMs).slice(11)
          }}<span class="clip">{{ burn.satellite }}</span>
        </button>
        <button
          v-if="listedOn(burns).length === 0"
          class="entry"
          :title="`Of correction ${burns.campaigns.join(' and ')}`"
          @click="calendar.pick(burns.campaigns[0])"
        >
          {{ counted(burns.burns, 'burn') }}
        </button>
        <p v-if="burns.conflicts" class="row">
          <StatusSymbol status="caution" />{{ counted(burns.conflicts, 'conflict') }}
        </p>
        <p v-if="burns.failed" class="row">
          <StatusSymbol status="serious" />{{ burns.failed }} failed
        </p>
      </template>
    </div>
  </div>
</template>

<style scoped>
.month {
  display: grid;
  grid-template: max-content / repeat(7, minmax(0, 1fr));
  grid-auto-rows: minmax(max-content, 1fr);
  gap: 2px;
}

.weekday {
  padding: 0 0.4rem;
}

.day {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 0.2rem;
  padding: 0.2rem;
  border: 1px solid var(--line);
  border-radius: 4px;
}

.day .row {
  flex-wrap: wrap;
  gap: 0 0.25rem;
}

b {
  padding-left: 0.15rem;
  font-size: 1rem;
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

.entry {
  padding: 0.05rem 0.2rem;
  border-radius: 4px;
  background: var(--raised);
  text-align: left;
}

button.entry:hover {
  color: var(--accent);
}
</style>
