import { InputError } from '../../../shared/InputError'
import type { Aliases, FileReport } from '../../../shared/tracking'
import { total } from '../../astro/math/statistics'
import { correlate } from '../../planning/tracking/correlate'
import { sharedIdNotes } from '../../planning/tracking/identify'
import { inOrder, type Observation, type ObservedObject } from '../../planning/tracking/Observation'
import { decodeText } from '../text/TextFile'
import { ParseResult, type OrbitFormat, type OrbitRecord } from './ParseResult'
import { ALIAS_TABLE } from './readAliasTable'
import { CCSDS_KVN } from './readKvn'
import { OMM_CSV, OMM_JSON } from './readOmmTables'
import { SP3 } from './readSp3'
import { TLE } from './readTle'
import { CCSDS_XML } from './readXml'
import { unpack } from './unpack'

export interface RawFile {
  readonly name: string
  readonly bytes: Uint8Array
}

export interface OrbitFile {
  readonly report: FileReport
  readonly objects: readonly ObservedObject[]
}

/** The first that accepts a file reads it, so the surer tests come first. */
const ORBIT_FORMATS: readonly OrbitFormat[] = [
  SP3,
  CCSDS_XML,
  OMM_JSON,
  CCSDS_KVN,
  OMM_CSV,
  TLE,
  ALIAS_TABLE,
]
/** What Trellis reads, for the message about a file that is none of them. */
const STANDARDS = new Set([...ORBIT_FORMATS].reverse().flatMap((each) => each.standards))
/** Enough to get past a file's comments, and little enough to match patterns against quickly. */
const HEAD_LENGTH = 16_384
/** Bad records beyond this many are only counted. */
const MAX_LISTED = 100

/**
 * The format is told from the content. Records after `until` are left out.
 * @throws InputError if not one record can be read.
 */
export function readOrbitFile({ name, bytes }: RawFile, until = Infinity): OrbitFile {
  const { text } = decodeText(name, unpack(name, bytes))
  // Blank lines go, or a pattern could spend for ever on them.
  const head = text.trimStart().slice(0, HEAD_LENGTH).replace(/\s*\n/g, '\n')
  const format = ORBIT_FORMATS.find((each) => each.accepts(head))
  const result = new ParseResult(name)
  // Files joined end to end each bring a byte-order mark.
  format?.read(text.replaceAll('\ufeff', ''), result)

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
  if (!format || records.length === 0) {
    if (problems.length > 0) throw new InputError(problems.slice(0, MAX_LISTED))
    throw InputError.inFile(
      name,
      result.notes.length > 0
        ? `no record is left to read. ${result.notes.join(' ')}`
        : `there is no orbit here; Trellis reads ${new Intl.ListFormat('en-GB').format(STANDARDS)}`,
    )
  }
  const objects = correlate(groupByAliases(records))
  const kept = total(objects, ({ observations }) => observations.length)
  const repeats = records.filter(({ observation }) => observation).length - kept
  result.tally('Some records repeat an epoch, and of each the last is kept', repeats)
  return {
    objects,
    report: {
      name,
      format: format.name,
      objects: objects.length,
      records: kept,
      notes: [...result.notes, ...sharedIdNotes(objects)],
      badRecords: problems.slice(0, MAX_LISTED),
      badRecordCount: problems.length,
    },
  }
}

function groupByAliases(records: readonly OrbitRecord[]): ObservedObject[] {
  const groups = new Map<Aliases, Observation[]>()
  for (const { aliases, observation } of records) {
    const group = groups.get(aliases) ?? []
    if (observation) group.push(observation)
    groups.set(aliases, group)
  }
  return Array.from(groups, ([aliases, group]) => ({ aliases, observations: inOrder(group) }))
}
