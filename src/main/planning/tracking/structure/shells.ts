/** Sorts satellites into shells, which share a period, and each shell into planes. */
import { radians, TURN_RAD, wrapPositive } from '../../../astro/math/angles'
import { median } from '../../../astro/math/statistics'
import type { Instant } from '../../../astro/time/Instant'
import { MAX_ECCENTRICITY_OFFSET } from '../../scenario/members'
import { isNearEquatorial } from '../../slots/coordinates'
import type { SlotRates } from '../../slots/secularMotion'
import { regimeOf, type Regime } from '../observedTrend'
import type { TrackedOrbit } from '../trackOrbit'

/** A satellite that may be given a slot. Its rates are its long-run ones, if its history shows any. */
export interface ShellMember extends SlotRates {
  readonly id: string
  readonly orbit: TrackedOrbit
  readonly regime: Regime
  /** From its last data to the epoch of the slots. */
  readonly ageS: number
  /** At the epoch of the slots. */
  readonly raanRad: number
}

/**
 * How far apart the satellites of one shell may be in inclination, and neighbours in one plane in Ω.
 * Nobody corrects a high orbit's plane, so the Sun and Moon spread it.
 */
const SPREAD_RAD: Readonly<Record<Regime, { inclination: number; raan: number }>> = {
  low: { inclination: radians(0.15), raan: radians(8) },
  medium: { inclination: radians(1), raan: radians(8) },
  high: { inclination: radians(4), raan: radians(16) },
  geosynchronous: { inclination: radians(4), raan: radians(16) },
}
/** As a fraction of the phase rate: 300 m of height in a low orbit, which is what one element set may be out by. */
const RATE_SPREAD = { low: 6e-5, other: 1e-4 }
/** A gap in Ω under this share of the spread tells nothing of where a plane ends. */
const MIN_GAP_SHARE = 1 / 16
/** Spares wait, and new satellites climb, within this of their shell's inclination and this share of its apogee. */
const FAMILY = { inclinationRad: radians(1.5), apogeeShare: 0.15 }
/** A transfer orbit, or a launch that fell short, is this much more eccentric, and may lack part of a plane change. */
const TRANSFER = { eccentricity: 0.1, inclinationRad: radians(10) }

export function toCandidate(id: string, orbit: TrackedOrbit, epoch: Instant): ShellMember {
  const { raanRateRadPerS, phaseRateRadPerS } = orbit.trend?.line ?? orbit.motion
  const ageS = epoch - orbit.fit.state.epoch
  const raanRad = wrapPositive(orbit.motion.raanRad + raanRateRadPerS * ageS)
  return { id, orbit, regime: regimeOf(orbit), ageS, raanRad, raanRateRadPerS, phaseRateRadPerS }
}

/** Its phase at the epoch of the slots, if it has kept to that rate since it was seen. */
export function phaseAt({ orbit, ageS }: ShellMember, phaseRateRadPerS: number): number {
  return orbit.motion.phaseRad + phaseRateRadPerS * ageS
}

export function medianOf(group: readonly ShellMember[], of: (each: ShellMember) => number): number {
  return median(group.map(of))
}

export function isEquatorial({ orbit }: ShellMember): boolean {
  return isNearEquatorial(orbit.average.inclinationRad)
}

/** The largest first. Each is the most satellites left whose rates lie within the spread of one of them. */
export function shellsOf(candidates: readonly ShellMember[]): ShellMember[][] {
  const sorted = candidates.toSorted((a, b) => a.phaseRateRadPerS - b.phaseRateRadPerS)
  const neighbours = sorted.map((centre, at) => {
    const spread = centre.phaseRateRadPerS * RATE_SPREAD[centre.regime === 'low' ? 'low' : 'other']
    let [from, to] = [at, at + 1]
    while (from > 0 && centre.phaseRateRadPerS - sorted[from - 1].phaseRateRadPerS < spread) from--
    while (to < sorted.length && sorted[to].phaseRateRadPerS - centre.phaseRateRadPerS < spread)
      to++
    return sorted.slice(from, to).filter((other) => areAlike(centre, other))
  })
  const left = new Set(sorted)
  const shells = neighbours
    .sort((a, b) => b.length - a.length)
    .map((near) => near.filter((each) => left.delete(each)))
  return shells.filter((shell) => shell.length > 0).sort((a, b) => b.length - a.length)
}

