/** Names the records that are left out, and says how far off they are. */
import type { ObservationKind, QuarantinedRun } from '../../../shared/tracking'
import { degrees } from '../../astro/math/angles'
import { formatUtc, type Instant } from '../../astro/time/Instant'
import { positionResidualOf, residualOf } from './continuity'
import type { ObservationFit } from './fitObservations'
import type { LocalOrbit } from './localOrbit'
import { positionOf, type Observation } from './Observation'

/** A smaller residual may be the force model's fault and not the record's. */
const MIN_OUTLIER = { residualM: 10, timesRms: 15 }

/** Positions that passed the screen, but that the fit then left out by a wide margin. */
export function rejectedRuns(fit: ObservationFit): QuarantinedRun[] {
  const { source, epochs, isRejected, residualsM, rmsM } = fit
  if (source === 'elements') return []
  const minM = Math.max(MIN_OUTLIER.residualM, MIN_OUTLIER.timesRms * rmsM)
  const isOutlier = (at: number): boolean => isRejected[at] && residualsM[at] > minM
  const runs: QuarantinedRun[] = []
  for (const [at, epoch] of epochs.entries()) {
    if (!isOutlier(at)) continue
    const reason = `${(residualsM[at] / 1000).toFixed(2)} km from the orbit that fits the other records`
    extendRuns(runs, isOutlier(at - 1), source, epoch, () => reason)
  }
  return runs
}

/** Adds a record to the last run, or begins one with it. A run keeps the reason of its first. */
export function extendRuns(
  runs: QuarantinedRun[],
  isConsecutive: boolean,
  source: ObservationKind,
  epoch: Instant,
  reason: () => string,
): void {
  const to = formatUtc(epoch)
  const run = isConsecutive && runs.at(-1)?.source === source ? runs.pop() : undefined
  if (run) runs.push({ ...run, to, records: run.records + 1 })
  else runs.push({ source, from: to, to, records: 1, reason: reason() })
}

/** Words a record's residual against the prediction from `reference`, an accepted record beside it. */
export function reasonFor(
  observation: Observation,
  orbit: LocalOrbit | null,
  reference: LocalOrbit,
): string {
  const predicted = reference.stateAt(observation.epoch)
  const { distanceKm, aheadRad } = positionResidualOf(predicted, positionOf(observation))
  const residual = orbit && residualOf(reference, orbit)
  const { turnRad = 0, riseKm = 0, eccentricityChange = 0 } = residual ?? {}
  const [aheadDeg, turnDeg] = [degrees(aheadRad), degrees(turnRad)]
  const details = [
    Math.abs(aheadDeg) >= 0.1 &&
      `${Math.abs(aheadDeg).toFixed(1)}° ${aheadDeg > 0 ? 'ahead' : 'behind'}`,
    turnDeg >= 0.1 && `plane turned ${turnDeg.toFixed(1)}°`,
    Math.abs(riseKm) >= 10 &&
      `axis ${Math.abs(riseKm).toFixed(0)} km ${riseKm > 0 ? 'higher' : 'lower'}`,
    eccentricityChange >= 0.003 && `eccentricity off by ${eccentricityChange.toFixed(3)}`,
  ].filter(Boolean)
  const how = details.length > 0 ? ` (${details.join(', ')})` : ''
  return `${distanceKm.toFixed(0)} km from where the other records put the satellite${how}`
}
