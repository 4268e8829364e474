/** Approving and cancelling burns, and marking them as failed. */
import type { ApprovalCheck, ApprovalReview } from '../../../shared/approval'
import { InputError } from '../../../shared/InputError'
import type { NewEntry, Signature } from '../../planning/log/Entry'
import { keyOf } from '../../planning/model/Maneuver'
import type { Burn } from '../../planning/model/Plan'
import type { Amendment } from '../ledger/amendLog'
import type { Fleet } from '../plans/Fleet'
import { reviewApproval } from './reviewApproval'

export type Decision = 'approved' | 'cancelled' | 'failed'

/**
 * Approves burns, and logs with each the checks that failed. If `acknowledged` is given, it must
 * name every one of those. Without it they are logged as unacknowledged.
 */
export function approveBurns(
  fleet: Fleet,
  typedIds: readonly string[],
  signature: Signature,
  acknowledged?: readonly ApprovalCheck[],
): Amendment<{ ids: string[]; review: ApprovalReview }> {
  const { entries, result: ids } = decideBurns(fleet, typedIds, 'approved', signature)
  const review = reviewApproval(fleet, ids)
  const failedChecks = review.checks
    .filter(({ passed }) => !passed)
    .map(({ code, message }) => ({ code, message, acknowledged: !!acknowledged?.includes(code) }))
  const unheeded = failedChecks.filter((check) => !check.acknowledged)
  if (acknowledged && unheeded.length > 0 && entries.length > 0) {
    throw new InputError(
      unheeded.map(({ code, message }) => ({
        field: '',
        message: `Nothing was approved: the check ${code} fails, and is not acknowledged. ${message}`,
      })),
    )
  }
  return { entries: entries.map((entry) => ({ ...entry, failedChecks })), result: { ids, review } }
}

/** Returns the ids as the plan spells them. Deciding the same thing again changes nothing. */
export function decideBurns(
  fleet: Fleet,
  typedIds: readonly string[],
  kind: Decision,
  signature: Signature,
): Amendment<string[]> {
  if (kind !== 'approved' && signature.reason.trim() === '') {
    throw InputError.at(
      'reason',
      `is missing; say why the burn ${kind === 'failed' ? 'failed' : 'is cancelled'}`,
    )
  }
  const burns = new Map(typedIds.map((id) => fleet.burn(id)).map((burn) => [burn.id, burn]))
  const entries = [...burns.values()]
    .filter(({ id }) => fleet.logbook.statusOf(id) !== kind)
    .map((burn): NewEntry => {
      const step = { ...stepOf(fleet, burn, kind), ...signature }
      if (kind !== 'approved') return step
      // An open burn that the plan lacks has had its cancellation reversed since.
      const rival = fleet
        .otherAttempts(burn)
        .find(
          ({ id }) =>
            fleet.logbook.isOpen(id) &&
            [id, burn.id].some((each) => fleet.plan.burns({ id: each }).length === 0),
        )
      if (rival)
        throw InputError.at(
          '',
          `${burn.id} and ${rival.id} now do the same job; replan before approving`,
        )
      const { deltaVMps, commandedDeltaVMps } = fleet.report(burn)
      return {
        ...step,
        deltaVMps,
        commandedDeltaVMps,
        vector: { frame: 'gcrf', mps: burn.deltaVGcrfMps },
      }
    })
  return { entries, result: [...burns.keys()] }
}

/**
 * An unsigned log entry that changes a burn's status.
 * @throws InputError if the burn is already executed, cancelled or failed.
 */
export function stepOf(
  fleet: Fleet,
  burn: Burn,
  kind: NewEntry['kind'],
): Omit<NewEntry, keyof Signature> {
  const { id, satellite, epoch } = burn
  const last = fleet.logbook.lastStepOf(id)
  if (!fleet.logbook.isOpen(id)) {
    throw InputError.at(
      '',
      `${id} is already ${last?.kind ?? ''}; if that is a mistake, reverse entry ${last?.id ?? ''} first`,
    )
  }
  const planId = fleet.plan.burns({ id }).length > 0 ? fleet.plan.id : last?.planId
  return { kind, satellite, burn: keyOf(burn), planId, epoch }
}
