import type { Warning } from '../../../shared/plan'
import type { Encounter } from '../../../shared/views'
import { degrees, radians, TURN_RAD, unwrap, wrapSigned } from '../../astro/math/angles'
import type { Elements } from '../../astro/orbits/elements'
import { secularRatesOf } from '../../astro/orbits/secularRates'
import { DAY_S } from '../../astro/time/Instant'
import { limitDegOf } from '../slots/limits'
import type { Slot } from '../slots/Slot'
import {
  axesOf,
  leastSeparationKm,
  orbitGapKm,
  relativePhase,
  separationBoundKm,
  type OrbitAxes,
} from './separation'

/** The perigee turns during a repeat cycle, so the search is repeated at this spacing, a dozen times at most. */
const PERIGEE_STEP_RAD = radians(2)
const MAX_PERIGEES = 12
/** The size of J2's short-period terms in a low orbit, which this two-body search leaves out. */
const COLLISION_KM = 10
/** Where two orbits cross, those terms lift both alike, so a smaller gap in height is enough. */
const CROSSING_KM = 1
/** A pair keeps pace if one gains less than this on the other in a revolution. */
const PACE_KM = 1
/** How far ahead slots with no repeat cycle are followed. */
const SPAN_S = 30 * DAY_S
/** Nearer by less than a millimetre is a tie, which the first pair wins. */
const TIE_KM = 1e-6
const SAME_ANGLE_RAD = 1e-9

/** The two slots that come nearest, or a pair that is further apart but more of a danger. */
export function closestPair(slots: readonly Slot[]): Encounter | null {
  const isRegular = isLattice(slots)
  const closest = isRegular ? closestToFirst(slots) : closestOfAll(slots)
  if (!closest) return null
  const pair = slots.filter(({ id }) => closest.satellites.includes(id))
  return areCollocated(pair, closest.distanceKm) ? { ...closest, kind: 'collocated' } : closest
}

export function collisionWarning(closest: Encounter | null): Warning | null {
  if (!closest) return null
  const { kind, distanceKm } = closest
  const [pair, apart] = [closest.satellites.join(' and '), `${distanceKm.toFixed(1)} km`]
  const warning = (severity: Warning['severity'], message: string, advice: string): Warning => ({
    code: 'collision',
    severity,
    satellites: closest.satellites,
    message,
    advice,
    epoch: null,
  })
  if (kind === 'collocated') {
    return warning(
      'caution',
      `${pair} are collocated: their slots come within ${apart}, and each is planned without regard to the other.`,
      'Check their separation in eccentricity and inclination before you approve a burn.',
    )
  }
  if (distanceKm >= (kind === 'passing' ? CROSSING_KM : COLLISION_KM)) return null
  if (kind === 'passing') {
    return warning(
      'caution',
      `The slots of ${pair} drift past each other, and their heights differ by only ${apart} where their orbits meet.`,
      'Screen their passes for conjunctions, or part their heights.',
    )
  }
  return kind === 'paced'
    ? warning(
        'serious',
        `The slots of ${pair} pass ${apart} apart on every revolution.`,
        'Move one of them along its orbit.',
      )
    : warning(
        'serious',
        `This lattice collides: ${pair} pass ${apart} apart, as does every pair placed like them.`,
        'Try another configuration number, phase step or inclination. The Design view shows the distance as you type.',
      )
}

/** Whether the slots are alike and evenly stepped, as in a Walker pattern or a star. */
function isLattice(slots: readonly Slot[]): boolean {
  const first = slots[0].elements
  const perPlane = slots.filter(({ plane }) => plane === 0).length
  const next = slots.at(perPlane)?.elements ?? first
  const isSame = (aRad: number, bRad: number): boolean =>
    Math.abs(wrapSigned(aRad - bRad)) < SAME_ANGLE_RAD
  const stepped = (key: 'raanRad' | 'meanAnomalyRad', plane: number): number =>
    first[key] + plane * (next[key] - first[key])
  return slots.every(({ elements, rates }, index) => {
    const plane = Math.floor(index / perPlane)
    return (
      (
        ['semiMajorAxisKm', 'eccentricity', 'inclinationRad', 'argumentOfPerigeeRad'] as const
      ).every((key) => elements[key] === first[key]) &&
      rates?.phaseDegPerDay === slots[0].rates?.phaseDegPerDay &&
      isSame(elements.raanRad, stepped('raanRad', plane)) &&
      isSame(
        elements.meanAnomalyRad,
        stepped('meanAnomalyRad', plane) + (TURN_RAD * index) / perPlane,
      )
    )
  })
}

