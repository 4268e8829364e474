import { grouped } from '../../../shared/fields'
import { InputError } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'
import type { Frame } from '../../astro/frames/frames'
import { DAY_S, later, parseUtc, type Instant } from '../../astro/time/Instant'
import { reportState, type StateReport } from '../../formats/exports/planReport'
import { readStates, type NamedState } from '../../formats/orbits/readStates'
import { JsonFile } from '../../formats/text/JsonFile'
import { readTextFile } from '../../formats/text/TextFile'
import { runJob, type JobOptions } from '../../jobs/job'
import { checkEpoch } from '../../planning/scenario/checkEpoch'

/** Days from each state's own epoch, or UTC times for all. */
export type SampleTimes = { readonly days: readonly number[] } | { readonly at: readonly string[] }

export interface PropagatedPath {
  readonly id: string
  readonly samples: readonly StateReport[]
}

const FIRST_UTC = parseUtc('1972-01-01')

export async function propagateFile(
  path: string,
  times: SampleTimes,
  { forces, frame }: { readonly forces: string; readonly frame: Frame },
  options: JobOptions,
): Promise<PropagatedPath[]> {
  const states = new JsonFile(readTextFile(path)).read((document) => readStates(document, forces))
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
    return { state, epochs, spec: { forces, body: named.body } }
  })

  const flown = await runJob(options, (pool) =>
    pool.map('propagate', items, frame, (fraction) =>
      options.onProgress?.('Propagating', fraction),
    ),
  )
  return states.map(({ id }, index) => ({ id, samples: flown[index].map(reportState) }))
}

function checkReach({ id, state }: NamedState, epoch: Instant, flag: string): void {
  if (Math.abs(epoch - state.epoch) > LIMITS.days * DAY_S) {
    const limit = `${LIMITS.years} years (${grouped(LIMITS.days)} days)`
    throw InputError.at(flag, `must stay within ${limit} of the epoch of "${id}"`)
  }
  if (epoch < FIRST_UTC)
    throw InputError.at(flag, `takes "${id}" back before 1972; stay after that`)
}