/** Each of `strays` joins any shell that it now keeps pace with, as one does that has just changed its place. */
export function withRejoined(
  shells: readonly ShellMember[][],
  strays: readonly ShellMember[],
): ShellMember[][] {
  const rates = shells.map((shell) => medianOf(shell, (each) => each.phaseRateRadPerS))
  const joined = shells.map((shell) => [...shell])
  for (const stray of strays) {
    const { phaseRateRadPerS } = stray.orbit.motion
    const at = shells.findIndex(
      ([first], index) =>
        Math.abs(phaseRateRadPerS / rates[index] - 1) < RATE_SPREAD.other && areAlike(first, stray),
    )
    if (at >= 0)
      joined[at].push({ ...stray, phaseRateRadPerS, orbit: { ...stray.orbit, trend: undefined } })
  }
  return joined
}

function areAlike(a: ShellMember, b: ShellMember): boolean {
  const gap = Math.abs(a.orbit.average.eccentricity - b.orbit.average.eccentricity)
  return gap < MAX_ECCENTRICITY_OFFSET && areAlikeInclined(a, b)
}

function areAlikeInclined(a: ShellMember, b: ShellMember, toleranceRad = 0): boolean {
  const gapRad = Math.abs(a.orbit.average.inclinationRad - b.orbit.average.inclinationRad)
  return (
    isEquatorial(a) === isEquatorial(b) &&
    gapRad < Math.max(toleranceRad, SPREAD_RAD[a.regime].inclination)
  )
}

/** Whether `other` could be on its way to or from the shell of `member`, on a transfer orbit too. */
export function areOneFamily(member: ShellMember, other: ShellMember): boolean {
  const [own, { semiMajorAxisKm, eccentricity }] = [member.orbit.average, other.orbit.average]
  const isTransfer = eccentricity - own.eccentricity > TRANSFER.eccentricity
  const ratio =
    (semiMajorAxisKm * (1 + eccentricity)) / (own.semiMajorAxisKm * (1 + own.eccentricity))
  return (
    Math.abs(ratio - 1) < FAMILY.apogeeShare &&
    areAlikeInclined(member, other, isTransfer ? TRANSFER.inclinationRad : FAMILY.inclinationRad)
  )
}

/** In order of Ω. The gaps between neighbours are sorted, and those above the greatest jump divide planes. */
export function planesOf(shell: readonly ShellMember[]): ShellMember[][] {
  const sorted = shell.toSorted((a, b) => a.raanRad - b.raanRad)
  const before = sorted.map(({ raanRad }, at) =>
    at === 0
      ? raanRad + TURN_RAD - sorted[sorted.length - 1].raanRad
      : raanRad - sorted[at - 1].raanRad,
  )
  const maxRad = SPREAD_RAD[shell[0].regime].raan
  const minRad = MIN_GAP_SHARE * maxRad
  const gaps = [minRad, ...before.filter((gapRad) => gapRad > minRad).sort((a, b) => a - b)]
  const jumps = gaps.map((gapRad, at) =>
    gapRad > maxRad ? 0 : Math.min(gaps.at(at + 1) ?? 0, 3 * maxRad) / gapRad,
  )
  const limitRad = gaps[jumps.indexOf(Math.max(...jumps))]
  const starts = [...before.keys()].filter((at) => before[at] > limitRad)
  if (starts.length === 0) return [sorted]
  return starts.map((from, at) =>
    at + 1 < starts.length
      ? sorted.slice(from, starts[at + 1])
      : [...sorted.slice(from), ...sorted.slice(0, starts[0])],
  )
}
