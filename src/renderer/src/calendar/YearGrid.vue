<script setup lang="ts">
import { computed } from 'vue'
import type { CampaignReport } from '../../../shared/plan'
import { useAgenda } from '../core/agendaStore'
import { useCalendar } from './calendarStore'
import CampaignFlag from './CampaignFlag.vue'
import { WEEKDAYS, daysOf, monthName, yearOf, type CalendarDay } from './months'

const props = defineProps<{ campaigns: readonly CampaignReport[] }>()
const calendar = useCalendar()
const agenda = useAgenda()

const months = computed(() =>
  Array.from({ length: 12 }, (_, index) => {
    const month = 12 * yearOf(calendar.month) + index
    const days = daysOf(month, props.campaigns)
    return { month, days, due: days.flatMap((day) => (day.isInMonth ? day.due : [])) }
  }),
)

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
    <div v-for="{ month, days, due } in months" :key="month" class="month">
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
      <CampaignFlag v-for="campaign in due" :key="campaign.number" :campaign="campaign" />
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
