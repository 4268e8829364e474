import { grouped } from '../../../shared/fields'
import { InputError } from '../../../shared/InputError'
import { pickedBy, termsOf } from '../../../shared/picking'
import {
  MAX_UNPICKED,
  type FileReport,
  type FoundObject,
  type Inspection,
} from '../../../shared/tracking'
import { DAY_S, formatUtc } from '../../astro/time/Instant'
import { now } from '../../clock'
import type { RawFile } from '../../formats/orbits/readOrbitFile'
import { MAX_ORBIT_BYTES } from '../../formats/orbits/unpack'
import { readBytes } from '../../formats/text/TextFile'
import { runJob, type JobOptions } from '../../jobs/job'
import { labelOf, toNullable } from '../../planning/tracking/aliases'
import { correlate } from '../../planning/tracking/correlate'
import { sharedIdNotes } from '../../planning/tracking/identify'
import {
  positionOf,
  type Observation,
  type ObservedObject,
} from '../../planning/tracking/Observation'
import { screenObservations } from '../../planning/tracking/quarantine'

/** A record from after this is a prediction, which must not pass for where a satellite is. */
export const latestObservable = (): number => now() + DAY_S

/** Orbit files that have been read together, and the objects in them. Nothing is stored. */
export class ImportBatch {
  private constructor(
    readonly files: readonly FileReport[],
    /** Notes that arise only from reading the files together. */
    readonly notes: readonly string[],
    /** By an id that is unique within the batch. */
    readonly objects: ReadonlyMap<string, ObservedObject>,
  ) {}

  /** Records after `until` are left out. @throws InputError if a file cannot be read at all. */
  static async read(
    raw: readonly RawFile[],
    options: JobOptions,
    until = Infinity,
  ): Promise<ImportBatch> {
    const files = await runJob(options, (pool) =>
      pool.map('readOrbitFile', raw, until, (fraction) =>
        options.onProgress?.('Reading', fraction),
      ),
    )
    const objects =
      files.length === 1 ? files[0].objects : correlate(files.flatMap((file) => file.objects))
    const reports = files.map(({ report }) => report)
    const told = new Set(reports.flatMap(({ notes }) => notes))
    const notes = sharedIdNotes(objects).filter((note) => !told.has(note))
    return new ImportBatch(reports, notes, labelled(objects))
  }

  static fromPaths(
    paths: readonly string[],
    options: JobOptions,
    until?: number,
  ): Promise<ImportBatch> {
    const raw = paths.map((name) => ({ name, bytes: readBytes(name, MAX_ORBIT_BYTES) }))
    return ImportBatch.read(raw, options, until)
  }

  /** `recordsOf` gives an object's observations together with those that a fleet already has. */
  inspect(recordsOf?: (id: string) => readonly Observation[] | undefined): Inspection {
    return {
      files: this.files,
      notes: this.notes,
      objects: Array.from(this.objects, ([id, object]) =>
        toFoundObject(id, object, recordsOf?.(id)),
      ),
    }
  }

  /** @throws InputError if an id is unknown, or none is given. */
  only(ids: readonly string[]): ImportBatch {
    if (ids.length === 0) throw InputError.at('', 'Pick at least one object.')
    const objects = ids.map((id) => {
      const object = this.objects.get(id)
      if (!object)
        throw InputError.at('picked', `has ${JSON.stringify(id)}, which is not in these files`)
      return [id, object] as const
    })
    return new ImportBatch(this.files, this.notes, new Map(objects))
  }

  /** Those that one of `texts` picks. With no texts, all, unless they are too many. */
  matching(texts: readonly string[]): ImportBatch {
    if (texts.length === 0) {
      if (this.objects.size <= MAX_UNPICKED) return this
      throw InputError.at(
        '--pick',
        `is needed, since there are ${grouped(this.objects.size)} objects; give part of a name, or a catalogue number`,
      )
    }
    const all = Array.from(this.objects, ([id, { aliases }]) => ({ id, ...toNullable(aliases) }))
    const terms = texts.flatMap((text) => termsOf(text, all))
    const picked = terms.flatMap((term) => {
      const found = pickedBy(term, all)
      if (found.length > 0) return found
      throw InputError.at('--pick', `is ${JSON.stringify(term.trim())}, which matches no object`)
    })
    return this.only(picked.map(({ id }) => id))
  }
}

/** Gives each object a unique id: its surest alias, or its name if that alias is shared. */
function labelled(objects: readonly ObservedObject[]): Map<string, ObservedObject> {
  const uses = new Map<string, number>()
  for (const { aliases } of objects)
    uses.set(labelOf(aliases), (uses.get(labelOf(aliases)) ?? 0) + 1)
  const byId = new Map<string, ObservedObject>()
  for (const object of objects) {
    const label = labelOf(object.aliases)
    const base = uses.get(label) === 1 ? label : (object.aliases.name ?? label)
    let id = base
    for (let copy = 2; byId.has(id); copy++) id = `${base}+${copy}`
    byId.set(id, object)
  }
  return byId
}

function toFoundObject(
  id: string,
  { aliases, observations }: ObservedObject,
  screened = observations,
): FoundObject {
  const [position, last] = [observations.slice(0, 1).map(positionOf).at(0), observations.at(-1)]
  return {
    id,
    ...toNullable(aliases),
    records: observations.length,
    first: position ? { epoch: formatUtc(position.epoch), positionKm: position.positionKm } : null,
    lastEpoch: last ? formatUtc(last.epoch) : null,
    quarantined: screenObservations(screened).quarantined,
  }
}
