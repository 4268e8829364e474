/** What an operator is shown before signing, and what the log keeps of it. */
import type { BurnReport } from './plan'

export const APPROVAL_CHECKS = [
  'orbit-age',
  'latest-orbits',
  'latest-entries',
  'conflicts',
  'sequence',
  'funding',
  'timing',
] as const
export type ApprovalCheck = (typeof APPROVAL_CHECKS)[number]

export const CHECK_TITLES: Readonly<Record<ApprovalCheck, string>> = {
  'orbit-age': 'Age of the orbit data',
  'latest-orbits': 'Latest orbits',
  'latest-entries': 'Latest entries',
  conflicts: 'Conflicts',
  sequence: 'Sequence',
  funding: 'Funding',
  timing: 'Timing',
}

export interface CheckResult {
  readonly code: ApprovalCheck
  readonly passed: boolean
  readonly message: string
}

/** A check that an entry was made in spite of. */
export interface FailedCheck {
  readonly code: ApprovalCheck | 'far-from-plan'
  readonly message: string
  /** False if it was only printed, as for a command without `--acknowledge`. */
  readonly acknowledged: boolean
}

export interface ApprovalReview {
  /** In time order. */
  readonly burns: readonly BurnReport[]
  readonly satellites: number
  /** The first ignition and the last cut-off. Null with no burns. */
  readonly span: { readonly from: string; readonly to: string } | null
  /** Summed over the burns, as is the propellant. */
  readonly deltaVMps: number
  readonly propellantKg: number
  readonly checks: readonly CheckResult[]
}

export function describeFailedChecks(checks: readonly FailedCheck[]): string[] {
  return checks.map(
    ({ acknowledged, message }) =>
      `${acknowledged ? 'Acknowledged' : 'Not acknowledged'}: ${message}`,
  )
}
