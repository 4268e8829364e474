/** How well the verification flights keep the lattice, over time. */
import { circularMean, degrees } from '../../astro/math/angles'
import { later, type Instant } from '../../astro/time/Instant'
import type { PlacedSatellite } from '../model/PlacedFleet'
import type { FlightRecord } from '../model/Plan'
import { toReadings, type Series } from '../model/series'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import type { Schedule } from '../scheduling/schedule'
import { isFixed, slotErrors, type Slot } from '../slots/Slot'
import { mainBurnOf } from '../strategies/strategyTable'
import { MAX_BURN_ORBITS } from '../targeting/targetFinite'
import { exitOf, MAX_LATTICE_SAMPLES, type VerificationFlight } from './verifyPlan'

/**
 * Evenly spread instants at which to compare the satellites, fewer for a large fleet. The lattice
 * is broken on purpose while a correction is half done, so an instant in one moves to its end.
 */
export function latticeSampleEpochs(
  schedule: Schedule,
  periodS: number,
  satellites: readonly PlacedSatellite[],
  { burns }: ResolvedScenario['strategy'],
): Instant[] {
  const { start, end, corrections } = schedule
  const windows = corrections.map((each) => {
    const { kind, earliest } = mainBurnOf(each, periodS)
    return { kind, from: earliest, to: each.due }
  })
  for (const { placements, history } of satellites) {
    const committed = history.committed.flatMap(({ key, epoch }) => (key ? { ...key, epoch } : []))
    const times = [...placements.values(), ...history.moved.values(), ...committed]
    for (const { campaign, kind, epoch } of times) {
      const window = windows.at(campaign - 1)
      if (window?.kind === kind) window.from = Math.min(window.from, epoch - periodS / 4)
    }
  }

  // A finite burn reaches to both sides of its epoch.
  const reachS = burns === 'finite' ? MAX_BURN_ORBITS * periodS : 0
  // A million samples in all bound the size of the stored plan.
  const count = Math.max(48, Math.min(MAX_LATTICE_SAMPLES, Math.floor(1e6 / satellites.length)))
  const epochs = Array.from({ length: count + 1 }, (_, index) => {
    const epoch = later(start, ((end - start) * index) / count)
    const window = windows.find(({ from, to }) => from - reachS < epoch && epoch <= to + reachS)
    return window ? later(window.to, reachS + 1) : epoch
  })
  return [...new Set(epochs)].sort((a, b) => a - b)
}

export function flightRecords(
  slots: readonly Slot[],
  flights: readonly VerificationFlight[],
  sampleEpochs: readonly Instant[],
): FlightRecord[] {
  const epochs = Float64Array.from(sampleEpochs)
  const records = flights.map((flight) => ({
    anchors: flight.anchors,
    trackDeg: flight.trackDeg,
    phaseDeg: { epochs, values: new Float64Array(epochs.length) },
    raanDeg: { epochs, values: new Float64Array(epochs.length) },
    inclinationDeg: { epochs, values: new Float64Array(epochs.length) },
  }))
  const areFixed = slots.every(isFixed)
  for (const [sample, epoch] of sampleEpochs.entries()) {
    const points = flights.map((flight) => flight.points[sample])
    const inclinationsRad = flights.map((flight) => flight.inclinationsRad[sample])
    const meanRad = circularMean(inclinationsRad)
    slotErrors(slots, points, epoch).forEach((error, index) => {
      const nominalRad = areFixed ? slots[index].elements.inclinationRad : meanRad
      records[index].phaseDeg.values[sample] = degrees(error.phaseRad)
      records[index].raanDeg.values[sample] = degrees(error.raanRad)
      records[index].inclinationDeg.values[sample] = degrees(inclinationsRad[index] - nominalRad)
    })
  }
  return records
}

/** When a satellite leaves its slot's box. A real one may begin outside, until its first correction has had effect. */
export function slotExitOf(
  phaseDeg: Series,
  { box }: Slot,
  scenario: ResolvedScenario,
  { corrections }: Schedule,
): Instant | null {
  const first = scenario.isRealFleet
    ? corrections.find(({ due }) => due >= scenario.notBefore)
    : undefined
  const from = first?.due ?? -Infinity
  const readings = toReadings(phaseDeg).filter(({ epoch }) => epoch >= from)
  return exitOf(readings, box.alongTrackDeg ?? Infinity)
}
