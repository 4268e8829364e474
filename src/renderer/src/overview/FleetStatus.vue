<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue'
import { STATUSES } from '../../../shared/plan'
import type { SatelliteStatus } from '../../../shared/views'

import { planeColour } from '../core/colours'
import { counted } from '../core/format'
import { useSelection } from '../core/selectionStore'
import type { Query } from '../core/useQuery'
import type { OpenPlan } from '../core/workspaceStore'
import { quantitiesOf, satelliteIn } from '../charts/deviations'
import FactList from '../ui/FactList.vue'
import QueryResult from '../ui/QueryResult.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'
import ViewPanel from '../ui/ViewPanel.vue'
import { factsOf } from './satelliteFacts'

const props = defineProps<{ plan: OpenPlan; fleet: Query<readonly SatelliteStatus[]> }>()

/** The tiles take no more rows than this, and a row holds about this many characters. */
const MAX_ROWS = 5
const ROW_CHARACTERS = 60
// The charting library is large, and need not hold up the first screen.
const DeviationCurves = defineAsyncComponent(() => import('../charts/DeviationCurves.vue'))

const selection = useSelection()

const entries = computed(() =>
  (props.fleet.data ?? []).map((status, index) => ({ ...props.plan.satellites[index], ...status })),
)
const selected = computed(() => entries.value.find(({ id }) => id === selection.satellite))

/** A plane to a row, if its names fit. */
const columns = computed(() => {
  const { satellites, scenario } = props.plan
  // A tile's symbol and margins take three characters more.
  const most = Math.floor(ROW_CHARACTERS / (3 + Math.max(...satellites.map(({ id }) => id.length))))
  const { satellitesPerPlane } = scenario.lattice
  return !scenario.slots && satellitesPerPlane >= 4 ? Math.min(most, satellitesPerPlane) : most
})
/** A larger fleet shows only the satellites with the worst status. */
const tiles = computed(() => {
  const room = MAX_ROWS * columns.value
  if (entries.value.length <= room) return entries.value
  const need = ({ status }: SatelliteStatus): number => STATUSES.indexOf(status)
  return entries.value.toSorted((a, b) => need(b) - need(a)).slice(0, room)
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
          v-for="{ id, plane, status, reason } in tiles"
          :key="id"
          :aria-pressed="id === selection.satellite"
          :title="`${id}: ${reason.toLowerCase()}`"
          :style="{ color: planeColour(plane) }"
          @click="selection.satellite = id"
        >
          <StatusSymbol :status="status" />{{ id }}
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
  display: flex;
  align-items: center;
  justify-content: center;
  gap: 0.25rem;
  padding: 0.2rem 0;
  border: 1px solid transparent;
  border-radius: 4px;
  background: var(--raised);
  font-size: 0.88rem;
  white-space: nowrap;
}

.tiles svg {
  width: 0.7rem;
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
@container (max-height: 8rem) {
  .stack.history > :deep(*) {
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