/** Every pair of a lattice or a star is placed like one with the first slot, so only those are searched. */
function closestToFirst([first, ...others]: readonly Slot[]): Encounter | null {
  let closest: Encounter | null = null
  for (const argumentOfPerigeeRad of perigeesOf(first)) {
    const own = axesOf({ ...first.elements, argumentOfPerigeeRad })
    for (const { id, elements } of others) {
      const withinKm: number = (closest?.distanceKm ?? Infinity) - TIE_KM
      const distanceKm = separationKm(own, axesOf({ ...elements, argumentOfPerigeeRad }), withinKm)
      if (distanceKm < withinKm) closest = { satellites: [first.id, id], distanceKm }
    }
  }
  return closest
}

/**
 * Slots of different periods that come into phase within the span can meet wherever their orbits do.
 * Any other pair is nearest at one end of the span.
 */
function closestOfAll(slots: readonly Slot[]): Encounter | null {
  const moving = slots.map(movementOf)
  const nearest: { paced?: Encounter; passing?: Encounter } = {}
  for (const [index, a] of moving.entries()) {
    for (let other = index + 1; other < moving.length; other++) {
      const b = moving[other]
      const startRad = leadRad(a.start, b.start)
      const endRad = unwrap(leadRad(a.end, b.end), startRad + b.travelRad - a.travelRad)
      const passes =
        Math.abs(b.travelRad - a.travelRad) > SAME_ANGLE_RAD &&
        Math.floor(startRad / TURN_RAD) !== Math.floor(endRad / TURN_RAD)
      const gainKm = TURN_RAD * a.start.elements.semiMajorAxisKm * (b.travelRad / a.travelRad - 1)
      const kind = Math.abs(gainKm) < PACE_KM ? 'paced' : 'passing'
      const withinKm = (nearest[kind]?.distanceKm ?? Infinity) - TIE_KM
      const distanceKm = passes
        ? orbitGapKm(a.start, b.start)
        : Math.min(separationKm(a.start, b.start, withinKm), separationKm(a.end, b.end, withinKm))
      if (distanceKm < withinKm) nearest[kind] = { satellites: [a.id, b.id], distanceKm, kind }
    }
  }
  const { paced, passing } = nearest
  if (!paced || !passing) return paced ?? passing ?? null
  return paced.distanceKm < Math.max(COLLISION_KM, passing.distanceKm) ? paced : passing
}

function separationKm(a: OrbitAxes, b: OrbitAxes, withinKm: number): number {
  return separationBoundKm(a, b) > withinKm
    ? Infinity
    : leastSeparationKm(a.elements, b.elements, withinKm)
}

function leadRad(a: OrbitAxes, b: OrbitAxes): number {
  const [cosine, sine] = relativePhase(a, b)
  return Math.atan2(sine, cosine)
}

/** A slot at each end of the span, and how far it goes along its orbit. A slot keeps its perigee. */
function movementOf({ id, elements, rates }: Slot): {
  id: string
  start: OrbitAxes
  end: OrbitAxes
  travelRad: number
} {
  const natural = secularRatesOf(elements)
  const [raanRad, phaseRad] = rates
    ? [rates.raanDegPerDay, rates.phaseDegPerDay].map((each) => (radians(each) * SPAN_S) / DAY_S)
    : [natural.raanRateRadPerS * SPAN_S, natural.phaseRateRadPerS * SPAN_S]
  const end: Elements = {
    ...elements,
    raanRad: elements.raanRad + raanRad,
    meanAnomalyRad: wrapSigned(elements.meanAnomalyRad + phaseRad),
  }
  const travelRad = phaseRad + raanRad * Math.cos(elements.inclinationRad)
  return { id, start: axesOf(elements), end: axesOf(end), travelRad }
}

/** Geostationary slots whose boxes overlap, or that are as near as a collision. */
function areCollocated([a, b]: readonly Slot[], distanceKm: number): boolean {
  if (a.longitudeRad === null || b.longitudeRad === null) return false
  const reachDeg = limitDegOf(a, 'longitude') + limitDegOf(b, 'longitude')
  const apartDeg = degrees(Math.abs(wrapSigned(a.longitudeRad - b.longitudeRad)) + SAME_ANGLE_RAD)
  return distanceKm < COLLISION_KM || (apartDeg < reachDeg && reachDeg < Infinity)
}

/** Arguments of perigee over a repeat cycle, as J2 turns it. */
function perigeesOf({ elements, repeat }: Slot): number[] {
  const { perigeeRateRadPerS, phaseRateRadPerS } = secularRatesOf(elements)
  const spanS = repeat ? (TURN_RAD * repeat.revolutions) / phaseRateRadPerS : SPAN_S
  const turnedRad = perigeeRateRadPerS * spanS
  const steps =
    elements.eccentricity === 0
      ? 0
      : Math.min(MAX_PERIGEES, Math.round(Math.abs(turnedRad) / PERIGEE_STEP_RAD))
  return Array.from(
    { length: steps + 1 },
    (_, step) => elements.argumentOfPerigeeRad + (turnedRad * step) / Math.max(1, steps),
  )
}
