import { InputError } from '../../../shared/InputError'
import type { Aliases, FileReport } from '../../../shared/tracking'
import { correlate } from '../../planning/tracking/correlate'
import { sharedIdNotes } from '../../planning/tracking/identify'
import { inOrder, type Observation, type ObservedObject } from '../../planning/tracking/Observation'
import { decodeText } from '../text/TextFile'
import { ParseResult, type OrbitRecord } from './ParseResult'
import { isAliasTable, readAliasTable } from './readAliasTable'
import { isKvn, readKvn } from './readKvn'
import { isOmmCsv, readOmmCsv, readOmmJson } from './readOmmTables'
import { isSp3, readSp3 } from './readSp3'
import { isTle, readTle } from './readTle'
import { readXml } from './readXml'
import { unpack } from './unpack'

export interface RawFile {
  readonly name: string
  readonly bytes: Uint8Array
}

export interface OrbitFile {
  readonly report: FileReport
  readonly objects: readonly ObservedObject[]
}

interface Reader {
  readonly format: string
  readonly accepts: (head: string) => boolean
  readonly read: (text: string, result: ParseResult) => void
}

/** The first that accepts a file reads it. */
const READERS: readonly Reader[] = [
  { format: 'SP3', accepts: isSp3, read: readSp3 },
  { format: 'CCSDS XML', accepts: (head) => /^\s*</.test(head), read: readXml },
  {
    format: 'OMM JSON',
    accepts: (head) => /^(\/\/.*\n)*\s*(\[\s*[{\]]|\{)/.test(head),
    read: readOmmJson,
  },
  { format: 'CCSDS KVN', accepts: isKvn, read: readKvn },
  { format: 'OMM CSV', accepts: isOmmCsv, read: readOmmCsv },
  { format: 'TLE', accepts: isTle, read: readTle },
  { format: 'Aliases', accepts: isAliasTable, read: readAliasTable },
]
const HEAD_LENGTH = 16_384
const MAX_LISTED = 100

/** The format is told from the content. @throws InputError if not one record can be read. */
export function readOrbitFile({ name, bytes }: RawFile, until = Infinity): OrbitFile {
  const { text } = decodeText(name, unpack(name, bytes))
  // Blank lines go, or a pattern could spend for ever on them.
  const head = text.trimStart().slice(0, HEAD_LENGTH).replace(/\s*\n/g, '\n')
  const reader = READERS.find(({ accepts }) => accepts(head))
  const result = new ParseResult(name)
  // Files joined end to end each bring a byte-order mark.
  reader?.read(text.replaceAll('\ufeff', ''), result)

  const { problems } = result
  const records = result.records.filter(
    ({ observation }) => (observation?.epoch ?? -Infinity) <= until,
  )
  const predicted = result.records.length - records.length
  if (predicted > 0 && records.length === 0)
    throw InputError.inFile(
      name,
      'every record is in the future, and only where satellites have been can be imported',
    )
  result.tally('Records in the future are predictions, and are left out', predicted)
  if (!reader || records.length === 0) {
    if (problems.length > 0) throw new InputError(problems.slice(0, MAX_LISTED))
    throw InputError.inFile(
      name,
      result.notes.length > 0
        ? `no record is left to read. ${result.notes.join(' ')}`
        : 'there is no orbit here; Trellis reads TLE, OMM, OPM, OEM and SP3',
    )
  }
  const objects = correlate(
    Array.from(groupByAliases(records), ([aliases, observations]) => ({
      aliases,
      observations: inOrder(observations),
    })),
  )
  const kept = objects.reduce((sum, { observations }) => sum + observations.length, 0)
  const repeats = records.filter(({ observation }) => observation).length - kept
  result.tally('Some records repeat an epoch, and of each the last is kept', repeats)
  return {
    objects,
    report: {
      name,
      format: reader.format,
      objects: objects.length,
      records: kept,
      notes: [...result.notes, ...sharedIdNotes(objects)],
      badRecords: problems.slice(0, MAX_LISTED),
      badRecordCount: problems.length,
    },
  }
}

function groupByAliases(records: readonly OrbitRecord[]): Map<Aliases, Observation[]> {
  const groups = new Map<Aliases, Observation[]>()
  for (const { aliases, observation } of records) {
    const group = groups.get(aliases) ?? []
    if (observation) group.push(observation)
    groups.set(aliases, group)
  }
  return groups
}
