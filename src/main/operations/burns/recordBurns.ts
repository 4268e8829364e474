import { InputError, problemsIn } from '../../../shared/InputError'
import type { Recorded } from '../../../shared/operations'
import { degrees } from '../../astro/math/angles'
import { cross, distance, dot, norm, scale, type Vector3 } from '../../astro/math/vector'
import { toRtn } from '../../astro/orbits/OrbitState'
import {
  DAY_S,
  formatDate,
  formatUtc,
  later,
  parseUtc,
  roundToMillisecond,
  type Instant,
} from '../../astro/time/Instant'
import { now } from '../../clock'
import type { FlownBurn } from '../../formats/burnLog/readBurnLog'
import { readCell, readTime } from '../../formats/text/cells'
import type { FramedDeltaV, NewEntry, Signature } from '../../planning/log/Entry'
import type { Burn } from '../../planning/model/Plan'
import type { Amendment } from '../ledger/amendLog'
import type { Fleet } from '../plans/Fleet'
import { stepOf } from './decideBurns'

/** Two records that differ by less than these are the same one, entered twice. */
const SAME_MPS = 1e-9
const SAME_S = 1e-3
/** A thruster is off by a few percent. Further than this from the plan, a figure may be a slip. */
const FAR_FRACTION = 0.1
const FAR_S = 600
const FAR_DEG = 5

/**
 * If `acknowledged` is given, it must name every burn whose record is far from its plan.
 * @throws InputError naming every record at fault, in which case none is stored.
 */
export function recordBurns(
  fleet: Fleet,
  records: readonly FlownBurn[],
  signature: Signature,
  acknowledged?: readonly string[],
): Amendment<Recorded[]> {
  const entries = new Map<string, NewEntry>()
  const result: Recorded[] = []
  const problems = records.flatMap((record) =>
    problemsIn(() => {
      const burn = fleet.burn(record.id)
      const last = entries.get(burn.id) ?? fleet.logbook.lastStepOf(burn.id)
      const flown = record.failed
        ? { epoch: burn.epoch, deltaVMps: 0 }
        : achievedOf(fleet, burn, record)
      const { commandedDeltaVMps } = fleet.report(burn)
      const [seen = burn] = last?.planId
        ? fleet.workspace.plan(last.planId).burns({ id: burn.id })
        : []
      const kind = record.failed ? 'failed' : 'executed'
      const outcome = {
        id: burn.id,
        plannedDeltaVMps: norm(seen.deltaVGcrfMps),
        deltaVMps: flown.deltaVMps,
      }
      if (last?.kind === kind && isRepeat(last, record, flown)) {
        result.push({
          ...outcome,
          epoch: formatUtc(last.epoch),
          outcome: 'unchanged',
          notes: [],
          isFarFromPlan: false,
        })
        return
      }
      if (entries.has(burn.id))
        throw InputError.at('', `${burn.id} is given twice, with different figures`)
      const step = stepOf(fleet, burn, kind)
      const deviations = record.failed ? [] : deviationsOf(burn, flown)
      const isFarFromPlan = deviations.length > 0
      const message = `The record is ${deviations.join(', ')}.`
      if (
        isFarFromPlan &&
        acknowledged &&
        ![burn.id, record.id].some((id) => acknowledged.includes(id))
      )
        throw InputError.at('', `${burn.id} is far from its plan, and not acknowledged. ${message}`)
      entries.set(burn.id, {
        ...step,
        ...flown,
        commandedDeltaVMps,
        operator: record.operator ?? signature.operator,
        reason: record.reason ?? signature.reason,
        failedChecks: isFarFromPlan
          ? [{ code: 'far-from-plan', message, acknowledged: acknowledged !== undefined }]
          : [],
      })
      const notes = record.failed ? [] : [...deviations, ...notesOn(fleet, burn, record, flown)]
      result.push({
        ...outcome,
        epoch: formatUtc(flown.epoch),
        outcome: kind,
        notes,
        isFarFromPlan,
      })
    }).map((problem) => ({ ...problem, place: record.place })),
  )
  if (problems.length > 0) throw new InputError(problems)
  return { entries: [...entries.values()], result }
}

/** A record that was typed in, as opposed to read from a file. */
export function toFlownBurn(typed: {
  id: string
  epoch?: string
  deltaVMps?: number
  deltaVRtnMps?: Vector3
}): FlownBurn {
  const { id, epoch, deltaVMps, deltaVRtnMps } = typed
  return {
    id,
    deltaVMps,
    vector: deltaVRtnMps && { frame: 'rtn', mps: deltaVRtnMps },
    time:
      epoch === undefined
        ? undefined
        : readCell('epoch', epoch, (text) => readTime(text, undefined)),
  }
}

