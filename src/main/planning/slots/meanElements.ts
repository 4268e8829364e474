import { wrapPositive, wrapSigned } from '../../astro/math/angles'
import {
  keplerPeriodS,
  perigeeTurnS,
  toElements,
  toState,
  type Elements,
} from '../../astro/orbits/elements'
import { statesAt, type Propagator } from '../../astro/propagation/Propagator'
import { later } from '../../astro/time/Instant'
import { coordinatesOfElements } from './coordinates'
import type { Slot } from './Slot'
import { withoutDrag } from './withoutDrag'

/** a, e cos ω, e sin ω, i, Ω and M + ω, which can be averaged even for a circular orbit. */
export type NonsingularElements = readonly number[]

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

/**
 * A slot's osculating elements at its epoch. Mean elements are defined numerically, as the average
 * over the revolution centred on the epoch, and inverted by fixed-point iteration.
 */
export function osculatingOf(slot: Slot, propagator: Propagator): Elements {
  const { elements: given, epoch, isEquatorial } = slot
  if (!slot.areElementsMean) return given
  const wanted = toNonsingular(given, isEquatorial)
  const periodS = keplerPeriodS(given.semiMajorAxisKm)
  const count = Math.ceil((SAMPLES_PER_TURN * periodS) / perigeeTurnS(toState(given, epoch)))
  const turns = Array.from({ length: count }, (_, index) => (index + 0.5) / count - 0.5)

  const conservative = withoutDrag(propagator)
  let guess = wanted
  for (let pass = 0; pass < PASSES; pass++) {
    const epochs = turns.map((turn) => later(epoch, turn * periodS))
    const excess = wanted.map(() => 0)
    statesAt(conservative, toState(fromNonsingular(guess), epoch), epochs).forEach(
      (state, index) => {
        toNonsingular(
          toElements(isEquatorial ? state : propagator.forces.toEquatorial(state)),
          isEquatorial,
        ).forEach((value, at) => {
          const difference = value - wanted[at] - (at === 5 ? 2 * Math.PI * turns[index] : 0)
          excess[at] += (at >= 4 ? wrapSigned(difference) : difference) / count
        })
      },
    )
    // An equatorial orbit has no inclination to average.
    guess = guess.map((value, at) => (isEquatorial && at === 3 ? value : value - excess[at]))
  }
  return fromNonsingular(guess)
}
