<script setup lang="ts">
/** A correction's button in the year and month grids. */
import { computed, useTemplateRef, watchPostEffect } from 'vue'
import type { CampaignReport } from '../../../shared/plan'
import { useAgenda } from '../core/agendaStore'
import { commaList, counted, deltaV, fixed, timeRange } from '../core/format'
import StatusSymbol from '../ui/StatusSymbol.vue'
import { useCalendar } from './calendarStore'
import CampaignMark from './CampaignMark.vue'

const props = defineProps<{ campaign: CampaignReport }>()
const calendar = useCalendar()
const timing = computed(() => calendar.timing(props.campaign))
const days = computed(() => fixed(props.campaign.daysSinceLast, 1))
const agenda = useAgenda()
const unfunded = computed(() => agenda.unfundedIn(props.campaign.number) > 0)
const cost = computed(() => deltaV(agenda.mainDeltaVMpsOf(props.campaign)))
const note = computed(() => {
  const { number } = props.campaign
  const conflicts = agenda.conflictsIn(number)
  const summary = agenda.summaryOf(number)
  return commaList(
    agenda.outOfPlaneIn(number) > 0 && 'out of plane',
    summary !== 'planned' && summary,
    conflicts && counted(conflicts, 'conflict'),
  )
})
const button = useTemplateRef<HTMLElement>('button')
const isOpen = computed(() => calendar.opened?.number === props.campaign.number)
watchPostEffect(() => {
  if (isOpen.value) button.value?.scrollIntoView({ block: 'nearest' })
})
const label = computed(() => {
  const { number, firstBurnMs, lastBurnMs } = props.campaign
  const details = [
    timeRange(firstBurnMs, lastBurnMs),
    `after ${days.value} days`,
    cost.value,
    note.value,
  ]
  return commaList(`Correction ${number}`, timing.value, unfunded.value && 'unfunded', ...details)
})
</script>

<template>
  <button
    ref="button"
    class="small flag"
    :class="[timing, { unfunded }]"
    :aria-label="label"
    :title="label"
    :aria-pressed="isOpen"
    @click="calendar.pick(campaign.number)"
  >
    <b class="row"><CampaignMark :timing="timing" :unfunded="unfunded" />#{{ campaign.number }}</b>
    <span>+{{ days }} d</span>
    <span>{{ campaign.burns + campaign.trims ? cost : 'no burns' }}</span>
    <small v-if="note" class="row note">
      <StatusSymbol v-if="agenda.needsAttention(campaign.number)" status="caution" />{{ note }}
    </small>
  </button>
</template>

<style scoped>
.flag {
  display: flex;
  flex-wrap: wrap;
  justify-content: space-between;
  gap: 0 0.35rem;
  width: 100%;
  padding: 0.1rem 0.35rem;
  border: 1px solid var(--muted);
  border-radius: 4px;
  white-space: nowrap;
}

.note {
  width: 100%;
  font-size: inherit;
  font-weight: 400;
  text-align: left;
  white-space: normal;
}

b,
.note {
  gap: 0.25rem;
}

.past {
  border-color: var(--line);
  background: var(--raised);
  color: var(--muted);
}

.next {
  border-color: var(--accent);
  background: var(--accent-wash);
}

.unfunded {
  border: 1px dashed var(--serious);
}

.flag:hover,
.flag[aria-pressed='true'] {
  box-shadow:
    0 0 0 1px var(--panel),
    0 0 0 2px var(--text);
}
</style>
