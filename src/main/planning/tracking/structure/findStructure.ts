/** The planes and slots in which a fleet is flown. What fits no pattern has a slot where it is. */
import type { Lattice } from '../../../../shared/walker'
import {
  circularMean,
  radians,
  TURN_RAD,
  wrapPositive,
  wrapSigned,
} from '../../../astro/math/angles'
import { median, thin } from '../../../astro/math/statistics'
import { type Instant } from '../../../astro/time/Instant'
import { HOLD, type TrackedOrbit } from '../trackOrbit'
import { findEvenSlots, type EvenSlots } from './evenSlots'
import { isChangingHeight, isDrifting, isFallingFast, isSeenToDecay } from './standing'
import {
  areOneFamily,
  phaseAt,
  planesOf,
  shellsOf,
  toCandidate,
  withRejoined,
  type ShellMember,
} from './shells'
import {
  alongTrackBox,
  isGeostationary,
  isRound,
  orbitAt,
  ownSlot,
  reachRad,
  sharedRates,
  type InferredOrbit,
} from './slotOrbits'

export interface FoundSlot extends InferredOrbit {
  /** Null for a vacant one. */
  readonly holder: string | null
}

export interface Structure {
  /** Each in order of phase, or of longitude. */
  readonly planes: readonly (readonly FoundSlot[])[]
  /** Set if the planes are one Walker pattern, and nothing else. */
  readonly lattice: Lattice | null
}

export interface Observed {
  readonly id: string
  readonly orbit: TrackedOrbit
  readonly pin?: string | null
}

/** Beside a shell of `least` or more, one with under `share` of its satellites, and under `enough`, is not a working one. */
const WORKING_SHELL = { least: 8, share: 0.25, enough: 20 }
/** The share of the satellites that must be in even slots. The rest are spares. */
const MIN_IN_SLOTS = { walker: 0.75, plane: 0.9 }
/** How far a Walker pattern's planes may be from their places, as a share of their spacing. */
const PLANE_REACH = 0.15
/** A satellite within this share of the spacing from a filled slot is a spare, waiting to take it over. */
const SPARE_REACH = 0.05
/** Enough satellites to give a shell's usual height and inclination. */
const USUAL_SAMPLE = 100

/** Those that are given no slot are spares, in transit, retired or decaying. */
export function findStructure(objects: readonly Observed[], epoch: Instant): Structure {
  const forced = new Set(objects.filter(({ pin }) => pin === HOLD).map(({ id }) => id))
  const all = objects.map(({ id, orbit }) => toCandidate(id, orbit, epoch))
  const shells = workingShells(all.filter((each) => !isGeostationary(each) && isSettled(each)))
  const parts = shells.map((shell) => slotsOfShell(shell, epoch))

  const held = new Set(parts.flatMap(({ planes }) => planes.flat().map(({ holder }) => holder)))
  const isWanted = (each: ShellMember): boolean =>
    !held.has(each.id) && (forced.has(each.id) || (isGeostationary(each) && isSettled(each)))
  const rest = all.filter(isWanted)
  const alone = (each: ShellMember): FoundSlot => ({
    ...ownSlot(each, [each], epoch),
    holder: each.id,
  })
  const ring = rest.filter(isGeostationary).map(alone)
  ring.sort((a, b) => (a.orbit.longitudeDeg ?? 0) - (b.orbit.longitudeDeg ?? 0))
  const planes = [
    ...parts.flatMap((part) => part.planes),
    ...(ring.length > 0 ? [ring] : []),
    ...rest.filter((each) => !isGeostationary(each)).map((each) => [alone(each)]),
  ]
  return { planes, lattice: parts.length === 1 && rest.length === 0 ? parts[0].lattice : null }
}

function isSettled(each: ShellMember): boolean {
  return !isDrifting(each.orbit) && !isSeenToDecay(each.orbit) && !isChangingHeight(each.orbit)
}

/** The lowest first. */
function workingShells(candidates: readonly ShellMember[]): ShellMember[][] {
  const { least, share, enough } = WORKING_SHELL
  const shells = shellsOf(candidates).filter((shell) => !decaysFreely(shell, candidates))
  const large = shells.filter(({ length }) => length >= least)
  const working = shells.filter(
    (shell) =>
      shell.length >= enough ||
      !large.some(
        (other) => shell.length < share * other.length && areOneFamily(other[0], shell[0]),
      ),
  )
  const axisKm = ([{ orbit }]: readonly ShellMember[]): number => orbit.average.semiMajorAxisKm
  const strays = shells.filter((shell) => !working.includes(shell)).flat()
  return withRejoined(working, strays).sort((a, b) => axisKm(a) - axisKm(b))
}

/**
 * One element set shows a fall, but not whether burns make it up. They must, if most of a family, or
 * many satellites in several planes, are at one height all the same.
 */
function decaysFreely(shell: readonly ShellMember[], all: readonly ShellMember[]): boolean {
  if (shell.filter(({ orbit }) => isFallingFast(orbit)).length <= shell.length / 2) return false
  if (shell.length >= WORKING_SHELL.enough && planesOf(shell).length >= 3) return false
  const family = all.filter((each) => areOneFamily(shell[0], each))
  return shell.length < 2 || shell.length < (2 / 3) * family.length
}

