import type { BurnKind } from '../../../shared/burnKinds'
import { roundToMillisecond, type Instant } from '../../astro/time/Instant'
import { turnsPlane, type Cycle } from '../scheduling/schedule'
import { NOTICE_S, type BurnPlacer } from './BurnPlacer'
import { targetTrim, trackResponseRadPerKmps } from './targetTrim'

/** A miss under this part of the box is not worth an extra burn. It is just inside `BOX_ALLOWANCE`. */
export const NEGLIGIBLE_MISS = 0.008

/**
 * Brings the track to the edge of the box just as the next correction is due. It comes one
 * revolution after the cycle's last burn, so that it corrects the errors of them all.
 */
export function trim(placer: BurnPlacer, cycle: Cycle, kind: BurnKind = 'trim'): void {
  const { sequence, periodS } = placer
  const { scenario, schedule } = placer.options
  const { next } = cycle
  if (!scenario.strategy.trim || !next || !turnsPlane(next)) return
  const isBeforeFirst = kind === 'in-plane'
  const nextBurn = placer.advanceToCorrection(next, cycle.campaign + (isBeforeFirst ? 0 : 1))
  if (isBeforeFirst && sequence.events.length === 0) return
  const { coast } = sequence
  const key = sequence.nextKey(cycle.campaign, kind)
  const usual = Math.max(coast.origin.epoch + periodS, cycle.opens) as Instant
  const earliestEpoch = placer.earliestFor(key, cycle)
  const isLate = earliestEpoch > usual
  const soonest = isLate ? Math.max(earliestEpoch, sequence.history.now + NOTICE_S) : usual
  const epoch = roundToMillisecond(
    Math.max(earliestEpoch, placer.requestedTime(key, cycle) ?? soonest) as Instant,
  )
  const latest = placer.latestTrimFor(cycle, next.due, nextBurn)
  const before = epoch <= latest ? coast.stateAt(epoch) : null

  const { edgeRad } = schedule
  const missRad = sequence.predict(next.due).deviationRad - edgeRad
  const minKmps = scenario.spacecraftOf().minimumDeltaVMps / 1000
  const toleranceRad = Math.max(
    NEGLIGIBLE_MISS * Math.abs(edgeRad),
    minKmps * Math.abs(trackResponseRadPerKmps(coast.origin, next.due)),
  )
  const last = sequence.maneuvers.at(-1)
  const isApproved = last?.kind === kind && sequence.statusOf(last) === 'approved'
  if (isApproved && Math.abs(missRad) > toleranceRad) placer.noteMiss(last, missRad)
  const isExtra = isLate || isBeforeFirst || key.attempt > 1
  if (!before || (isExtra && Math.abs(missRad) <= toleranceRad)) return

  const trial = targetTrim(sequence, {
    before,
    targetRad: edgeRad,
    edgeRad,
    due: next.due,
    missRad,
    minKmps,
    maxSetbackRad: Math.abs(edgeRad) / 2,
  })
  const followsOpenTurn = last?.campaign === cycle.campaign && sequence.statusOf(last) === 'planned'
  placer.windows.push({
    ...placer.mainWindow(key, cycle, epoch),
    isMain: false,
    isNeeded: trial !== null,
    earliest: followsOpenTurn
      ? (Math.max(cycle.opens, sequence.history.now) as Instant)
      : earliestEpoch,
    latest: Math.min(latest, Math.max(cycle.closes, epoch + 4 * periodS)) as Instant,
  })
  if (trial) placer.add(key, trial)
}

/** Trims a satellite that has maneuvered before its first correction. The burn counts as part of that one. */
export function trimBeforeFirst(placer: BurnPlacer): void {
  const { start, corrections } = placer.options.schedule
  const next = corrections.at(0)
  if (!next || placer.sequence.history.committed.length === 0) return
  const cycle = { ...next, campaign: 1, due: start, opens: start, closes: next.due, next }
  trim(placer, cycle, 'in-plane')
}
