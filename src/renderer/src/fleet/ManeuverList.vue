<script setup lang="ts">
import { shallowRef } from 'vue'
import {
  describeWindow,
  type ObservedManeuver,
  type TrackedSatellite,
} from '../../../shared/tracking'
import RecordDialog from '../burns/RecordDialog.vue'
import { deltaV, fixed, signed } from '../core/format'
import FuelEntryDialog from '../history/FuelEntryDialog.vue'
import StatusSymbol from '../ui/StatusSymbol.vue'

defineProps<{ planId: number; satellite: TrackedSatellite }>()
const entered = shallowRef<ObservedManeuver | null>(null)

/** Whether the estimated Δv exceeds twice its standard deviation. */
const isSignificant = ({ deltaVMps, sigmaMps }: ObservedManeuver): boolean =>
  deltaVMps > 2 * sigmaMps

function describe(seen: ObservedManeuver): string {
  const { riseKm, turnDeg, shiftDeg, sigmaMps, burn, standing } = seen
  const what = burn ?? (standing === 'recorded' ? 'Recorded maneuver' : 'Unrecorded maneuver')
  const when = describeWindow(seen)
  if (!isSignificant(seen))
    return `${what}, ${when}: the data shows no change over ${deltaV(2 * sigmaMps)}.`
  const turn = turnDeg > 0 ? `, plane turned ${fixed(turnDeg, 3)}°` : ''
  const shift = shiftDeg === undefined ? '' : `, moved ${signed(shiftDeg, 1)}° along its orbit`
  return `${what}, ${when}: axis ${signed(riseKm, 3)} km${turn}${shift}, so about ${cost(seen)}.`
}

function cost({ deltaVMps, alongTrackMps, outOfPlaneMps, shiftDeg }: ObservedManeuver): string {
  // The burns of a relocation mostly cancel, so their net says nothing of the cost.
  if (shiftDeg !== undefined) return deltaV(deltaVMps)
  const along = `${deltaV(Math.abs(alongTrackMps))} ${alongTrackMps < 0 ? 'against' : 'along'} the track`
  const across =
    outOfPlaneMps > 0 ? `${deltaV(outOfPlaneMps)} out of the plane` : 'none seen out of the plane'
  return `${deltaV(deltaVMps)} (${along}, ${across})`
}
</script>

<template>
  <ul v-if="satellite.maneuvers.length" aria-label="Maneuvers in the data">
    <li
      v-for="seen in satellite.maneuvers.toReversed()"
      :key="`${seen.from} ${seen.burn}`"
      class="row baseline"
    >
      <StatusSymbol :status="seen.standing === 'recorded' ? 'normal' : 'caution'" />
      <p>
        {{ describe(seen) }}
        <template v-if="seen.standing === 'disputed'"
          >The ledger says otherwise; check its entry.</template
        >
        <button v-if="seen.canEnter && isSignificant(seen)" class="link" @click="entered = seen">
          Enter it in the ledger…
        </button>
      </p>
    </li>
  </ul>
  <RecordDialog
    v-if="entered?.burn"
    :plan-id="planId"
    :burn="{ id: entered.burn, deltaVMps: entered.deltaVMps, epoch: '' }"
    @close="entered = null"
  />
  <FuelEntryDialog
    v-else-if="entered"
    :plan-id="planId"
    :satellite="satellite.id"
    :seen="entered"
    @close="entered = null"
  />
</template>