function slotsOfShell(shell: readonly ShellMember[], epoch: Instant): Structure {
  const planes = planesOf(shell)
  const mayBeEven = shell.every(isRound) && shell[0].regime !== 'geosynchronous'
  const walker =
    mayBeEven && planes.length > 1 ? evenPlanes(planes, shell, MIN_IN_SLOTS.walker) : null
  if (walker) return withStrays(walker, planes, shell, epoch)
  const found = fromSeam(planes).map((plane): Structure => {
    const even = mayBeEven ? evenPlanes([plane], shell, MIN_IN_SLOTS.plane) : null
    if (even) return withStrays(even, [plane], shell, epoch)
    const phaseOf = (each: ShellMember): number =>
      wrapPositive(phaseAt(each, each.phaseRateRadPerS))
    const inOrder = plane.toSorted((a, b) => phaseOf(a) - phaseOf(b))
    const slots = inOrder.map((each) => ({ ...ownSlot(each, shell, epoch), holder: each.id }))
    return { planes: [slots], lattice: null }
  })
  return found.length === 1
    ? found[0]
    : { planes: found.flatMap((each) => each.planes), lattice: null }
}

/** A star's planes are counted from the far side of its seam, where over half of the equator has no ascending node. */
function fromSeam(planes: readonly ShellMember[][]): ShellMember[][] {
  const gapsRad = planes.map(([{ raanRad }], at) =>
    wrapPositive(raanRad - planes[(at + planes.length - 1) % planes.length][0].raanRad),
  )
  const first = Math.max(
    0,
    gapsRad.findIndex((gapRad) => gapRad > Math.PI),
  )
  return [...planes.slice(first), ...planes.slice(0, first)]
}

/**
 * A satellite that is off the pattern, but nearest to a vacant slot, has that slot, moved to where it is.
 * One between filled slots gets another, unless the pattern is Walker's, which has no room for more.
 * A navigation fleet keeps spares wherever they are.
 */
function withStrays(
  even: Structure,
  planes: readonly (readonly ShellMember[])[],
  shell: readonly ShellMember[],
  epoch: Instant,
): Structure {
  if (shell[0].regime === 'high') return even
  let { lattice } = even
  const filled = even.planes.map((found, at) => {
    const slots = [...found]
    const spacingRad = TURN_RAD / found.length
    for (const each of planes[at].filter(({ id }) => !found.some(({ holder }) => holder === id))) {
      const own = { ...ownSlot(each, shell, epoch), holder: each.id }
      const gapsRad = slots.map((slot) => Math.abs(wrapSigned(phaseIn(slot) - phaseIn(own))))
      const leastRad = Math.min(...gapsRad)
      const nearest = gapsRad.indexOf(leastRad)
      if (slots[nearest].holder === null) slots[nearest] = own
      else if (planes.length === 1 && leastRad > SPARE_REACH * spacingRad) slots.push(own)
      else continue
      lattice = null
    }
    const fromFirstRad = (slot: FoundSlot): number =>
      wrapPositive(phaseIn(slot) - phaseIn(slots[0]))
    return slots.toSorted((a, b) => fromFirstRad(a) - fromFirstRad(b))
  })
  return { planes: filled, lattice }
}

function phaseIn({ orbit }: FoundSlot): number {
  return radians(orbit.meanAnomalyDeg + orbit.argumentOfPerigeeDeg)
}

/** Null unless the planes are evenly spaced round the equator, and the satellites fit one lattice in them. */
function evenPlanes(
  planes: readonly (readonly ShellMember[])[],
  shell: readonly ShellMember[],
  minShare: number,
): Structure | null {
  const spacingRad = TURN_RAD / planes.length
  const nodesRad = planes.map(
    (plane, at) => circularMean(plane.map(({ raanRad }) => raanRad)) - at * spacingRad,
  )
  const raanRad = circularMean(nodesRad)
  if (nodesRad.some((rad) => Math.abs(wrapSigned(rad - raanRad)) > PLANE_REACH * spacingRad))
    return null

  const members = planes.flat()
  const { phaseRateRadPerS } = sharedRates(shell)
  const places = planes.flatMap((plane, at) =>
    plane.map((each) => ({ plane: at, phaseRad: phaseAt(each, phaseRateRadPerS) })),
  )
  const even = findEvenSlots(places, planes.length, minShare)
  if (!even) return null

  const { lattice, holders } = even
  const count = lattice.satellitesPerPlane
  const reaches = new Map(
    Array.from(holders, ([slot, at]) => {
      const offsetRad = wrapSigned(places[at].phaseRad - phaseOfSlot(even, slot))
      return [slot, reachRad(members[at], offsetRad, phaseRateRadPerS)]
    }),
  )
  // One satellite that is far from its slot widens only its own box.
  const usualRad = median([...reaches.values()])
  const rates = { ...sharedRates(members), phaseRateRadPerS }
  const usual = thin(members, USUAL_SAMPLE)
  const slotAt = (plane: number, slot: number): FoundSlot => {
    const index = plane * count + slot
    const place = { raanRad: raanRad + plane * spacingRad, phaseRad: phaseOfSlot(even, index) }
    return {
      orbit: orbitAt(usual, place, rates),
      box: alongTrackBox(shell[0].regime, Math.max(usualRad, reaches.get(index) ?? 0)),
      holder: members[holders.get(index) ?? -1]?.id ?? null,
    }
  }
  return {
    planes: planes.map((_, plane) =>
      Array.from({ length: count }, (__, slot) => slotAt(plane, slot)),
    ),
    lattice,
  }
}

/** Eq. 1 of the paper, for a slot counted plane by plane. */
function phaseOfSlot({ lattice, phaseRad }: EvenSlots, index: number): number {
  const { planes, satellitesPerPlane: count, configuration } = lattice
  const [plane, slot] = [Math.floor(index / count), index % count]
  return phaseRad + (TURN_RAD * (slot - (configuration * plane) / planes)) / count
}
