import { grouped } from '../../../shared/fields'
import { InputError } from '../../../shared/InputError'
import {
  MOST_UNPICKED,
  type FileReport,
  type FoundObject,
  type Inspection,
} from '../../../shared/tracking'
import { DAY_S, formatUtc } from '../../astro/time'
import { now } from '../../clock'
import type { RawFile } from '../../formats/orbits/readOrbitFile'
import { MOST_ORBIT_BYTES } from '../../formats/orbits/unpack'
import { readBytes } from '../../formats/text'
import { runJob, type JobOptions } from '../../jobs/job'
import { hasAlias, labelOf, toNullable } from '../../planning/tracking/aliases'
import { gather, type Gathered } from '../../planning/tracking/gather'
import { fixOf } from '../../planning/tracking/Observation'

/** A record from after this is a prediction, which must not pass for where a satellite is. */
export const latestObservable = (): number => now() + DAY_S

/** Orbit files that have been read together, and the objects in them. Nothing is stored. */
export class Consignment {
  private constructor(
    readonly files: readonly FileReport[],
    /** By an id that tells them apart here. */
    readonly objects: ReadonlyMap<string, Gathered>,
  ) {}

  /** Records after `until` are left out. @throws InputError if a file cannot be read at all. */
  static async read(
    raw: readonly RawFile[],
    options: JobOptions,
    until = Infinity,
  ): Promise<Consignment> {
    const files = await runJob(options, (pool) =>
      pool.map('readOrbitFile', raw, until, (fraction) =>
        options.onProgress?.('Reading', fraction),
      ),
    )
    const objects = new Map<string, Gathered>()
    for (const object of files.length === 1
      ? files[0].objects
      : gather(files.flatMap((file) => file.objects))) {
      let id = labelOf(object.aliases)
      while (objects.has(id)) id += '+'
      objects.set(id, object)
    }
    return new Consignment(
      files.map(({ report }) => report),
      objects,
    )
  }

  static fromPaths(
    paths: readonly string[],
    options: JobOptions,
    until?: number,
  ): Promise<Consignment> {
    return Consignment.read(
      paths.map((name) => ({ name, bytes: readBytes(name, MOST_ORBIT_BYTES) })),
      options,
      until,
    )
  }

  inspect(): Inspection {
    return {
      files: this.files,
      objects: Array.from(this.objects, ([id, object]) => describe(id, object)),
    }
  }

  /** @throws InputError if an id is unknown, or none is given. */
  only(ids: readonly string[]): Consignment {
    if (ids.length === 0) throw InputError.at('', 'Pick at least one object.')
    const objects = ids.map((id) => {
      const object = this.objects.get(id)
      if (!object)
        throw InputError.at('picked', `has ${JSON.stringify(id)}, which is not in these files`)
      return [id, object] as const
    })
    return new Consignment(this.files, new Map(objects))
  }

  /** Those with one of `texts` as an alias, or in their name. With no texts, all, unless they are too many. */
  matching(texts: readonly string[]): Consignment {
    if (texts.length === 0) {
      if (this.objects.size <= MOST_UNPICKED) return this
      throw InputError.at(
        '--pick',
        `is needed, since there are ${grouped(this.objects.size)} objects; give part of a name, or a catalogue number`,
      )
    }
    const ids = texts.flatMap((text) => {
      const wanted = text.trim().toUpperCase()
      const found = [...this.objects].filter(
        ([, { aliases }]) =>
          hasAlias(aliases, wanted) ||
          (!/^\d*$/.test(wanted) && aliases.name?.toUpperCase().includes(wanted)),
      )
      if (found.length === 0)
        throw InputError.at('--pick', `is ${JSON.stringify(text)}, which matches no object`)
      return found.map(([id]) => id)
    })
    return this.only(ids)
  }
}

function describe(id: string, { aliases, observations }: Gathered): FoundObject {
  const [first, last] = [observations.at(0), observations.at(-1)]
  return {
    id,
    ...toNullable(aliases),
    records: observations.length,
    first: first ? { epoch: formatUtc(first.epoch), positionKm: fixOf(first).positionKm } : null,
    lastEpoch: last ? formatUtc(last.epoch) : null,
  }
}
