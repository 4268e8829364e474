/** Whether a scenario's slots, once generated, suit their boxes, cycles and forces. */
import { BOX_FIELDS } from '../../../shared/box'
import type { Problem } from '../../../shared/InputError'
import type { Box, Orbit, Scenario } from '../../../shared/scenario'
import { EARTH, REENTRY_HEIGHT_KM } from '../../astro/environment/earth'
import { parseForces } from '../../astro/forces/forceTable'
import { degrees } from '../../astro/math/angles'
import { secularRatesOf } from '../../astro/orbits/secularRates'
import { DAY_S } from '../../astro/time/Instant'
import { generateSlots } from '../slots/generateSlots'
import { limitsOf } from '../slots/limits'
import { nearestCycle, revolutionsPerDay } from '../slots/repeatCycle'
import type { Slot } from '../slots/Slot'
import { sizeFieldOf } from './checkOrbit'

/** A cycle or a rate further than this fraction from the first-order one belongs to another orbit. */
const MAX_MISMATCH = 0.01
/** Stored scenarios hold these on slots that they do not all apply to, and must stay valid. */
const TOLERATED: readonly (keyof Box)[] = ['trackDeg', 'alongTrackDeg', 'raanDeg', 'inclinationDeg']

/** A slot, its orbit as written, and the prefix of the paths of its orbit, its cycle and its box. */
interface Written {
  readonly slot: Slot
  readonly orbit: Orbit
  readonly at: string
  readonly repeatAt: string
  readonly boxAt: string
}

export function* slotProblems(scenario: Scenario): Generator<Problem> {
  const hasDrag = parseForces(scenario.forces)?.includes('drag')
  for (const written of writtenSlots(scenario)) {
    const name = scenario.slots ? `slot ${written.slot.id}` : 'the orbit'
    if (hasDrag) yield* dragProblems(written)
    yield* rateProblems(written, scenario.fleet !== undefined)
    // The planner flies a lattice's orbit, and so judges it more finely.
    if (scenario.slots) yield* mismatches(written, name)
    yield* boxProblems(written, name, scenario.fleet !== undefined)
    yield* swingProblems(written, name)
  }
}

/** The slots of a lattice are all alike, so the first stands for them. */
function writtenSlots(scenario: Scenario): Written[] {
  const lattice = { planes: 1, satellitesPerPlane: 1, configuration: 0 }
  return generateSlots({ ...scenario, lattice }, false).map((slot, index) => {
    const own = scenario.slots?.[index]
    const at = own ? `slots.${index}.` : ''
    const [repeatAt, boxAt] = [own?.repeat ? at : '', own?.box ? at : '']
    return { slot, orbit: (own ?? scenario).orbit, at, repeatAt, boxAt }
  })
}

function* dragProblems({ slot: { elements }, orbit, at }: Written): Generator<Problem> {
  const heightKm = elements.semiMajorAxisKm * (1 - elements.eccentricity) - EARTH.radiusKm
  if (heightKm >= REENTRY_HEIGHT_KM) return
  yield {
    field: sizeFieldOf(orbit, at),
    message: `puts the perigee ${Math.floor(heightKm)} km up, and with drag an orbit re-enters at ${REENTRY_HEIGHT_KM} km; raise it, or lower the eccentricity`,
  }
}

function* rateProblems({ slot, orbit, at }: Written, isRealFleet: boolean): Generator<Problem> {
  const hasPhaseRate = orbit.phaseRateDegPerDay !== undefined
  const areNeeded = isRealFleet && slot.rates === null
  if (hasPhaseRate === (orbit.raanRateDegPerDay !== undefined) && !areNeeded) return
  yield {
    field: `${at}orbit.${hasPhaseRate ? 'raan' : 'phase'}RateDegPerDay`,
    message: `is missing; give both of the slots' rates${isRealFleet ? ', which a real fleet needs' : ', or neither'}`,
  }
}

