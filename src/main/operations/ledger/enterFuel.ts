/** The entries that are not steps of a burn. */
import { InputError } from '../../../shared/InputError'
import type { OtherUse } from '../../../shared/operations'
import { norm, type Vector3 } from '../../astro/math/vector'
import { formatDate, formatUtc, roundToMillisecond, type Instant } from '../../astro/time/Instant'
import { now } from '../../clock'
import type { Entry, NewEntry, Signature } from '../../planning/log/Entry'
import { checkEpoch } from '../../planning/scenario/checkEpoch'
import type { Fleet } from '../plans/Fleet'
import type { Amendment } from './amendLog'

export interface FuelEntry {
  readonly satellite: string
  readonly kind: OtherUse | 'gauging'
  /** Now, if absent. */
  readonly epoch?: string
  readonly deltaVMps?: number
  /** A use with a vector is flown by the next plan. */
  readonly deltaVRtnMps?: Vector3
  readonly propellantKg?: number
}

/** Returns whether the entry is new: the same one again changes nothing. */
export function enterFuel(
  fleet: Fleet,
  given: FuelEntry,
  signature: Signature,
): Amendment<boolean> {
  const { kind, deltaVRtnMps, propellantKg } = given
  const satellite = fleet.satellite(given.satellite).id
  const amounts = [given.deltaVMps, deltaVRtnMps, propellantKg].filter(
    (amount) => amount !== undefined,
  )
  if (kind === 'gauging' && (propellantKg === undefined || amounts.length > 1)) {
    throw InputError.at('propellantKg', 'is what a gauging needs: the propellant found in the tank')
  }
  if (amounts.length !== 1)
    throw InputError.at('', 'Give one amount: a Δv, a Δv vector, or a mass of propellant.')
  const { propellantKg: loadedKg } = fleet.account(satellite).spacecraft
  if (kind === 'gauging' && (propellantKg ?? 0) > 1.5 * loadedKg) {
    throw InputError.at(
      'propellantKg',
      `is far more than the ${loadedKg} kg loaded; give the propellant alone, in kg`,
    )
  }

  const entry: NewEntry = {
    kind,
    satellite,
    epoch: epochOf(fleet, given.epoch),
    deltaVMps: deltaVRtnMps ? norm(deltaVRtnMps) : given.deltaVMps,
    vector: deltaVRtnMps && { frame: 'rtn', mps: deltaVRtnMps },
    propellantKg,
    ...signature,
  }
  const facts = (each: NewEntry): string =>
    JSON.stringify([
      each.kind,
      each.deltaVMps?.toFixed(9),
      each.propellantKg?.toFixed(9),
      each.vector,
    ])
  const isKnown = fleet.logbook
    .standingFor(satellite)
    .some((other) => Math.abs(other.epoch - entry.epoch) < 1e-4 && facts(other) === facts(entry))
  return { entries: isKnown ? [] : [entry], result: !isKnown }
}

/** Sets the achieved-to-commanded ratio for later burns: the one given, or else the one measured so far. */
export function calibrate(
  fleet: Fleet,
  id: string,
  given: number | undefined,
  signature: Signature,
): Amendment<number> {
  const satellite = fleet.satellite(id).id
  const { ratio: measured, appliedRatio } = fleet.account(satellite).thruster()
  const ratio = given ?? measured
  if (ratio === null)
    throw InputError.at('ratio', `is not known yet; record a burn of ${satellite} first`)
  if (!(ratio >= 0.5 && ratio <= 2))
    throw InputError.at('ratio', `must be from 0.5 to 2, not ${ratio}`)
  const entry: NewEntry = {
    kind: 'calibration',
    satellite,
    epoch: roundToMillisecond(now()),
    ratio,
    ...signature,
  }
  return { entries: Math.abs(ratio - appliedRatio) < 1e-12 ? [] : [entry], result: ratio }
}

/** Corrects a mistake. Both entries stay in the log. */
export function reverseEntry(fleet: Fleet, id: number, signature: Signature): Amendment<null> {
  const { logbook } = fleet

  const refuse = (why: string): never => {
    throw InputError.at('entry', `${id} ${why}`)
  }
  if (signature.reason.trim() === '')
    throw InputError.at('reason', 'is missing; say what was wrong')
  const entry =
    logbook.entries.find((each) => each.id === id) ?? refuse("is not in this constellation's log")
  if (entry.kind === 'reversal') refuse('is itself a reversal; enter the original again instead')
  if (logbook.reversalOf(id) !== null) refuse('is already reversed')
  const last = entry.burn ? logbook.lastStepOf(entry.burn.id) : entry
  if (last !== entry)
    refuse(`is not the latest step of its burn; reverse entry ${last?.id ?? ''} first`)
  const { burn, kind } = entry
  const standIn =
    (kind === 'cancelled' || kind === 'failed') &&
    burn &&
    fleet.otherAttempts(burn).find(
      (other) =>
        other.attempt > burn.attempt &&
        // One that was decided on before any replan is another burn of the campaign, and no retry.
        (logbook.lastStepOf(other.id)?.planId ?? Infinity) > (entry.planId ?? 0) &&
        ['approved', 'executed'].includes(logbook.statusOf(other.id)),
    )
  if (standIn) refuse(`has been made up for by ${standIn.id}; cancel or reverse that first`)
  return { entries: [reversalOf(entry, signature)], result: null }
}

export function reversalOf(
  { id, satellite, epoch, burn, planId, simulated }: Entry,
  signature: Signature,
): NewEntry {
  return { kind: 'reversal', reverses: id, satellite, epoch, burn, planId, simulated, ...signature }
}

function epochOf({ plan: { summary } }: Fleet, text: string | undefined): Instant {
  const epoch = roundToMillisecond(text === undefined ? now() : checkEpoch(text, 'epoch'))
  if (epoch >= summary.start && epoch <= Math.max(summary.end, now())) return epoch
  const [from, to] = [summary.start, summary.end].map(formatDate)
  throw InputError.at(
    'epoch',
    `must lie within the plan, ${from} to ${to}, not ${formatUtc(epoch)}`,
  )
}
