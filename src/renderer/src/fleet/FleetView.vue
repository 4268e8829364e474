<script setup lang="ts">
import { computed, ref } from 'vue'
import { RouterLink } from 'vue-router'
import { nextCampaign } from '../core/campaigns'
import { counted, dateTime } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import StillGlobe from '../globe/StillGlobe.vue'
import ImportButton from '../importing/ImportButton.vue'
import LatticePlot from '../lattice/LatticePlot.vue'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import PlainNotice from '../ui/PlainNotice.vue'
import QueryResult from '../ui/QueryResult.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import PlaneTable from './PlaneTable.vue'
import RosterTable from './RosterTable.vue'
import TrackedCharts from './TrackedCharts.vue'
import TrackedDetail from './TrackedDetail.vue'

const props = defineProps<{ plan: OpenPlan }>()
const PICTURES = { globe: 'Globe', slots: 'Slots', planes: 'Planes' }

const time = useTime()
const selection = useSelection()
const picture = ref<keyof typeof PICTURES>('globe')
const roster = useQuery('tracking.roster', () => ({ planId: props.plan.planId }))

const selected = computed(() => {
  const satellites = roster.data?.satellites ?? []
  return satellites.find(({ id }) => id === selection.wanted) ?? satellites.at(0)
})
const next = computed(() => nextCampaign(props.plan, time.nowMs))
const tally = computed(() => {
  const { summary = '', slots = [] } = roster.data ?? {}
  const vacant = slots.filter(({ isVacant }) => isVacant).length
  return `${summary}${vacant ? `, ${counted(vacant, 'slot')} vacant` : ''}`
})
</script>

<template>
  <PlainNotice
    v-if="!roster.data && !roster.isStale && !roster.error"
    title="This constellation has no orbit data"
  >
    Drop TLE, OMM, OPM, OEM or SP3 files on the window. Trellis fits their orbits, puts each
    satellite in its slot, and plans from where they are.
    <template #actions><ImportButton /></template>
  </PlainNotice>
  <QueryResult v-else v-slot="{ data }" :query="roster">
    <div v-if="data && selected" class="view fleet">
      <ViewPanel title="Satellites">
        <template #tools>
          <span class="muted">{{ tally }}</span>
          <RouterLink v-if="next" class="push" :to="`/calendar?correction=${next.number}`"
            >See its {{ next.number === 1 ? 'first' : 'next' }} burns</RouterLink
          >
          <ImportButton :class="{ push: !next }" />
        </template>
        <RosterTable
          :satellites="data.satellites"
          :selected="selected.id"
          @select="selection.satellite = $event"
        />
      </ViewPanel>
      <ViewPanel :title="`At ${dateTime(data.scene.ephemeris.fromMs)} UTC`">
        <template #tools
          ><ChoiceGroup v-model="picture" class="push" label="Picture" :choices="PICTURES"
        /></template>
        <StillGlobe
          v-if="picture === 'globe'"
          class="fill"
          :scene="data.scene"
          :selected="selected.id"
          @pick="selection.satellite = $event"
        />
        <PlaneTable v-else-if="picture === 'planes'" :planes="data.planes" />
        <LatticePlot
          v-else
          :satellites="data.scene.satellites"
          :solid="{ name: 'Satellite', points: data.scene.points }"
          :hollow="{
            name: 'Slot',
            points: data.slots.map(({ point }) => point),
            owners: data.slots,
          }"
        />
      </ViewPanel>
      <TrackedCharts :plan="plan" :satellite="selected" />
      <TrackedDetail :plan="plan" :satellite="selected" :slots="data.slots" />
    </div>
  </QueryResult>
</template>

<style scoped>
.fleet {
  grid-template: minmax(0, 6fr) minmax(0, 5fr) / minmax(0, 1fr) minmax(29rem, 30%);
}
</style>
