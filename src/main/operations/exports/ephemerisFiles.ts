/** The planned flight, sampled: as OEM and as CZML. */
import { grouped } from '../../../shared/fields'
import { InputError } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'
import { maximum } from '../../astro/math/statistics'
import { norm } from '../../astro/math/vector'
import { perigeeTurnS } from '../../astro/orbits/elements'
import { cutoffOf, isLit } from '../../astro/orbits/FiniteBurn'
import type { Instant } from '../../astro/time/Instant'
import { writeCzml } from '../../formats/exports/czml'
import { describeHold } from '../../../shared/burnKinds'
import { writeOem } from '../../formats/exports/oem'
import type { JobOptions } from '../../jobs/job'
import type { Span } from '../../planning/ephemerides/geometry'
import type { SampledFlight } from '../../planning/ephemerides/segments'
import { cautionsOf, type Contents } from './cautions'
import { messageHeadersOf } from './messageHeaders'
import { flyItineraries, PlannedFlight, type Itinerary } from './PlannedFlight'
import type { ExportedFile, Selection } from './Selection'

interface SampledSatellite extends Itinerary, SampledFlight, Pick<Contents, 'exceededStepS'> {
  readonly flight: PlannedFlight
}

/** Steps in a turn at the perigee's angular rate: enough to interpolate to a millimetre. */
const USUAL_STEPS_PER_TURN = 96
/** With fewer, the error of interpolation passes a few metres, and grows as the step's 8th power. */
const MIN_STEPS_PER_TURN = 32

export async function oemFiles(selection: Selection, options: JobOptions): Promise<ExportedFile[]> {
  const { xml = false } = selection.request
  const ephemerides = await fly(selection, selection.span(), options)
  const headerOf = messageHeadersOf(selection)
  return ephemerides.map((ephemeris) => {
    const segments = ephemeris.segments.map((states) => ({
      comments: describeStart(ephemeris, states[0].epoch),
      states,
    }))
    const message = { ...headerOf(ephemeris.flight, ephemeris), segments }
    return {
      name: `${message.satellite}.oem${xml ? '.xml' : ''}`,
      text: selection.inRevision(() => writeOem(message, xml)),
    }
  })
}

export async function czmlFile(selection: Selection, options: JobOptions): Promise<ExportedFile> {
  const { fleet, satellites } = selection
  const span = selection.span()
  const ephemerides = await fly(selection, span, options)
  const cautions = cautionsOf(selection, {
    satellites,
    flown: ephemerides.flatMap(({ flown }) => flown),
    omitted: ephemerides.flatMap(({ omitted }) => omitted),
    missKm: maximum(ephemerides, ({ missKm }) => missKm),
    exceededStepS: ephemerides[0].exceededStepS,
  })
  const burns = ephemerides.flatMap(({ flown, segments }) =>
    segments.flatMap(([{ epoch, positionKm }]) =>
      flown
        .filter((each) => (each.firing?.ignition ?? each.epoch) === epoch)
        .map(({ id, status, deltaVRtnMps, firing }) => ({
          firing,
          id,
          status,
          deltaVMps: norm(deltaVRtnMps),
          simulated: fleet.logbook.lastStepOf(id)?.simulated ?? false,
          positionKm,
        })),
    ),
  )
  const scene = {
    constellation: fleet.constellation.name,
    cautions,
    ...span,
    periodS: fleet.plan.summary.nodalPeriodS,
    paths: ephemerides.map(({ flight, segments }) => ({ id: flight.satellite, segments })),
    burns,
  }
  return { name: 'fleet.czml', text: selection.inRevision(() => writeCzml(scene)) }
}

async function fly(
  selection: Selection,
  span: Span,
  options: JobOptions,
): Promise<SampledSatellite[]> {
  const { fleet, request, satellites } = selection
  const turnS = perigeeTurnS(fleet.plan.summary.satellites[0].initial)
  const { stepS = Math.ceil(turnS / USUAL_STEPS_PER_TURN), approvedOnly = false } = request
  const samples = Math.ceil((span.to - span.from) / stepS) * satellites.length
  if (samples > LIMITS.samples) {
    const [asked, most] = [samples, LIMITS.samples].map(grouped)
    throw InputError.at(
      '',
      `That is ${asked} states, and the limit is ${most}. Choose one satellite, a shorter span or a longer step.`,
    )
  }
  const longestStepS = Math.floor(turnS / MIN_STEPS_PER_TURN)
  const exceededStepS = stepS > longestStepS ? longestStepS : undefined

  const flights = satellites.map((id) => new PlannedFlight(fleet, id))
  const itineraries = flights.map((flight) => flight.itinerary(span, stepS, approvedOnly))
  const sampled = await flyItineraries(fleet, itineraries, options)
  return flights.map((flight, at) => ({
    flight,
    ...itineraries[at],
    ...sampled[at],
    exceededStepS,
  }))
}

function describeStart({ flight, flown }: SampledSatellite, epoch: Instant): string[] {
  const comments = flown.flatMap(({ id, status, deltaVRtnMps, firing, epoch: centre }) => {
    const name = `${id} (${status}), ${norm(deltaVRtnMps).toFixed(5)} m/s`
    if (firing && isLit(firing, epoch))
      return `Under the thrust of ${name}, ${describeHold(firing.frame)}`
    return (firing ? cutoffOf(firing) : centre) === epoch ? `Begins just after ${name}` : []
  })
  return flight.observations.includes(epoch)
    ? [...comments, 'The plan restarts here from a newly observed orbit, so the state jumps']
    : comments
}
