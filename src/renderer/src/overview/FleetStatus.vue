<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue'
import { STATUSES } from '../../../shared/plan'
import type { SatelliteStatus } from '../../../shared/views'
import { slotName } from '../../../shared/walker'
import { planeColour } from '../core/colours'
import { counted } from '../core/format'
import { useSelection } from '../core/selectionStore'
import { useTime } from '../core/timeStore'
import { useQuery } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import { quantitiesOf, satelliteIn } from '../ui/deviations'
import FactList from '../ui/FactList.vue'
import QueryResult from '../ui/QueryResult.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import { factsOf } from './satelliteFacts'

const props = defineProps<{ plan: OpenPlan }>()

/** Four rows of nine. */
const MAX_TILES = 36
// The charting library is large, and need not hold up the first screen.
const DeviationCurves = defineAsyncComponent(() => import('../ui/DeviationCurves.vue'))

const time = useTime()
const selection = useSelection()
const fleet = useQuery('fleet.status', () => ({ planId: props.plan.planId, timeMs: time.queryMs }))

const entries = computed(() =>
  (fleet.data ?? []).map((status, index) => ({ ...props.plan.satellites[index], ...status })),
)
const selected = computed(() => entries.value.find(({ id }) => id === selection.satellite))

/** A larger fleet shows only the satellites with the worst status. */
const tiles = computed(() => {
  if (entries.value.length <= MAX_TILES) return entries.value
  const need = ({ status }: SatelliteStatus): number => STATUSES.indexOf(status)
  return entries.value.toSorted((a, b) => need(b) - need(a)).slice(0, MAX_TILES)
})
const columns = computed(() => {
  const { slots, lattice } = props.plan.scenario
  // A listed slot has a name of the operator's choosing, which may be long.
  if (slots) return 6
  const { satellitesPerPlane } = lattice
  return satellitesPerPlane >= 4 && satellitesPerPlane < 9 ? satellitesPerPlane : 9
})

const tallies = computed(() =>
  STATUSES.toReversed().flatMap((status) => {
    const reasons = entries.value.flatMap((entry) => (entry.status === status ? entry.reason : []))
    return [...new Set(reasons)].map((reason) => ({
      status,
      text: `${reasons.filter((each) => each === reason).length} ${reason.toLowerCase()}`,
    }))
  }),
)
const plotted = computed(() => quantitiesOf(satelliteIn(props.plan, selection.satellite))[0])
</script>

<template>
  <ViewPanel title="Fleet at the cursor">
    <template #tools>
      <span class="push tallies">
        <span v-for="{ status, text } in tallies" :key="text" class="row">
          <StatusSymbol :status="status" />{{ text }}
        </span>
      </span>
    </template>
    <QueryResult :query="fleet">
      <div
        v-if="entries.length > 1"
        class="tiles"
        :style="{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }"
      >
        <button
          v-for="{ id, plane, slot, status, reason } in tiles"
          :key="id"
          :aria-pressed="id === selection.satellite"
          :title="`${id}: ${reason.toLowerCase()}`"
          :style="{ color: planeColour(plane) }"
          @click="selection.satellite = id"
        >
          <span
            ><bdi>{{
              plan.scenario.slots ? id : slotName(plan.scenario.lattice, plane, slot)
            }}</bdi></span
          ><StatusSymbol :status="status" />
        </button>
      </div>
      <p v-if="tiles.length < entries.length" class="muted">
        The {{ tiles.length }} most pressing of {{ counted(entries.length, 'satellite') }}.
      </p>
      <template v-if="selected">
        <h3 class="row">
          {{ selected.id }}<StatusSymbol :status="selected.status" />
          <span class="muted">{{ selected.reason }}</span>
        </h3>
        <FactList :facts="factsOf(selected, plan)" />
      </template>
    </QueryResult>
    <div class="stack history">
      <DeviationCurves :plan="plan" :quantity="plotted" />
    </div>
  </ViewPanel>
</template>

<style scoped>
.tallies {
  display: flex;
  flex-wrap: wrap;
  justify-content: end;
  gap: 0 0.9rem;
}

.tiles {
  display: grid;
  gap: 3px;
}

.tiles button {
  display: grid;
  justify-items: center;
  gap: 0.1rem;
  padding: 0.2rem 0 0.35rem;
  border: 1px solid transparent;
  border-radius: 4px;
  background: var(--raised);
  font-size: 0.92rem;
}

/* A long id is cut at its start, since it is the end that tells a fleet's satellites apart.
   The bdi inside keeps its characters in order. */
.tiles span {
  max-width: 100%;
  direction: rtl;
  overflow: hidden;
  text-overflow: ellipsis;
}

.tiles button:hover,
.tiles button[aria-pressed='true'] {
  border-color: var(--accent);
}

.tiles button[aria-pressed='true'] {
  background: var(--accent-wash);
}

.history {
  flex: 1;
  container-type: size;
}

/* Only where there is room to spare. */
@container (max-height: 6rem) {
  .history > * {
    display: none;
  }
}

h3 {
  margin-top: 0.3rem;
}

h3 span {
  font-weight: 400;
}
</style>
