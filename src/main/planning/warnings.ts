import type { Warning } from '../../shared/plan'
import { EARTH } from '../astro/earth'
import { formatUtc, type Instant } from '../astro/time'
import type { Plan } from './Plan'

type Findings = Omit<Plan, 'warnings'>

const LATTICE_LIMIT_DEG = 1
const DRAG_HEIGHT_KM = 1500
/** The longest burn, in orbits, that an impulse describes well. */
const IMPULSIVE_ORBITS = 0.1

/** One warning for each kind of trouble, however many satellites share it, the worst first. */
export function findWarnings(plan: Findings): Warning[] {
  return [boxLeft, unfunded, latticeError, longBurn, noDrag].flatMap((find) => find(plan) ?? [])
}

function boxLeft({ scenario, satellites }: Findings): Warning | null {
  const exits = satellites
    .flatMap(({ id, leavesBox }) => (leavesBox === null ? [] : [{ id, epoch: leavesBox }]))
    .sort((a, b) => a.epoch - b.epoch)
  if (exits.length === 0) return null
  const worstDeg = satellites.reduce((worst, each) => Math.max(worst, each.maxTrackDeg), 0)
  return {
    code: 'box-left',
    severity: 'serious',
    message:
      `${exits[0].id} leaves the ${scenario.box.trackDeg}° box on ${dateOf(exits[0].epoch)}. ` +
      `In all, ${exits.length} of ${satellites.length} satellites leave it, ` +
      `and the track strays as far as ${worstDeg.toPrecision(4)}°.`,
    advice: scenario.strategy.trim
      ? 'Bring the semi-major axis closer to the repeat cycle, or shorten the plan, and replan.'
      : 'Turn trims on and replan: a plane change alone takes back only part of the drift.',
    epoch: formatUtc(exits[0].epoch),
  }
}

function unfunded({ burns }: Findings): Warning | null {
  const unpaid = burns.filter((burn) => !burn.funded)
  if (unpaid.length === 0) return null
  const [{ satellite, campaign, before }] = unpaid
  return {
    code: 'unfunded',
    severity: 'serious',
    message:
      `${satellite} cannot pay for correction ${campaign} on ${dateOf(before.epoch)}. ` +
      `${unpaid.length} of ${burns.length} burns are unfunded, and the tracks shown assume they are flown.`,
    advice:
      'Load more propellant, shorten the plan, or slow the drift by changing the semi-major axis.',
    epoch: formatUtc(before.epoch),
  }
}

function latticeError({ satellites }: Findings): Warning | null {
  const worst = satellites.reduce((a, b) => (b.maxLatticeDeg > a.maxLatticeDeg ? b : a))
  if (worst.maxLatticeDeg <= LATTICE_LIMIT_DEG) return null
  return {
    code: 'lattice-error',
    severity: 'caution',
    message: `${worst.id} strays ${worst.maxLatticeDeg.toFixed(2)}° from its place in the lattice.`,
    advice:
      'See it grow in the Lattice view. Low orbits precess unevenly; a higher one holds the pattern better.',
    epoch: null,
  }
}

function longBurn({ burns, nodalPeriodS }: Findings): Warning | null {
  const long = burns.find((burn) => burn.durationS > IMPULSIVE_ORBITS * nodalPeriodS)
  if (!long) return null
  return {
    code: 'long-burn',
    severity: 'caution',
    message:
      `The burn of ${long.satellite} on ${dateOf(long.before.epoch)} lasts ` +
      `${(long.durationS / nodalPeriodS).toFixed(2)} orbits, but is planned as an impulse.`,
    advice: 'Expect it to cost more than shown. A narrower box makes each burn shorter.',
    epoch: formatUtc(long.before.epoch),
  }
}

function noDrag({ scenario: { orbit } }: Findings): Warning | null {
  const heightKm = orbit.semiMajorAxisKm * (1 - orbit.eccentricity) - EARTH.radiusKm
  if (heightKm >= DRAG_HEIGHT_KM) return null
  return {
    code: 'no-drag',
    severity: 'caution',
    message: `The perigee is ${Math.round(heightKm)} km up, and drag is not modelled.`,
    advice: 'Budget for drag separately, and expect the track to drift east faster than shown.',
    epoch: null,
  }
}

function dateOf(instant: Instant): string {
  return formatUtc(instant).slice(0, 10)
}