function* mismatches({ slot, orbit, at, repeatAt }: Written, name: string): Generator<Problem> {
  const rates = secularRatesOf(slot.elements)
  const isOff = (given: number, own: number): boolean => Math.abs(given / own - 1) > MAX_MISMATCH
  if (
    slot.repeat &&
    isOff(slot.repeat.revolutions / slot.repeat.siderealDays, revolutionsPerDay(rates))
  )
    yield { field: `${repeatAt}repeat`, message: `does not fit ${name}; ${cycleFor(slot)}` }
  const ownDegPerDay = degrees(rates.phaseRateRadPerS) * DAY_S
  if (isOff(orbit.phaseRateDegPerDay ?? ownDegPerDay, ownDegPerDay)) {
    yield {
      field: `${at}orbit.phaseRateDegPerDay`,
      message: `does not fit ${name}, which makes about ${ownDegPerDay.toFixed(1)}° a day; correct one of them`,
    }
  }
}

/** A real satellite that is only tracked has a slot with no limit. */
function* boxProblems(
  { slot, orbit, at, boxAt }: Written,
  name: string,
  isReal: boolean,
): Generator<Problem> {
  const fields = (Object.keys(BOX_FIELDS) as (keyof Box)[]).filter(
    (field) => slot.box[field] !== undefined,
  )
  const isTolerated =
    orbit.longitudeDeg === undefined && fields.every((field) => TOLERATED.includes(field))
  const limits = limitsOf(slot)
  if (limits.length === 0 && fields.length === 0 && !isReal) {
    const message = `sets no limit on ${name}; give one or more of ${Object.keys(BOX_FIELDS).join(', ')}`
    yield { field: `${boxAt}box`, message }
  }
  for (const field of fields) {
    const problem = (message: string): Problem => ({ field: `${boxAt}box.${field}`, message })
    const quantity = limitsOf({ ...slot, box: { [field]: slot.box[field] } }).at(0)?.quantity
    const inForce = limits.find((limit) => limit.quantity === quantity)
    if ((field === 'longitudeDeg' || field === 'latitudeDeg') && slot.longitudeRad === null) {
      const instead = field === 'longitudeDeg' ? 'alongTrackDeg or trackDeg' : 'inclinationDeg'
      yield problem(
        `is for a geostationary slot, and ${name} is not one; give orbit.longitudeDeg, or use ${instead}`,
      )
    } else if (field === 'localTimeMinutes' && !slot.isSunSynchronous) {
      yield problem(
        `needs a local time to keep, and ${name} has none; give orbit.localTimeOfAscendingNode, or use raanDeg`,
      )
    } else if (quantity === 'track' && !slot.repeat) {
      yield {
        field: `${at}repeat`,
        message: `is missing, and box.${field} needs a ground track that repeats; ${cycleFor(slot)}, or hold the slot with alongTrackKm instead`,
      }
    } else if (inForce?.field !== field && !isTolerated) {
      yield problem(
        inForce
          ? `limits the same thing as ${inForce.field}; keep one`
          : `limits the node, and ${name} is equatorial and has none; leave it out`,
      )
    }
  }
}

/** A geostationary slot itself swings each day: by i in latitude, and by 2e or i²/4 in longitude. */
function* swingProblems({ slot, orbit, boxAt }: Written, name: string): Generator<Problem> {
  if (slot.longitudeRad === null) return
  const { eccentricity, inclinationRad } = slot.elements
  for (const { quantity, limitDeg, field } of limitsOf(slot)) {
    if (orbit.longitudeDeg === undefined && TOLERATED.includes(field)) continue
    const [swingRad, cause] =
      quantity === 'latitude'
        ? [inclinationRad, 'inclination']
        : 2 * eccentricity > inclinationRad ** 2 / 4
          ? [2 * eccentricity, 'eccentricity']
          : [inclinationRad ** 2 / 4, 'inclination']
    if (quantity === 'inclination' || degrees(swingRad) < limitDeg) continue
    yield {
      field: `${boxAt}box.${field}`,
      message: `cannot be held, since the ${cause} of ${name} swings its ${quantity} by ±${degrees(swingRad).toPrecision(3)}° each day; widen it, or lower the ${cause}`,
    }
  }
}

function cycleFor({ elements }: Slot): string {
  const [revolutions, days] = nearestCycle(revolutionsPerDay(secularRatesOf(elements)))
  return `the nearest cycle is ${revolutions} revolution${revolutions === 1 ? '' : 's'} in ${days} day${days === 1 ? '' : 's'}`
}
