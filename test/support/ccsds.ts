/** Reads and flies exported KVN from its text alone, as whoever receives it must. */
import { norm, subtract, unit } from '../../src/main/astro/math/vector'
import { afterImpulse, fromRtn } from '../../src/main/astro/orbits/OrbitState'
import { statesAt } from '../../src/main/astro/propagation/Propagator'
import { parseUtc } from '../../src/main/astro/time/Instant'
import { propagatorOf } from './propagation'
import { rungeKutta } from './rungeKutta'

export const pairsOf = (kvn) =>
  [...kvn.matchAll(/^(\w+) *= (.*?)( \[.*\])?$/gm)].map(([, key, value]) => [key, value])

export const missM = (a, b) => 1000 * norm(subtract(a.positionKm, b.positionKm))

/** The comments of the header, as one text. */
export const topOf = (kvn) =>
  kvn
    .split('CREATION_DATE')[0]
    .replace(/^CCSDS.*\n/, '')
    .replace(/\n?COMMENT /g, ' ')
    .trim()

const toState = ([time, ...values]) => ({
  time,
  epoch: parseUtc(time),
  positionKm: values.slice(0, 3).map(Number),
  velocityKmps: values.slice(3, 6).map(Number),
})

export function segmentsOf(oem) {
  return oem
    .split('META_START')
    .slice(1)
    .map((segment) => {
      const [metadata, data] = segment.split('META_STOP')
      const rows = data.trim().split('\n')
      return {
        metadata,
        keys: Object.fromEntries(pairsOf(metadata)),
        states: rows.map((row) => toState(row.split(' '))),
      }
    })
}

/** By the Lagrange polynomial that the segment recommends. */
export function interpolate({ keys, states }, epoch) {
  const count = Number(keys.INTERPOLATION_DEGREE) + 1
  const middle = states.findLastIndex((state) => state.epoch <= epoch) + 1
  const first = Math.max(0, Math.min(states.length - count, middle - Math.floor(count / 2)))
  const nodes = states.slice(first, first + count)
  const weightOf = (node) =>
    nodes.reduce(
      (w, other) => (other === node ? w : (w * (epoch - other.epoch)) / (node.epoch - other.epoch)),
      1,
    )
  const along = (axis) =>
    nodes.reduce((sum, node) => sum + weightOf(node) * node.positionKm[axis], 0)
  return { positionKm: [0, 1, 2].map(along) }
}

/** The keys before the first maneuver, and then those of each. */
export const blocksOf = (opm) =>
  opm.split(/^(?=MAN_EPOCH_IGNITION)/m).map((block) => Object.fromEntries(pairsOf(block)))

const stateOf = (head) =>
  toState(['EPOCH', 'X', 'Y', 'Z', 'X_DOT', 'Y_DOT', 'Z_DOT'].map((key) => head[key]))

/** The thrust follows from the mass flow, and from the exhaust speed that the rocket equation gives. */
function finiteBurnOf(block, massKg) {
  const deltaVKmps = [block.MAN_DV_1, block.MAN_DV_2, block.MAN_DV_3].map(Number)
  const [durationS, usedKg] = [Number(block.MAN_DURATION), -block.MAN_DELTA_MASS]
  const exhaustMps = (-1000 * norm(deltaVKmps)) / Math.log1p(-usedKg / massKg)
  return {
    ignition: parseUtc(block.MAN_EPOCH_IGNITION),
    durationS,
    thrustN: (exhaustMps * usedKg) / durationS,
    ispS: exhaustMps / 9.80665,
    frame: block.MAN_REF_FRAME.toLowerCase(),
    direction: unit(deltaVKmps),
  }
}

/** For finite burns under J2, by an integrator that shares nothing with the planner's. */
export function flyOpmByRungeKutta(opm, until) {
  const [head, ...maneuvers] = blocksOf(opm)
  let state = { ...stateOf(head), massKg: Number(head.MASS) }
  for (const block of maneuvers) {
    const burn = finiteBurnOf(block, state.massKg)
    state = rungeKutta(rungeKutta(state, burn.ignition - state.epoch), burn.durationS, burn)
  }
  return rungeKutta(state, until - state.epoch)
}

export function flyOpm(opm, until) {
  const [head, ...maneuvers] = blocksOf(opm)
  const says = (pattern) => pattern.test(topOf(opm))
  const propagator = propagatorOf({
    forces: [
      says(/Gravity: EGM96/) ? 'egm96' : 'j2',
      says(/Sun: /) && 'sun',
      says(/Moon: /) && 'moon',
      head.SOLAR_RAD_COEFF && 'pressure',
      says(/umbra/) && 'shadow',
      head.DRAG_COEFF && 'drag',
    ]
      .filter(Boolean)
      .join('+'),
    body: {
      massKg: Number(head.MASS),
      areaM2: Number(head.SOLAR_RAD_AREA),
      reflectivity: Number(head.SOLAR_RAD_COEFF),
      dragAreaM2: Number(head.DRAG_AREA),
      dragCoefficient: Number(head.DRAG_COEFF),
      yBiasNmps2: Number((maneuvers.at(-1) ?? head).USER_DEFINED_Y_BIAS_NMPS2 ?? 0),
    },
  })
  let state = stateOf(head)
  let massKg = Number(head.MASS)
  for (const block of maneuvers) {
    const { MAN_EPOCH_IGNITION, MAN_DELTA_MASS, MAN_DV_1, MAN_DV_2, MAN_DV_3 } = block
    const burn = block.MAN_DURATION > 0 && finiteBurnOf(block, massKg)
    const [before] = statesAt(propagator, state, [parseUtc(MAN_EPOCH_IGNITION)])
    massKg += Number(MAN_DELTA_MASS)
    state = burn
      ? propagator.propagate(before, [], [burn]).stateAt(burn.ignition + burn.durationS)
      : {
          ...afterImpulse(before, fromRtn(before, [MAN_DV_1, MAN_DV_2, MAN_DV_3].map(Number))),
          massKg,
        }
  }
  return statesAt(propagator, state, [until])[0]
}
