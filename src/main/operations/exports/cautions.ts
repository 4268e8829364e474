/** What a file says at its top, for whoever gets it without having seen the console. */
import { listed as named } from '../../../shared/wording'
import { grouped } from '../../../shared/fields'
import { caveatOf, type BurnReport } from '../../../shared/plan'
import { now } from '../../clock'
import { staleOrbits } from '../../planning/verification/orbitAge'
import type { Selection } from './Selection'

/** A burn, or another maneuver of the log. */
export interface Mention {
  readonly id: string
  readonly status: BurnReport['status'] | 'logged' | 'reversed'
  readonly funded?: boolean
}

export interface Contents {
  readonly satellites: readonly string[]
  /** What the file lists. */
  readonly listed?: readonly Mention[]
  /** The maneuvers that its states follow from, whether within its span or before. */
  readonly flown?: readonly Mention[]
  /** What the plan flies and the file does not. */
  readonly omitted?: readonly Mention[]
  /** Burns asked for that lie before the observed orbit which the file starts from. */
  readonly superseded?: readonly Mention[]
  /** How far its flight passed from the states that the plan stored. */
  readonly missKm?: number
  /** The longest step that can be interpolated, if the file's is longer. */
  readonly exceededStepS?: number
}

/** A miss under a metre is lost in the error of any orbit determination. */
const MAX_MISS_KM = 1e-3

export function isApproved({ status }: Mention): boolean {
  return status === 'approved' || status === 'executed' || status === 'logged'
}

/** The gravest first. */
export function cautionsOf(selection: Selection, contents: Contents): string[] {
  const { listed = [], flown = [], omitted = [], superseded = [], missKm = 0 } = contents
  const { satellites, exceededStepS } = contents
  const { fleet } = selection
  const { plan, logbook } = fleet
  const at = now()
  const unplanned = selection.unplanned()

  const heldUnapproved = listed.filter(({ status }) => status === 'planned')
  const flownUnapproved = flown.filter((each) => !isApproved(each))
  const withdrawn = flownUnapproved.filter(({ status }) => status !== 'planned')
  const lapsedIds = new Set(
    satellites
      .flatMap((id) => fleet.maneuversOf(id))
      .flatMap((burn) => (fleet.hasLapsed(burn, at) ? burn.id : [])),
  )
  const lapsed = flown.filter(({ id }) => lapsedIds.has(id))
  const unfunded = listed.filter(({ funded }) => funded === false)
  const outdated = satellites.filter((id) => unplanned.satellites.includes(id))
  const isSimulated = satellites.some((id) =>
    logbook.standingFor(id).some((each) => each.simulated),
  )

  return [
    heldUnapproved.length > 0 &&
      `NOT APPROVED: this file holds ${counted(heldUnapproved, 'unapproved burn')}.`,
    flownUnapproved.length > 0 &&
      `NOT APPROVED: the orbit in this file follows ${counted(flownUnapproved, 'unapproved burn')}.`,
    lapsed.length > 0 &&
      `This orbit does not hold: ${counted(lapsed, 'burn')} lapsed without approval. Replan.`,
    staleOrbits(plan.summary.scenario, at, new Set(satellites))?.message,
    withdrawn.length > 0 &&
      `The plan still flies ${counted(withdrawn, 'burn')} since cancelled, failed or reversed. Replan.`,
    omitted.length > 0 &&
      `This file leaves out ${counted(omitted, 'burn')} that the plan flies, and departs from the plan there.`,
    superseded.length > 0 &&
      `This file leaves out ${counted(superseded, 'burn')} due before the observed orbit that it starts from.`,
    unfunded.length > 0 && `The tank cannot pay for ${counted(unfunded, 'burn')}.`,
    unplanned.entries > 0 &&
      `Not yet replanned for the last ${unplanned.entries === 1 ? 'entry' : `${unplanned.entries} entries`} of the log.`,
    outdated.length > 0 && `Not yet replanned for the latest orbit or slot of ${named(outdated)}.`,
    missKm > MAX_MISS_KM &&
      `This orbit is up to ${grouped(Math.ceil(1000 * missKm))} m from the plan's, whose Earth data was not kept. Replan.`,
    exceededStepS !== undefined &&
      `The states are too far apart to interpolate; that takes a step of at most ${exceededStepS} s.`,
    caveatOf(plan.summary.scenario.spacecraft),
    isSimulated && 'Past burns are simulated.',
  ].filter((caution): caution is string => Boolean(caution))
}

/** Such as `2 burns (A01-C01-raan, A01-C01-trim)`. */
function counted(items: readonly Mention[], noun: string): string {
  const ids = items.map(({ id }) => id)
  return `${grouped(ids.length)} ${noun}${ids.length === 1 ? '' : 's'} (${named(ids)})`
}
