import { argumentOfLatitudeRad, perigeeTurnS, toElements } from '../orbits/elements'
import type { OrbitState } from '../orbits/OrbitState'
import { later, type Instant } from '../time/Instant'
import type { Ephemeris } from './Ephemeris'

/** A smooth function of the state that rises through zero at the event. */
export type EventSignal = (state: OrbitState) => number

/** Near the resolution of an Instant two centuries from J2000. */
const TOLERANCE_S = 1e-5
/** A signal has two zeros a revolution, and these then never fall in the same stride. */
const STRIDES_PER_TURN = 4

export const ascendingNode: EventSignal = (state) => state.positionKm[2]

/** Rises through zero at an argument of latitude. */
export function passing(targetRad: number): EventSignal {
  return (state) => Math.sin(argumentOfLatitudeRad(toElements(state)) - targetRad)
}

/** The state at each event after `from` and up to `to`, in time order. */
export function* findEvents(
  ephemeris: Ephemeris,
  signal: EventSignal,
  from: Instant,
  to: Instant,
): Generator<OrbitState, void> {
  let early = ephemeris.stateAt(from)
  const strideS = perigeeTurnS(early) / STRIDES_PER_TURN
  while (early.epoch < to) {
    const late = ephemeris.stateAt(Math.min(early.epoch + strideS, to) as Instant)
    if (signal(early) < 0 && signal(late) >= 0) yield refine(ephemeris, signal, early, late)
    early = late
  }
}

/** The secant method, falling back on bisection when a step would leave the bracket. */
function refine(
  ephemeris: Ephemeris,
  signal: EventSignal,
  early: OrbitState,
  late: OrbitState,
): OrbitState {
  let [low, high] = [early.epoch, late.epoch]
  let [previous, current] = [early, late]
  let [previousValue, value] = [signal(early), signal(late)]
  while (high - low > TOLERANCE_S) {
    const stepS = (value * (previous.epoch - current.epoch)) / (value - previousValue)
    if (Math.abs(stepS) < TOLERANCE_S) break
    const secant = later(current.epoch, stepS)
    previous = current
    previousValue = value
    current = ephemeris.stateAt(
      secant > low && secant < high ? secant : later(low, (high - low) / 2),
    )
    value = signal(current)
    if (value < 0) low = current.epoch
    else high = current.epoch
  }
  return current
}
