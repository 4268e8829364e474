<script setup lang="ts">
import { computed } from 'vue'
import type { CampaignReport } from '../../../shared/plan'
import { useAgenda } from '../core/agendaStore'
import { counted } from '../core/format'
import { useCalendar } from './calendarStore'
import CampaignFlag from './CampaignFlag.vue'
import { WEEKDAYS, daysOf, monthName, yearOf, type CalendarDay } from './months'

/** A busier month flags only what stands out, so that the year stays in view. */
const MAX_FLAGS = 4

const props = defineProps<{ campaigns: readonly CampaignReport[] }>()
const calendar = useCalendar()
const agenda = useAgenda()

const months = computed(() =>
  Array.from({ length: 12 }, (_, index) => {
    const month = 12 * yearOf(calendar.month) + index
    const days = daysOf(month, props.campaigns)
    const due = days.flatMap((day) => (day.isInMonth ? day.due : []))
    const flagged = due.length > MAX_FLAGS ? due.filter(standsOut).slice(0, MAX_FLAGS) : due
    return { month, days, flagged, more: due.length - flagged.length }
  }),
)

function standsOut({ number }: CampaignReport): boolean {
  const isInHand = [calendar.opened?.number, calendar.next?.number].includes(number)
  return isInHand || agenda.needsAttention(number) || agenda.outOfPlaneIn(number) > 0
}

function classesOf({ startMs, isInMonth, due }: CalendarDay): string[] {
  if (!isInMonth) return ['outside']
  const marks = due.flatMap((each) => ['due', calendar.timing(each)])
  if (due.some(({ number }) => agenda.unfundedIn(number) > 0)) marks.push('unfunded')
  return startMs === calendar.todayMs ? ['today', ...marks] : marks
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
          @click="day.due.length > 0 && calendar.open(day.due[0])"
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
  gap: 0.4rem 1.2rem;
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

.due {
  background: var(--text);
  color: var(--ground);
  font-weight: 700;
  cursor: pointer;
}

.due.past {
  background: var(--line);
  color: var(--text);
}

.due.next {
  background: var(--accent);
}

.due.unfunded {
  box-shadow: inset 0 -3px var(--serious);
}
</style>
