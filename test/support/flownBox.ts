import { EARTH } from '../../src/main/astro/environment/earth'
import { earthRotationAngleRad } from '../../src/main/astro/environment/earthOrientation'
import { DRAG } from '../../src/main/astro/forces/drag'
import { accelerationKmps2 } from '../../src/main/astro/forces/Force'
import { degrees, wrapSigned } from '../../src/main/astro/math/angles'
import { toElements } from '../../src/main/astro/orbits/elements'
import { flyEvents } from '../../src/main/planning/model/flyEvents'
import { resolveScenario } from '../../src/main/planning/scenario/resolveScenario'

function flyPlan(plan, index) {
  const { id, initial } = plan.satellites[index]
  const propagator = resolveScenario(plan.scenario).propagatorOf(id)
  const flight = flyEvents(
    propagator,
    initial,
    plan.burns.filter(({ satellite }) => satellite === id),
  )
  return { flight, forces: propagator.forces }
}

/** A satellite's flight through its burns, on the equator of date. */
export function flightOf(plan, index = 0) {
  const { flight, forces } = flyPlan(plan, index)
  return (epoch) => forces.toEquatorial(flight.stateAt(epoch))
}

/** The furthest from a longitude and from the equator, hour by hour, in degrees. */
export function geostationaryExcursion(plan, longitudeDeg, end = plan.end) {
  const stateAt = flightOf(plan)
  const worst = { longitudeDeg: 0, latitudeDeg: 0 }
  for (let epoch = plan.start; epoch <= end; epoch += 3600) {
    const [x, y, z] = stateAt(epoch).positionKm
    const eastDeg = degrees(
      wrapSigned(Math.atan2(y, x) - earthRotationAngleRad(epoch) - (longitudeDeg * Math.PI) / 180),
    )
    worst.longitudeDeg = Math.max(worst.longitudeDeg, Math.abs(eastDeg))
    worst.latitudeDeg = Math.max(
      worst.latitudeDeg,
      Math.abs(degrees(Math.atan2(z, Math.hypot(x, y)))),
    )
  }
  return worst
}

/** How far a geostationary plane tilts over the plan with no burn, as a Δv. */
export function tiltMps(plan) {
  const stateAt = flightOf({ ...plan, burns: [] })
  const [first, last] = [plan.start, plan.end].map((epoch) => {
    const { inclinationRad, raanRad } = toElements(stateAt(epoch))
    return [inclinationRad * Math.cos(raanRad), inclinationRad * Math.sin(raanRad)]
  })
  return (
    1000 * Math.sqrt(EARTH.muKm3PerS2 / 42_164) * Math.hypot(last[0] - first[0], last[1] - first[1])
  )
}

/** The Δv that drag takes from a satellite along its planned flight: the deceleration, summed. */
export function dragMps(plan, index = 0) {
  const { flight, forces } = flyPlan(plan, index)
  const drag = DRAG.create(forces, EARTH.radiusKm)
  const stepS = 487
  let sumMps = 0
  for (let epoch = plan.start; epoch < plan.end; epoch += stepS) {
    const state = flight.stateAt(epoch)
    sumMps += 1000 * stepS * Math.hypot(...accelerationKmps2(drag, state, forces.massOf(state)))
  }
  return sumMps
}
