<script setup lang="ts">
/** The fleet at the cursor, on the globe or on the map. */
import { computed, defineAsyncComponent, ref, useTemplateRef, watch } from 'vue'
import { hasRole } from '../../../shared/burnKinds'
import type { BurnReport } from '../../../shared/plan'
import type { SatelliteStatus } from '../../../shared/views'
import { isMissed } from '../burns/burnState'
import { satelliteIn } from '../charts/deviations'
import { nearestCampaign } from '../core/campaigns'
import { themeColour } from '../core/colours'
import { deltaV, floorTo } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import { EARTH_RADIUS_KM, turned } from '../globe/earthFixed'
import GlobeCanvas from '../globe/GlobeCanvas.vue'
import type { SceneMark } from '../globe/marks'
import SceneFrame from '../globe/SceneFrame.vue'
import ChoiceGroup from '../ui/ChoiceGroup.vue'
import GlobeLegend from './GlobeLegend.vue'
import MarkCard from './MarkCard.vue'
import { usePicture } from './pictureStore'
import { useLiveFleet } from './useLiveFleet'

const GroundMap = defineAsyncComponent(() => import('../map/GroundMap.vue'))

const { plan, statuses } = defineProps<{
  plan: OpenPlan
  statuses: readonly SatelliteStatus[] | null
}>()
const { planId, satellites, scenario } = plan

const PICTURES = { globe: 'Globe', map: 'Map' }
const FRAMES = { inertial: 'Inertial', fixed: 'Earth-fixed' }
/** Higher orbits are drawn at this height, so that the Earth is not a dot among them. */
const TALLEST_KM = 0.45 * EARTH_RADIUS_KM
/** In a larger correction, and on the map, only the selected satellite's burns are marked. */
const MAX_BURNS = 60

const time = useTime()
const selection = useSelection()
const picture = usePicture()
const view = useTemplateRef<{ showFleet(): void; showSelected(): void }>('view')
const isGlobe = computed(() => picture.kind === 'globe')
const isBusy = ref(true)
watch(isGlobe, () => (isBusy.value = true))
const frame = ref<keyof typeof FRAMES>(
  satellites.every(({ longitudeDeg }) => longitudeDeg !== null) ? 'fixed' : 'inertial',
)

const orbits = scenario.slots?.map(({ orbit }) => orbit) ?? [scenario.orbit]
const apogeeRadiusKm =
  Math.max(...satellites.map(({ semiMajorAxisKm }) => semiMajorAxisKm)) *
  (1 + Math.max(...orbits.map(({ eccentricity }) => eccentricity)))
const fittingScale = Math.min(1, TALLEST_KM / (apogeeRadiusKm - EARTH_RADIUS_KM))
const heightScale = computed(() => (picture.isTrueScale || !isGlobe.value ? 1 : fittingScale))

const { ephemeris, fleet } = useLiveFleet(plan)
const track = useQuery('fleet.groundTrack', () => ({
  planId,
  satellite: selection.satellite,
  timeMs: floorTo(time.throttledMs, 10 * plan.nodalPeriodS),
}))
const campaign = computed(() => nearestCampaign(plan, time.throttledMs)?.number)
const burns = useQuery('plan.burns', () =>
  campaign.value ? { planId, campaign: campaign.value } : null,
)
const marked = computed(() => {
  const main = burns.data?.filter((burn) => !isMissed(burn) && !hasRole(burn, 'trim')) ?? []
  return main.length > MAX_BURNS || !isGlobe.value
    ? main.filter(({ satellite }) => satellite === selection.satellite)
    : main
})
const loadError = computed(() => ephemeris.error ?? track.error ?? burns.error)

