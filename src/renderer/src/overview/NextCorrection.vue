<script setup lang="ts">
import { computed } from 'vue'
import { RouterLink } from 'vue-router'
import type { CampaignReport } from '../../../shared/plan'
import { useAgenda } from '../core/agendaStore'
import { nextCampaign, whyNoCampaigns } from '../core/campaigns'
import { commaList, counted, countdown, date, dateTime, deltaV, timeRange } from '../core/format'

import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import FactList from '../ui/FactList.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import ViewPanel from '../ui/ViewPanel.vue'

const props = defineProps<{ plan: OpenPlan }>()
const time = useTime()
const agenda = useAgenda()
const next = computed(() => nextCampaign(props.plan, time.nowMs))
const cheaper = useQuery('plan.cheaper', () => ({ planId: props.plan.planId }))

function burnsOf(campaign: CampaignReport): string {
  const { number, burns, trims } = campaign
  const [outOfPlane, each] = [agenda.outOfPlaneIn(number), deltaV(agenda.mainDeltaVMpsOf(campaign))]
  if (outOfPlane > 0)
    return commaList(
      `${outOfPlane} × ${each} out of plane`,
      burns > outOfPlane && `and ${burns - outOfPlane} in plane`,
    )
  return commaList(`${burns} × ${each}`, trims > 0 && `and ${counted(trims, 'trim')}`)
}
</script>

<template>
  <ViewPanel title="Next correction">
    <template v-if="next" #tools>
      <span class="muted"
        >{{ next.number }} of {{ plan.campaigns.length }} ·
        {{ agenda.summaryOf(next.number) }}</span
      >
      <RouterLink class="push" :to="`/calendar?correction=${next.number}`"
        >See its burns</RouterLink
      >
    </template>
    <template v-if="next">
      <p v-if="next.firstBurnMs > time.nowMs" class="muted">
        <strong role="timer">{{ countdown(next.firstBurnMs - time.nowMs) }}</strong> to the first
        burn
      </p>
      <p v-else class="muted">
        <strong>Under way</strong> until {{ dateTime(next.lastBurnMs) }} UTC
      </p>
      <p v-if="agenda.unfundedIn(next.number)" class="row">
        <StatusSymbol status="serious" />{{ counted(agenda.unfundedIn(next.number), 'burn') }}
        unfunded
      </p>
      <p v-if="agenda.conflictsIn(next.number)" class="row">
        <StatusSymbol status="caution" />{{ counted(agenda.conflictsIn(next.number), 'burn') }} in
        conflict
      </p>
      <FactList
        :facts="{
          'Burn window, UTC': timeRange(next.firstBurnMs, next.lastBurnMs),
          'Burns × mean Δv': burnsOf(next),
        }"
      />
    </template>
    <p v-else-if="plan.campaigns.length === 0" class="muted">{{ whyNoCampaigns(plan) }}</p>
    <p v-else-if="time.nowMs < plan.endMs" class="muted">
      No further burn is needed before the plan ends, on {{ date(plan.endMs) }}.
    </p>
    <p v-else class="muted">This plan has ended. Lengthen it in the scenario to plan more.</p>
    <p v-if="cheaper.data" class="muted">
      Tangential burns keep the box for {{ deltaV(cheaper.data.deltaVMpsPerYear) }} a year.
      <RouterLink to="/compare">Compare them</RouterLink>
    </p>
  </ViewPanel>
</template>

<style scoped>
a {
  flex: none;
  white-space: nowrap;
}

strong {
  margin-right: 0.4rem;
  color: var(--text);
  font-size: 2.1rem;
  font-weight: 500;
  line-height: 1.15;
}
</style>