interface Achieved {
  readonly epoch: Instant
  readonly deltaVMps: number
  readonly vector?: FramedDeltaV
}

/** The time and Δv of a flown burn. Whatever the record leaves out is as planned. */
function achievedOf(fleet: Fleet, burn: Burn, record: FlownBurn): Achieved {
  const { start, end, intervalDays } = fleet.plan.summary
  const { time, vector } = record
  const plannedMps = norm(burn.deltaVGcrfMps)
  const deltaVMps = vector ? norm(vector.mps) : (record.deltaVMps ?? plannedMps)
  if (!(deltaVMps > 0)) {
    throw InputError.at(
      'Δv',
      `must be above 0 m/s, not ${deltaVMps}; if the thruster never fired, mark the burn as failed`,
    )
  }
  if (Math.abs((record.deltaVMps ?? deltaVMps) / deltaVMps - 1) > 1e-3) {
    throw InputError.at(
      'Δv',
      `is ${record.deltaVMps ?? ''} m/s, but its vector is ${deltaVMps.toFixed(4)} m/s long; give one`,
    )
  }

  const planned = burn.epoch
  const plannedClockS = planned - parseUtc(formatDate(planned))
  const halfS =
    burn.firing && time?.isIgnition ? (burn.firing.durationS * deltaVMps) / plannedMps / 2 : 0
  const epoch = time
    ? roundToMillisecond(later(time.epoch, time.hasClock ? halfS : plannedClockS))
    : planned
  if (epoch <= start || epoch > end + DAY_S) {
    const [from, to] = [start, end].map(formatDate)
    throw InputError.at(
      'epoch',
      `must lie within the plan, ${from} to ${to}, not ${formatUtc(epoch)}`,
    )
  }
  const offDays = Math.abs(epoch - planned) / DAY_S
  if (offDays > Math.min(intervalDays ?? Infinity, 360) / 2) {
    throw InputError.at(
      'epoch',
      `is ${offDays.toFixed(0)} days from the planned ${formatUtc(planned)}, so it cannot be this burn; check the date`,
    )
  }
  const direction = toRtn(burn.before, burn.deltaVGcrfMps)
  return {
    epoch,
    deltaVMps,
    vector: vector ?? { frame: 'rtn', mps: scale(direction, deltaVMps / plannedMps) },
  }
}

function isRepeat(last: NewEntry, record: FlownBurn, flown: Achieved): boolean {
  const { vector } = record
  const isSameVector =
    !vector ||
    (last.vector?.frame === vector.frame && distance(last.vector.mps, vector.mps) < SAME_MPS)
  return (
    isSameVector &&
    Math.abs((last.deltaVMps ?? 0) - flown.deltaVMps) < SAME_MPS &&
    (!record.time || Math.abs(last.epoch - flown.epoch) < SAME_S)
  )
}

/** The ways in which a record is far from its plan. */
function deviationsOf(burn: Burn, { epoch, deltaVMps, vector }: Achieved): string[] {
  const excess = deltaVMps / norm(burn.deltaVGcrfMps) - 1
  const lateS = epoch - burn.epoch
  const planned =
    vector?.frame === 'rtn' ? toRtn(burn.before, burn.deltaVGcrfMps) : burn.deltaVGcrfMps
  const achieved = vector?.mps ?? planned
  const pointingErrorDeg = degrees(
    Math.atan2(norm(cross(planned, achieved)), dot(planned, achieved)),
  )
  return [
    Math.abs(excess) > FAR_FRACTION &&
      `${Math.abs(100 * excess).toFixed(0)}% ${excess > 0 ? 'over' : 'under'} the plan`,
    pointingErrorDeg > FAR_DEG && `${pointingErrorDeg.toFixed(0)}° from the planned direction`,
    Math.abs(lateS) > FAR_S &&
      `${Math.abs(lateS / 3600).toFixed(1)} h ${lateS > 0 ? 'later' : 'earlier'} than planned`,
  ].filter((note) => note !== false)
}

function notesOn(fleet: Fleet, burn: Burn, record: FlownBurn, { epoch }: Achieved): string[] {
  return [
    record.time?.hasClock === false && 'no time of day given, so the planned one is used',
    fleet.logbook.statusOf(burn.id) !== 'approved' && 'was not approved',
    epoch > now() && 'lies in the future',
  ].filter((note) => note !== false)
}
