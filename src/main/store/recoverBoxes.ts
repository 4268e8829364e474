/** How plans were verified before format 4, which stores it. */
import { BOX_FIELDS, SERIES_OF, type SeriesName } from '../../shared/box'
import type { KeepingKind } from '../../shared/plan'
import { degrees, TURN_RAD } from '../astro/math/angles'
import { toElements, toState } from '../astro/orbits/elements'
import { DAY_S } from '../astro/time/Instant'
import type { Excursion, PlanOutline, Satellite } from '../planning/model/Plan'
import { greatestMagnitude, toReadings, type Series } from '../planning/model/series'
import type { ResolvedScenario } from '../planning/scenario/ResolvedScenario'
import type { Slot } from '../planning/slots/Slot'
import { decays } from '../planning/slots/withoutDrag'
import { exitOf } from '../planning/verification/excursions'

const FIELDS = ['trackDeg', 'alongTrackDeg', 'raanDeg', 'inclinationDeg'] as const

/** A slot was fixed only if it had no track box, and either rates of its own or drag. */
export function recoverKeeping(scenario: ResolvedScenario): KeepingKind {
  const { orbit, box } = scenario.source
  const isFixed =
    box.trackDeg === undefined &&
    (orbit.phaseRateDegPerDay !== undefined ||
      decays(scenario.referenceSlot, scenario.propagatorOf().forces))
  return isFixed ? 'absolute' : 'relative'
}

/** No slot was geostationary, and one that drag fixed had the fleet's rates on the equator of date. */
export function recoverSlot(
  given: Slot,
  scenario: ResolvedScenario,
  { keeping, raanRateRadPerS, nodalPeriodS }: PlanOutline & { keeping: KeepingKind },
): Slot {
  const slot = { ...given, longitudeRad: null, isRelative: keeping === 'relative' }
  if (scenario.source.orbit.phaseRateDegPerDay !== undefined) return slot
  if (slot.isRelative) return { ...slot, rates: null }
  const { forces } = scenario.propagatorOf()
  return {
    ...slot,
    rates: {
      raanDegPerDay: degrees(raanRateRadPerS) * DAY_S,
      phaseDegPerDay: degrees(TURN_RAD / nodalPeriodS) * DAY_S,
    },
    elements: slot.areElementsMean
      ? slot.elements
      : toElements(forces.toEquatorial(toState(slot.elements, slot.epoch))),
  }
}

/** From the stored series, of which the track's alone may have lost its peak. */
export function recoverExcursions(
  { maxTrackDeg, leavesBox }: Pick<Satellite, 'maxTrackDeg' | 'leavesBox'>,
  { box }: ResolvedScenario,
  keeping: KeepingKind,
  seriesOf: (name: SeriesName) => Series,
): Excursion[] {
  return FIELDS.flatMap((field) => {
    const [given, { quantity }] = [box[field], BOX_FIELDS[field]]
    if (given === undefined) return []
    const series = seriesOf(SERIES_OF[quantity][0])
    const isHeld = quantity === 'track' || quantity === 'alongTrack'
    return {
      limit: { quantity, limitDeg: given, field, given },
      isHeld,
      isFromFleet: keeping === 'relative' && quantity !== 'track',
      worstDeg: quantity === 'track' ? maxTrackDeg : greatestMagnitude(series.values),
      exit: isHeld && leavesBox === null ? null : exitOf(toReadings(series), given),
      entry: null,
    }
  })
}