const marks = computed((): SceneMark[] => {
  if (!fleet.value) return []
  const { positionsKm, earthAngleRad } = fleet.value
  const selected = selection.satellite
  const isInertial = isGlobe.value && frame.value === 'inertial'
  return [
    ...satellites.map(({ id }, index): SceneMark => {
      const symbol = statuses?.[index].status ?? 'off'
      return {
        key: id,
        satellite: id,
        label: id,
        symbol,
        colour: themeColour(symbol, 'dark'),
        positionKm: positionsKm[index],
        isSelected: id === selected,
      }
    }),
    ...marked.value.map(
      ({ id, satellite, deltaVMps, positionKm, earthFixedPositionKm }): SceneMark => ({
        key: id,
        satellite,
        label:
          satellite === selected ? `${satellite} burn, ${deltaV(deltaVMps)}` : `${satellite} burn`,
        symbol: 'burn',
        colour: themeColour(satellite === selected ? 'text' : 'muted', 'dark'),
        positionKm: isInertial ? turned(positionKm, -earthAngleRad) : earthFixedPositionKm,
        isSelected: satellite === selected,
      }),
    ),
  ]
})

const statusOf = (satellite: string): SatelliteStatus | undefined =>
  statuses?.find(({ id }) => id === satellite)
const burnOf = ({ key }: SceneMark): BurnReport | undefined =>
  marked.value.find(({ id }) => id === key)
const common = computed(() => ({
  fleet: fleet.value,
  marks: marks.value,
  track: track.data,
  onSettled: () => (isBusy.value = false),
  onPick: (satellite: string) => (selection.satellite = satellite),
}))
</script>

<template>
  <SceneFrame
    :label="PICTURES[picture.kind]"
    :credit="isGlobe ? 'CesiumJS · Natural Earth' : 'Natural Earth'"
    :is-busy="isBusy"
  >
    <GlobeCanvas
      v-if="isGlobe"
      ref="view"
      v-bind="common"
      :orbits-km="ephemeris.data?.orbitsKm"
      :apogee-radius-km="apogeeRadiusKm"
      :height-scale="heightScale"
      :is-inertial="frame === 'inertial'"
    >
      <template #card="{ mark }"
        ><MarkCard
          :satellite="satelliteIn(plan, mark.satellite)"
          :status="statusOf(mark.satellite)"
          :burn="burnOf(mark)"
      /></template>
    </GlobeCanvas>
    <GroundMap
      v-else
      ref="view"
      v-bind="common"
      :satellite="satelliteIn(plan, selection.satellite)"
      :ahead-deg="statusOf(selection.satellite)?.deviationsDeg.alongTrack"
    >
      <template #card="{ mark }"
        ><MarkCard
          :satellite="satelliteIn(plan, mark.satellite)"
          :status="statusOf(mark.satellite)"
          :burn="burnOf(mark)"
      /></template>
    </GroundMap>
    <div class="row tools" data-covers>
      <ChoiceGroup v-model="picture.kind" label="Picture" :choices="PICTURES" />
      <ChoiceGroup v-if="isGlobe" v-model="frame" label="Frame" :choices="FRAMES" />
    </div>
    <div class="row tools right" data-covers>
      <button
        v-if="isGlobe && fittingScale < 1"
        class="button"
        :aria-pressed="picture.isTrueScale"
        @click="picture.isTrueScale = !picture.isTrueScale"
      >
        True scale
      </button>
      <button class="button" @click="view?.showFleet()">Whole fleet</button>
      <button class="button" @click="view?.showSelected()">
        {{ isGlobe ? 'Track' : 'Box' }} of {{ selection.satellite }}
      </button>
    </div>
    <p v-if="loadError" class="state" role="alert">{{ loadError }}</p>
    <p v-else-if="isBusy" class="state muted" role="status">Loading the {{ picture.kind }}…</p>
    <GlobeLegend
      :plan="plan"
      :campaign="marked.at(0)?.campaign"
      :is-map="!isGlobe"
      :height-scale="heightScale"
    />
  </SceneFrame>
</template>

<style scoped>
.tools,
.state {
  position: absolute;
  top: var(--gap);
  left: var(--gap);
}

.right {
  right: var(--gap);
  left: auto;
}

.state {
  top: calc(var(--gap) + 2.6rem);
}
</style>
