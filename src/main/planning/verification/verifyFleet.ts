/** What only the whole fleet can tell: the drift that it shares, and each satellite's error in a relative lattice. */
import { MEAN_ANGLES, type MeanAngle } from '../../../shared/box'
import { circularMean, degrees, radians, unwrap } from '../../astro/math/angles'
import { mean } from '../../astro/math/statistics'
import { DAY_S, type Instant } from '../../astro/time/Instant'
import type { Excursion, FlightRecord, SharedDrift } from '../model/Plan'
import {
  greatestMagnitude,
  toReadings,
  toSeries,
  valueAt,
  withExtremes,
  type Series,
} from '../model/series'
import { coordinatesOfElements } from '../slots/coordinates'
import { limitsOf } from '../slots/limits'
import { isFixed, slotErrors } from '../slots/Slot'
import { excursionOf, type Terms } from './excursions'
import { ANGLE_OF, type VerificationFlight } from './verifyPlan'

export interface VerifiedSatellite {
  /** A limited angle is stored as its limit is measured. */
  readonly flight: FlightRecord
  readonly excursions: readonly Excursion[]
  readonly maxTrackDeg: number
  readonly maxLatticeDeg: number
}

interface FleetTerms {
  readonly sampleEpochs: readonly Instant[]
  readonly periodS: number
  /** Of slots that have no rates of their own. */
  readonly raanRateRadPerS: number
  /** When a correction is half done, and the lattice broken on purpose. */
  readonly pauses: readonly { readonly from: number; readonly to: number }[]
  readonly termsOf: (satellite: string) => Terms
}

type LatticeErrors = Record<MeanAngle, Series>

export function verifyFleet(
  flights: readonly VerificationFlight[],
  fleet: FleetTerms,
): { satellites: VerifiedSatellite[]; sharedDrift: SharedDrift } {
  const { sampleEpochs, periodS, termsOf } = fleet
  const [{ slot: first }] = flights
  const shared = byAngle((angle) => meanOver(flights, angle, sampleEpochs))
  const lattice = isFixed(first) ? flights : latticeErrors(flights, sampleEpochs, shared)

  const isSettled = (epoch: number): boolean =>
    !fleet.pauses.some(({ from, to }) => from - periodS < epoch && epoch < to + periodS)
  const centres = new Map<MeanAngle, Series>()
  const centreOf = (angle: MeanAngle): Series => {
    const epochs = (): Instant[] => [...flights[0][angle].epochs].filter(isSettled) as Instant[]
    const centre = centres.get(angle) ?? meanOver(flights, angle, epochs())
    centres.set(angle, centre)
    return centre
  }

  const satellites = flights.map((flight, index): VerifiedSatellite => {
    const { slot } = flight
    const errors = byAngle((angle) => lattice[index][angle])
    const maxLatticeDeg = greatestOf(Object.values(errors))
    const excursions = limitsOf(slot).map((limit) => {
      const angle = ANGLE_OF[limit.quantity]
      const own = flight.excursions.find((each) => each.limit.quantity === limit.quantity)
      if (own) {
        if (angle) errors[angle] = flight[angle]
        return own
      }
      const name = angle as MeanAngle
      const readings = toReadings(centreOf(name)).map(({ epoch, value }) => ({
        epoch,
        value: valueAt(flight[name], epoch) - value,
      }))
      errors[name] = toSeries(withExtremes(readings, sampleEpochs.length))
      return excursionOf(limit, readings, { slot, periodS }, termsOf(slot.id))
    })
    const maxTrackDeg = greatestOf([flight.trackDeg, flight.westDeg, flight.eastDeg])
    return { flight: { ...flight, ...errors }, excursions, maxTrackDeg, maxLatticeDeg }
  })

  const regressionDegPerDay = first.rates ? 0 : degrees(fleet.raanRateRadPerS) * DAY_S
  const raanDeg = toReadings(shared.raanDeg).map(({ epoch, value }) => ({
    epoch,
    value: value - (regressionDegPerDay * (epoch - first.epoch)) / DAY_S,
  }))
  return { satellites, sharedDrift: { ...shared, raanDeg: toSeries(raanDeg) } }
}

/** At each sample epoch, the osculating elements less the slot's, with the fleet's mean offset taken out. */
function latticeErrors(
  flights: readonly VerificationFlight[],
  sampleEpochs: readonly Instant[],
  shared: SharedDrift,
): LatticeErrors[] {
  const slots = flights.map(({ slot }) => slot)
  const epochs = Float64Array.from(sampleEpochs)
  const errors = flights.map(() =>
    byAngle(() => ({ epochs, values: new Float64Array(epochs.length) })),
  )
  for (const [sample, epoch] of sampleEpochs.entries()) {
    const elements = flights.map(({ samples }) => samples[sample])
    const points = elements.map((each, at) => coordinatesOfElements(each, slots[at].isEquatorial))
    const meanRad = circularMean(elements.map(({ inclinationRad }) => inclinationRad))
    slotErrors(slots, points, epoch).forEach(({ phaseRad, raanRad }, index) => {
      const record = (angle: MeanAngle, errorRad: number): void => {
        // The averages have counted the whole turns.
        const nearDeg = valueAt(flights[index][angle], epoch) - shared[angle].values[sample]
        errors[index][angle].values[sample] = degrees(unwrap(errorRad, radians(nearDeg)))
      }
      record('phaseDeg', phaseRad)
      record('raanDeg', raanRad)
      record('inclinationDeg', elements[index].inclinationRad - meanRad)
    })
  }
  return errors
}

function meanOver(
  flights: readonly VerificationFlight[],
  angle: MeanAngle,
  epochs: readonly Instant[],
): Series {
  return toSeries(
    epochs.map((epoch) => ({
      epoch,
      value: mean(flights.map((flight) => valueAt(flight[angle], epoch))),
    })),
  )
}

function byAngle(seriesOf: (angle: MeanAngle) => Series): LatticeErrors {
  return Object.fromEntries(MEAN_ANGLES.map((angle) => [angle, seriesOf(angle)])) as LatticeErrors
}

function greatestOf(series: readonly Series[]): number {
  return Math.max(...series.map(({ values }) => greatestMagnitude(values)))
}
