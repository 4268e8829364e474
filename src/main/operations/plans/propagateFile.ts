import { grouped } from '../../../shared/fields'
import { InputError } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'
import type { WeatherSpan } from '../../../shared/weather'
import { isLow } from '../../astro/environment/earth'
import { currentEnvironment } from '../../astro/environment/Environment'
import { ForceModel } from '../../astro/forces/ForceModel'
import type { Frame } from '../../astro/frames/frames'
import { conicOf } from '../../astro/orbits/elements'
import { describeReentry } from '../../astro/propagation/ReentryError'
import { DAY_S, formatUtc, later, parseUtc, type Instant } from '../../astro/time/Instant'
import { reportState, type StateReport } from '../../formats/exports/planReport'
import { readStates, type NamedState } from '../../formats/orbits/readStates'
import { JsonFile } from '../../formats/text/JsonFile'
import { readTextFile } from '../../formats/text/TextFile'
import { runJob, type JobOptions } from '../../jobs/job'
import type { Propagated, Propagation } from '../../planning/ephemerides/propagateState'
import { checkEpoch } from '../../planning/scenario/checkEpoch'

/** Days from each state's own epoch, or UTC times for all. */
export type SampleTimes = { readonly days: readonly number[] } | { readonly at: readonly string[] }

export interface PropagatedSample extends StateReport {
  /** If the state gave a mass. */
  readonly massKg?: number
}

export interface PropagatedPath {
  readonly id: string
  /** None after `reentry`. */
  readonly samples: readonly PropagatedSample[]
  readonly reentry?: string
}

export interface PropagatedFile {
  readonly trajectories: readonly PropagatedPath[]
  readonly spaceWeather: readonly WeatherSpan[]
  /** A sentence on the space weather, if there was drag. */
  readonly weatherNote: string | null
  /** What a user must learn of even if a program reads the rest. */
  readonly cautions: readonly string[]
}

const FIRST_UTC = parseUtc('1972-01-01')

export async function propagateFile(
  path: string,
  times: SampleTimes,
  { forces, frame }: { readonly forces?: string; readonly frame: Frame },
  options: JobOptions,
): Promise<PropagatedFile> {
  const { states, overriddenForces } = new JsonFile(readTextFile(path)).read((document) =>
    readStates(document, forces),
  )
  const [flag, { length }] = 'days' in times ? ['--days', times.days] : ['--at', times.at]
  if (states.length * length > LIMITS.samples) {
    const [asked, most] = [states.length * length, LIMITS.samples].map(grouped)
    throw InputError.at(flag, `asks for ${asked} samples, and the limit is ${most}; ask for fewer`)
  }
  const fixed = 'at' in times ? times.at.map((text) => checkEpoch(text, flag)) : []
  const items = states.map((named) => {
    const { state } = named
    const epochs =
      'days' in times ? times.days.map((days) => later(state.epoch, days * DAY_S)) : fixed
    for (const epoch of epochs) checkReach(named, epoch, flag)
    return { ...named, epochs }
  })

  const flown = await runJob(options, (pool) =>
    pool.map('propagateState', items, frame, (fraction) =>
      options.onProgress?.('Propagating', fraction),
    ),
  )
  const trajectories = flown.map(({ states: samples, reentry }, index) => ({
    id: items[index].id,
    samples: samples.map((each) => ({ ...reportState(each), massKg: each.massKg })),
    reentry: reentry === undefined ? undefined : formatUtc(reentry),
  }))
  const reentries = flown.flatMap(({ reentry }, index) =>
    reentry === undefined
      ? []
      : `"${items[index].id}" ${describeReentry(reentry)}. It has no later samples.`,
  )
  const overridden = overriddenForces
    ? [
        `The file's states are for the forces "${overriddenForces}". A fitted state predicts less well under others.`,
      ]
    : []
  return { trajectories, ...weatherOf(items, flown), cautions: [...overridden, ...reentries] }
}

/** Over the dates on which any satellite felt drag. */
function weatherOf(
  items: readonly Propagation[],
  flown: readonly Propagated[],
): Pick<PropagatedFile, 'spaceWeather' | 'weatherNote'> {
  const { hasDrag, weather } = new ForceModel(items[0].spec, currentEnvironment())
  const epochs = items.flatMap(({ state }, index) => {
    const { states, reentry = state.epoch } = flown[index]
    const feelsDrag = hasDrag && (isLow(conicOf(state).perigeeRadiusKm) || reentry > state.epoch)
    return feelsDrag ? [state.epoch, reentry, ...states.map(({ epoch }) => epoch)] : []
  })
  if (epochs.length === 0) return { spaceWeather: [], weatherNote: null }
  const [from, to] = [
    epochs.reduce((a, b) => (b < a ? b : a)),
    epochs.reduce((a, b) => (b > a ? b : a)),
  ]
  return {
    spaceWeather: weather.spansOver(from, to),
    weatherNote: `${weather.describeOver(from, to)}.`,
  }
}

function checkReach({ id, state }: NamedState, epoch: Instant, flag: string): void {
  if (Math.abs(epoch - state.epoch) > LIMITS.days * DAY_S) {
    const limit = `${LIMITS.years} years (${grouped(LIMITS.days)} days)`
    throw InputError.at(flag, `must stay within ${limit} of the epoch of "${id}"`)
  }
  if (epoch < FIRST_UTC)
    throw InputError.at(flag, `takes "${id}" back before 1972; stay after that`)
}
