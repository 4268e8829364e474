import { wrapPositive, wrapSigned } from '../../astro/math/angles'
import {
  keplerPeriodS,
  perigeeTurnS,
  toElements,
  toState,
  type Elements,
} from '../../astro/orbits/elements'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { statesAt, type Propagator } from '../../astro/propagation/Propagator'
import { later } from '../../astro/time/Instant'
import { coordinatesOfElements } from './coordinates'
import type { Slot } from './Slot'
import { withoutDrag } from './withoutDrag'

/** a, e cos ω, e sin ω, i, Ω and M + ω, which can be averaged even for a circular orbit. */
export type NonsingularElements = readonly number[]

type Reference = Pick<Slot, 'elements' | 'epoch' | 'isEquatorial'>

/** The mean of equally spaced samples is exact for every harmonic under this. */
const SAMPLES_PER_TURN = 24
/** Each pass gains about the size of J2, three digits. */
const PASSES = 5

export function toNonsingular(elements: Elements, isEquatorial: boolean): NonsingularElements {
  const { semiMajorAxisKm, eccentricity, inclinationRad, meanAnomalyRad } = elements
  const { raanRad, phaseRad } = coordinatesOfElements(elements, isEquatorial)
  const perigeeRad = phaseRad - meanAnomalyRad
  return [
    semiMajorAxisKm,
    eccentricity * Math.cos(perigeeRad),
    eccentricity * Math.sin(perigeeRad),
    inclinationRad,
    raanRad,
    phaseRad,
  ]
}

export function fromNonsingular(elements: NonsingularElements): Elements {
  const [semiMajorAxisKm, x, y, inclinationRad, raanRad, phaseRad] = elements
  const argumentOfPerigeeRad = wrapPositive(Math.atan2(y, x))
  const meanAnomalyRad = wrapPositive(phaseRad - argumentOfPerigeeRad)
  return {
    semiMajorAxisKm,
    eccentricity: Math.hypot(x, y),
    inclinationRad,
    raanRad: wrapPositive(raanRad),
    argumentOfPerigeeRad,
    meanAnomalyRad,
  }
}

/** A slot's osculating elements at its epoch, in GCRF. Mean elements are inverted by fixed-point iteration. */
export function osculatingOf(slot: Slot, propagator: Propagator): Elements {
  const { elements: given, epoch, isEquatorial } = slot
  if (!slot.areElementsMean) return given
  const wanted = toNonsingular(given, isEquatorial)
  // An equatorial orbit has no inclination to average, so it is laid on the equator of date as it is.
  const stateOf = (guess: NonsingularElements): OrbitState => {
    const elements = fromNonsingular(guess)
    if (!isEquatorial) return toState(elements, epoch)
    const argumentOfPerigeeRad =
      elements.argumentOfPerigeeRad - Math.sign(Math.cos(given.inclinationRad)) * given.raanRad
    return propagator.forces.fromEquatorial(
      toState({ ...elements, raanRad: given.raanRad, argumentOfPerigeeRad }, epoch),
    )
  }
  let guess = wanted
  for (let pass = 0; pass < PASSES; pass++) {
    const excess = meanExcess(stateOf(guess), slot, propagator)
    guess = guess.map((value, at) => (isEquatorial && at === 3 ? value : value - excess[at]))
  }
  return isEquatorial ? toElements(stateOf(guess)) : fromNonsingular(guess)
}

/** The mean elements of a state that is near a slot, at the slot's epoch. */
export function meanElementsOf(
  state: OrbitState,
  slot: Reference,
  propagator: Propagator,
): Elements {
  const excess = meanExcess(state, slot, propagator)
  return fromNonsingular(
    toNonsingular(slot.elements, slot.isEquatorial).map((value, at) => value + excess[at]),
  )
}

/** Mean elements are the average over the revolution centred on the epoch, on the equator of date. These are less the slot's. */
function meanExcess(
  state: OrbitState,
  { elements, epoch, isEquatorial }: Reference,
  propagator: Propagator,
): number[] {
  const wanted = toNonsingular(elements, isEquatorial)
  const periodS = keplerPeriodS(elements.semiMajorAxisKm)
  const count = Math.ceil((SAMPLES_PER_TURN * periodS) / perigeeTurnS(toState(elements, epoch)))
  const turns = Array.from({ length: count }, (_, index) => (index + 0.5) / count - 0.5)
  const epochs = turns.map((turn) => later(epoch, turn * periodS))
  const excess = wanted.map(() => 0)
  statesAt(withoutDrag(propagator), state, epochs).forEach((each, index) => {
    toNonsingular(toElements(propagator.forces.toEquatorial(each)), isEquatorial).forEach(
      (value, at) => {
        const difference = value - wanted[at] - (at === 5 ? 2 * Math.PI * turns[index] : 0)
        excess[at] += (at >= 4 ? wrapSigned(difference) : difference) / count
      },
    )
  })
  return excess
}
