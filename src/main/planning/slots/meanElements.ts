import type { Scenario } from '../../../shared/scenario'
import type { ForceModel } from '../../astro/forces/ForceModel'
import { wrapPositive, wrapSigned } from '../../astro/math/angles'
import { keplerPeriodS, toElements, toState, type Elements } from '../../astro/orbits/elements'
import { propagate } from '../../astro/propagation/propagate'
import { perigeeTurnS } from '../../astro/propagation/stepSize'
import { later, parseUtc } from '../../astro/time/Instant'
import { isEquatorial, placeOfElements } from './lattice'

/** a, the eccentricity vector, i, Ω and the phase. These can be averaged, even for a round orbit. */
export type NonsingularElements = readonly number[]

const SAMPLES_PER_TURN = 24
const PASSES = 5

export function toNonsingular(elements: Elements, isFlat: boolean): NonsingularElements {
  const { semiMajorAxisKm, eccentricity, inclinationRad, meanAnomalyRad } = elements
  const { raanRad, phaseRad } = placeOfElements(elements, isFlat)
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

export function fromNonsingular([
  semiMajorAxisKm,
  x,
  y,
  inclinationRad,
  raanRad,
  phaseRad,
]: NonsingularElements): Elements {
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

/** A slot's elements as they must be flown. Mean ones are an average over the revolution around the epoch. */
export function osculatingOf(given: Elements, scenario: Scenario, forces: ForceModel): Elements {
  if (scenario.orbit.elements === 'osculating') return given
  const [epoch, isFlat] = [parseUtc(scenario.epoch), isEquatorial(scenario)]
  const wanted = toNonsingular(given, isFlat)
  const periodS = keplerPeriodS(given.semiMajorAxisKm)
  const count = Math.ceil((SAMPLES_PER_TURN * periodS) / perigeeTurnS(toState(given, epoch)))
  const turns = Array.from({ length: count }, (_, index) => (index + 0.5) / count - 0.5)

  let guess = wanted
  for (let pass = 0; pass < PASSES; pass++) {
    const epochs = turns.map((turn) => later(epoch, turn * periodS))
    const excess = wanted.map(() => 0)
    propagate(toState(fromNonsingular(guess), epoch), epochs, forces).forEach((state, index) => {
      toNonsingular(toElements(isFlat ? state : forces.toEquatorial(state)), isFlat).forEach(
        (value, at) => {
          const difference = value - wanted[at] - (at === 5 ? 2 * Math.PI * turns[index] : 0)
          excess[at] += (at >= 4 ? wrapSigned(difference) : difference) / count
        },
      )
    })
    // An equatorial orbit has no tilt to take an average of.
    guess = guess.map((value, at) => (isFlat && at === 3 ? value : value - excess[at]))
  }
  return fromNonsingular(guess)
}
