import type { LimitReport, PlanReport, SatelliteReport } from '../../../shared/plan'
import type { SatelliteStatus } from '../../../shared/views'
import { eastOrWest, fixed, signed } from '../core/format'
import { scaleOf, withUnit } from '../charts/deviations'

type SatelliteAtCursor = SatelliteReport & SatelliteStatus

const NAMES: Partial<Record<LimitReport['quantity'], string>> = {
  track: 'Track deviation',
  alongTrack: 'Ahead of its slot',
  longitude: 'Daily longitude',
  latitude: 'Daily latitude',
}

/** How a satellite stands against each limit of its box, and what else its kind of keeping makes of interest. */
export function factsOf(entry: SatelliteAtCursor, plan: PlanReport): Record<string, string> {
  const { longitudeDeg, semiMajorAxisKm, maxLatticeDeg } = entry
  const { keeping, sharedDrift, intervalDays, driftRadPerDay, scenario, satellites } = plan
  const isFleet = satellites.length > 1
  const facts = boxFactsOf(entry)
  if (longitudeDeg !== null) facts.Station = eastOrWest(longitudeDeg, 2)
  else if (keeping === 'relative')
    facts['Track drift if unattended'] =
      intervalDays === null && scenario.box.trackDeg
        ? 'none'
        : `${eastOrWest((driftRadPerDay * 180) / Math.PI, 4)} a day`
  facts['Semi-major axis at the epoch'] = `${fixed(semiMajorAxisKm, 3)} km`
  if (isFleet && longitudeDeg === null)
    facts['Worst spacing error, whole plan'] = `${fixed(maxLatticeDeg, 3)}°`
  if (sharedDrift && (isFleet || keeping === 'relative')) {
    const { phaseDeg, raanDeg, inclinationDeg } = sharedDrift
    facts[`Shared drift, ${keeping}`] =
      `${fixed(phaseDeg, 2)}° along, ${fixed(raanDeg, 2)}° node, ${fixed(inclinationDeg, 2)}° incl.`
  } else facts.Keeping = keeping
  return facts
}

export function boxFactsOf(entry: SatelliteAtCursor): Record<string, string> {
  return Object.fromEntries(entry.limits.map((limit) => limitFact(entry, limit)))
}

function limitFact(entry: SatelliteAtCursor, limit: LimitReport): [name: string, text: string] {
  const { quantity, given, worst, unit, isHeld } = limit
  const { title, perDeg } = scaleOf(entry, quantity)
  const value = perDeg * (entry.deviationsDeg[quantity] ?? 0)
  const decimals = given < 0.05 ? 4 : 3
  const sides = { track: 'EW', longitude: 'EW', latitude: 'NS' }[quantity as string]
  const now = sides
    ? `${withUnit(fixed(Math.abs(value), decimals), unit)} ${sides[Number(value < 0)]}`
    : withUnit(signed(value, decimals), unit)
  const box = `±${withUnit(given, unit)}`
  return [
    NAMES[quantity] ?? `${title} error`,
    `${now}${isHeld ? ` in a ${box} box` : `, ${box} not held`}; worst ${withUnit(fixed(worst, decimals), unit)}`,
  ]
}
