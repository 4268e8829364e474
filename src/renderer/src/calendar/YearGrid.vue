<script setup lang="ts">
import { computed } from 'vue'
import type { CampaignReport, PlanReport } from '../../../shared/plan'
import { useAgenda } from '../core/agendaStore'
import { counted } from '../core/format'
import { useCalendar } from './calendarStore'
import CampaignFlag from './CampaignFlag.vue'
import { WEEKDAYS, daysOf, monthName, yearOf, type CalendarDay } from './months'

/** A busier month flags only what stands out, so that the year stays in view. */
const MAX_FLAGS = 4

const props = defineProps<{ plan: PlanReport }>()
const calendar = useCalendar()
const agenda = useAgenda()

const months = computed(() =>
  Array.from({ length: 12 }, (_, index) => {
    const month = 12 * yearOf(calendar.month) + index
    const days = daysOf(month, props.plan, calendar.burnDays)
    const begun = days.flatMap((day) => (day.isInMonth ? day.begun : []))
    const flagged = begun.length > MAX_FLAGS ? begun.filter(standsOut).slice(0, MAX_FLAGS) : begun
    return { month, days, flagged, more: begun.length - flagged.length }
  }),
)

function standsOut({ number }: CampaignReport): boolean {
  const isInHand = [calendar.opened?.number, calendar.next?.number].includes(number)
  return isInHand || agenda.needsAttention(number) || agenda.outOfPlaneIn(number) > 0
}

function classesOf({ startMs, isInMonth, burns, blackouts }: CalendarDay): Record<string, boolean> {
  const timings =
    burns?.campaigns.map((number) => calendar.timing(props.plan.campaigns[number - 1])) ?? []
  return {
    outside: !isInMonth,
    today: startMs === calendar.todayMs,
    blackout: blackouts.length > 0,
    burning: burns !== null,
    past: timings.every((timing) => timing === 'past'),
    next: timings.includes('next'),
    conflict: Boolean(burns?.conflicts),
    serious: Boolean(burns && burns.unfunded + burns.failed),
  }
}

function zoomTo(month: number): void {
  calendar.month = month
  calendar.layout = 'month'
}
</script>

<template>
  <div class="fill scroll year">
    <div v-for="{ month, days, flagged, more } in months" :key="month" class="month">
      <h3>
        <button @click="zoomTo(month)">{{ monthName(month) }}</button>
      </h3>
      <div class="days" aria-hidden="true">
        <span v-for="name in WEEKDAYS" :key="name" class="muted">{{ name[0] }}</span>
        <span
          v-for="day in days"
          :key="day.startMs"
          :class="classesOf(day)"
          :title="day.burns ? counted(day.burns.burns, 'burn') : undefined"
          @click="day.burns && calendar.pick(day.burns.campaigns[0])"
        >
          {{ day.dayOfMonth }}
        </span>
      </div>
      <CampaignFlag v-for="campaign in flagged" :key="campaign.number" :campaign="campaign" />
      <button v-if="more > 0" class="muted small" @click="zoomTo(month)">
        {{ counted(more, flagged.length > 0 ? 'other correction' : 'correction') }}…
      </button>
    </div>
  </div>
</template>

<style scoped>
.year {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 0.4rem 0.9rem;
  padding: 2px;
}

.month {
  display: grid;
  align-content: start;
  gap: 0.25rem;
}

h3 button:hover {
  color: var(--accent);
}

.days {
  display: grid;
  grid-template-columns: repeat(7, 1fr);
  font-size: 0.85rem;
  line-height: clamp(1.1rem, 2.05vh, 2rem);
  text-align: center;
}

.days span {
  border-radius: 3px;
}

.outside {
  visibility: hidden;
}

.today {
  box-shadow: inset 0 0 0 1px var(--accent);
  color: var(--accent);
}

.burning {
  background-color: color-mix(in srgb, var(--text) 22%, var(--panel));
  color: var(--text);
  font-weight: 700;
  cursor: pointer;
}

.burning.past {
  background-color: var(--raised);
  font-weight: 400;
}

.burning.next {
  background-color: var(--accent);
  color: var(--ground);
}

.conflict {
  box-shadow: inset 0 -3px var(--caution);
}

.serious {
  box-shadow: inset 0 -3px var(--serious);
}
</style>
