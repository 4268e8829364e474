/** Warnings that a satellite strays from its track, its slot or its plane. */
import type { Warning } from '../../../shared/plan'
import { formatDate, formatUtc, type Instant } from '../../astro/time/Instant'
import type { PlanDraft } from '../model/Plan'
import { greatestMagnitude, toReadings } from '../model/series'
import { strategyOf } from '../strategies/strategyTable'
import { adviceUnderDrag } from './dragWarnings'
import { BOX_ALLOWANCE, exitOf } from './verifyPlan'

/** Warning thresholds for a scenario that gives none: for the lattice error, and for Ω and inclination. */
const LATTICE_LIMIT_DEG = 1
const USUAL_PLANE_LIMIT_DEG = 2

export function boxLeft(plan: PlanDraft): Warning | null {
  const { scenario, satellites } = plan
  const exits = satellites
    .flatMap(({ id, leavesBox }) => (leavesBox === null ? [] : [{ id, epoch: leavesBox }]))
    .sort((a, b) => a.epoch - b.epoch)
  if (exits.length === 0) return null
  const { trackDeg = Infinity, alongTrackDeg = Infinity } = scenario.box
  const worstTrackDeg = greatestMagnitude(satellites.map((each) => each.maxTrackDeg))
  const [box, worstDeg] =
    worstTrackDeg > trackDeg * BOX_ALLOWANCE
      ? [`${trackDeg}° box`, worstTrackDeg]
      : [
          `${alongTrackDeg}° slot box`,
          greatestMagnitude(plan.flights.map(({ phaseDeg }) => greatestMagnitude(phaseDeg.values))),
        ]
  return {
    code: 'box-left',
    severity: 'serious',
    message:
      `${exits[0].id} leaves the ${box} on ${formatDate(exits[0].epoch)}. ` +
      `In all, ${exits.length} of ${satellites.length} satellites leave it, ` +
      `and one strays as far as ${worstDeg.toPrecision(4)}°.`,
    advice: adviceUnderDrag(plan) ?? strategyOf(scenario.strategy).adviceOnExit(plan),
    epoch: formatUtc(exits[0].epoch),
  }
}

/** Real satellites that start outside their box, and that the plan brings back. */
export function outOfSlot({ scenario, satellites, flights }: PlanDraft): Warning | null {
  const { box } = scenario
  const maxDeg = (box.alongTrackDeg ?? Infinity) * BOX_ALLOWANCE
  const lastOut = flights.flatMap(({ phaseDeg }, index) => {
    const out = toReadings(phaseDeg).findLast(({ value }) => Math.abs(value) > maxDeg)
    const { id, leavesBox } = satellites[index]
    const lastSeen = scenario.observedStatesOf(id).at(-1)?.epoch ?? -Infinity
    return out && out.epoch >= lastSeen && leavesBox === null ? [out.epoch] : []
  })
  if (lastOut.length === 0) return null
  return {
    code: 'out-of-slot',
    severity: 'caution',
    message: `Outside their ${box.alongTrackDeg ?? ''}° box before a burn can correct it: ${lastOut.length} of ${satellites.length} satellites. The plan has them back by ${formatDate(Math.max(...lastOut) as Instant)}.`,
    advice: 'The Fleet view shows when each leaves. Widen the box to leave them where they are.',
    epoch: null,
  }
}

/** Ω and inclination are watched, not held: no tangential burn can move a plane. */
export function planeLimit({ scenario: { box }, satellites, flights }: PlanDraft): Warning | null {
  const watched = [
    ['raanDeg', 'Ω'],
    ['inclinationDeg', 'inclination'],
  ] as const
  const first = watched
    .flatMap(([key, name]) => {
      const limitDeg = box[key] ?? (box.alongTrackDeg ? USUAL_PLANE_LIMIT_DEG : null)
      if (limitDeg === null) return []
      return flights.flatMap((flight, index) => {
        const epoch = exitOf(toReadings(flight[key]), limitDeg)
        return epoch === null ? [] : [{ id: satellites[index].id, name, limitDeg, epoch }]
      })
    })
    .sort((a, b) => a.epoch - b.epoch)
    .at(0)
  if (!first) return null
  return {
    code: 'plane-limit',
    severity: 'caution',
    message: `${first.id} is past its ${first.limitDeg}° limit in ${first.name} from ${formatDate(first.epoch)}.`,
    advice:
      'No plane change is planned for it. Accept the drift and raise the limit, or start that plane offset against it.',
    epoch: formatUtc(first.epoch),
  }
}

export function latticeError({ satellites, scenario }: PlanDraft): Warning | null {
  const worst = satellites.reduce((a, b) => (b.maxLatticeDeg > a.maxLatticeDeg ? b : a))
  // A slot box has limits of its own.
  if (worst.maxLatticeDeg <= LATTICE_LIMIT_DEG || scenario.box.alongTrackDeg) return null
  const { parts } = scenario.propagatorOf().forces
  return {
    code: 'lattice-error',
    severity: 'caution',
    message: `${worst.id} strays ${worst.maxLatticeDeg.toFixed(2)}° from its place in the lattice.`,
    advice:
      parts.includes('sun') || parts.includes('moon')
        ? 'The Sun and Moon pull the planes apart, which this strategy does not correct. The Lattice view shows how, and when.'
        : 'See when in the Lattice view. A missed correction shows until it is made up; low orbits drift apart for good.',
    epoch: null,
  }
}
