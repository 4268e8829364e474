/** How well the verification flights keep the lattice, over time. */
import type { Scenario } from '../../../shared/scenario'
import { circularMean, degrees, radians } from '../../astro/math/angles'
import { later, parseUtc, type Instant } from '../../astro/time/Instant'
import { burnName } from '../model/Maneuver'
import type { FlightRecord } from '../model/Plan'
import { toReadings } from '../model/series'
import type { KeptSatellite, SatelliteCase } from '../planner/satelliteSteps'
import { LEAD_BURNS, leadTimeS, type Schedule } from '../scheduling/schedule'
import { errorsOfFleet, hasFixedSlots, occupiedSlots } from '../slots/lattice'
import { exitOf } from './flyPlan'

/**
 * Evenly spread instants at which to compare the satellites, fewer for a large fleet. The lattice
 * is broken on purpose while a correction is half done, so an instant in one moves to its end.
 */
export function latticeSampleEpochs(
  schedule: Schedule,
  periodS: number,
  subjects: readonly SatelliteCase[],
): Instant[] {
  const { start, end, corrections } = schedule
  const windows = corrections.map((each) => ({
    kind: LEAD_BURNS[each.kind],
    from: each.due - leadTimeS(each, periodS),
    to: each.due,
  }))
  for (const { placements, history } of subjects) {
    const fixed = history.fixed.map(({ burn, epoch }) => [burn, epoch] as const)
    for (const [id, epoch] of [...placements, ...history.moved, ...fixed]) {
      const name = id === null ? null : burnName(id)
      const window = name ? windows.at(name.campaign - 1) : undefined
      if (window && window.kind === name?.kind)
        window.from = Math.min(window.from, epoch - periodS / 4)
    }
  }
  const count = Math.max(48, Math.min(240, Math.floor(1e6 / subjects.length)))
  const epochs = Array.from({ length: count + 1 }, (_, index) => {
    const epoch = later(start, ((end - start) * index) / count)
    const window = windows.find(({ from, to }) => from < epoch && epoch <= to)
    return window ? later(window.to, 1) : epoch
  })
  return [...new Set(epochs)].sort((a, b) => a - b)
}

export function flightRecords(
  scenario: Scenario,
  kept: readonly KeptSatellite[],
  sampleEpochs: readonly Instant[],
): FlightRecord[] {
  const epochs = Float64Array.from(sampleEpochs)
  const records = kept.map(({ flight }) => ({
    anchors: flight.anchors,
    trackDeg: flight.trackDeg,
    phaseDeg: { epochs, values: new Float64Array(epochs.length) },
    raanDeg: { epochs, values: new Float64Array(epochs.length) },
    inclinationDeg: { epochs, values: new Float64Array(epochs.length) },
  }))
  const [slots, start, isFixed] = [
    occupiedSlots(scenario),
    parseUtc(scenario.epoch),
    hasFixedSlots(scenario),
  ]
  for (const [sample, epoch] of epochs.entries()) {
    const places = kept.map(({ flight }) => flight.places[sample])
    const tiltsRad = kept.map(({ flight }) => flight.inclinationsRad[sample])
    const meanTiltRad = isFixed ? radians(scenario.orbit.inclinationDeg) : circularMean(tiltsRad)
    errorsOfFleet(scenario, slots, places, epoch - start).forEach((error, index) => {
      records[index].phaseDeg.values[sample] = degrees(error.phaseRad)
      records[index].raanDeg.values[sample] = degrees(error.raanRad)
      records[index].inclinationDeg.values[sample] = degrees(tiltsRad[index] - meanTiltRad)
    })
  }
  return records
}

/** A real satellite may be out before anything can be done. It has until the correction after the first. */
export function slotExitOf(
  { phaseDeg }: FlightRecord,
  scenario: Scenario,
  { corrections }: Schedule,
): Instant | null {
  const notBefore = parseUtc(scenario.strategy.notBefore ?? scenario.epoch)
  const first = corrections.find(({ due }) => due >= notBefore)
  const from = scenario.fleet && first?.kind === 'in-plane' ? first.aim.epoch : -Infinity
  const readings = toReadings(phaseDeg).filter(({ epoch }) => epoch >= from)
  return exitOf(readings, scenario.box.alongTrackDeg ?? Infinity)
}
