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
import { positionOf, type ObservedObject } from '../../planning/tracking/Observation'
import { screenObservations } from '../../planning/tracking/quarantine'

/** A record from after this is a prediction, which must not pass for where a satellite is. */
export const latestObservable = (): number => now() + DAY_S

/** Orbit files that have been read together, and the objects in them. Nothing is stored. */
export class ImportBatch {
  private constructor(
    readonly files: readonly FileReport[],
    /** What only the files together show. */
    readonly notes: readonly string[],
    /** By an id that tells them apart here. */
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
    return ImportBatch.read(
      paths.map((name) => ({ name, bytes: readBytes(name, MAX_ORBIT_BYTES) })),
      options,
      until,
    )
  }

  /** `recordsOf` gives all that an object's records are to be screened with. */
  inspect(recordsOf?: (id: string) => ObservedObject['observations'] | undefined): Inspection {
    return {
      files: this.files,
      notes: this.notes,
      objects: Array.from(this.objects, ([id, object]) => ({
        ...toFoundObject(id, object),
        quarantined: screenObservations(recordsOf?.(id) ?? object.observations).quarantined,
      })),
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
    const ids = texts
      .flatMap((text) => termsOf(text, all))
      .flatMap((term) => {
        const found = pickedBy(term, all)
        if (found.length === 0)
          throw InputError.at(
            '--pick',
            `is ${JSON.stringify(term.trim())}, which matches no object`,
          )
        return found.map(({ id }) => id)
      })
    return this.only(ids)
  }
}

/** Objects that share their surest alias go by their names. */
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
): Omit<FoundObject, 'quarantined'> {
  const [first, last] = [observations.at(0), observations.at(-1)]
  return {
    id,
    ...toNullable(aliases),
    records: observations.length,
    first: first
      ? { epoch: formatUtc(first.epoch), positionKm: positionOf(first).positionKm }
      : null,
    lastEpoch: last ? formatUtc(last.epoch) : null,
  }
}
