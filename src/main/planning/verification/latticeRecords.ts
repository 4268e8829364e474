/** What verification is told of a plan: when to compare the satellites, and on what terms. */
import { later, type Instant } from '../../astro/time/Instant'
import type { PlacedSatellite } from '../model/PlacedFleet'
import type { ResolvedScenario } from '../scenario/ResolvedScenario'
import { turnsPlane, type Schedule } from '../scheduling/schedule'
import { mainBurnOf, strategyOf } from '../strategies/strategyTable'
import { MAX_BURN_ORBITS } from '../targeting/targetFinite'
import { MAX_LATTICE_SAMPLES } from './anchors'
import type { Terms } from './excursions'

export function termsOf(scenario: ResolvedScenario, satellite: string, end: Instant): Terms {
  const { turnsPlane, holdsPlane = false } = strategyOf(scenario.strategy)
  const lastSeen = scenario.observedStatesOf(satellite).at(-1)?.epoch
  const real = lastSeen === undefined ? null : { lastSeen, notBefore: scenario.notBefore }
  return { end, turnsPlane, holdsPlane, real }
}

/** When a correction that turns the planes is half done, and the lattice broken on purpose. */
export function pausesOf(
  { corrections }: Schedule,
  periodS: number,
  satellites: readonly PlacedSatellite[],
  { burns }: ResolvedScenario['strategy'],
): { from: number; to: Instant }[] {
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
  return windows
    .filter((_, index) => turnsPlane(corrections[index]))
    .map(({ from, to }) => ({ from: from - reachS, to: later(to, reachS) }))
}

/** Evenly spread instants at which to compare the satellites, fewer for a large fleet. One in a pause moves to its end. */
export function latticeSampleEpochs(
  schedule: Schedule,
  periodS: number,
  satellites: readonly PlacedSatellite[],
  strategy: ResolvedScenario['strategy'],
): Instant[] {
  const { start, end } = schedule
  const pauses = pausesOf(schedule, periodS, satellites, strategy)
  // A million samples in all bound the size of the stored plan.
  const count = Math.max(48, Math.min(MAX_LATTICE_SAMPLES, Math.floor(1e6 / satellites.length)))
  const epochs = Array.from({ length: count + 1 }, (_, index) => {
    const epoch = later(start, ((end - start) * index) / count)
    const pause = pauses.find(({ from, to }) => from < epoch && epoch <= to)
    return pause ? later(pause.to, 1) : epoch
  })
  return [...new Set(epochs)].sort((a, b) => a - b)
}
