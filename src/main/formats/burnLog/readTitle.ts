/** What the lines above a burn log's header say of its columns, such as "All times in GPS time". */
import { unitNamed, type SpeedUnit } from './speedUnits'
import { OFFSET_PATTERN, SCALE_PATTERN, timeSystemNamed, type TimeSystem } from './timeSystems'

/** For columns and cells that do not say otherwise. */
export interface TitleDefaults {
  readonly unit?: SpeedUnit
  readonly system?: TimeSystem
  /** The words that put the times in a local or unknown system. */
  readonly unknownSystem?: string
}

const KNOWN = `(?:${OFFSET_PATTERN}|${SCALE_PATTERN})(?![\\w.:+-]\\d|\\w)`
const TIMES = String.raw`\b(?:times?|epochs?|dates?)`
const SYSTEM_STATEMENTS = [
  new RegExp(String.raw`${TIMES}[ _]?(?:zone|scale|system)\W+?(?:is |in )?(${KNOWN}|\w\S*)`, 'i'),
  new RegExp(String.raw`${TIMES}\W+(?:are |is )?(?:given )?(?:in )?(${KNOWN}|local)`, 'i'),
  new RegExp(String.raw`\b(${KNOWN}|local) time`, 'i'),
  // Zones have names in capitals, such as CEST.
  /\b(?:[Tt]imes?|[Ee]pochs?) (?:are in|are|in) ([A-Z]{1,4}T|UT1|TDB|UTC\S+)\b/,
]
const UNIT_STATEMENT = /(?:\b(?:in|units?)\b[\s:=,;]*|[([])([\p{L}]+\/s)\b/iu

export function readTitle(lines: readonly string[]): TitleDefaults {
  const title = lines.join('\n')
  const stated = SYSTEM_STATEMENTS.map((pattern) => pattern.exec(title)).find(Boolean)
  const system = timeSystemNamed(stated?.[1] ?? '')
  return {
    unit: unitNamed(UNIT_STATEMENT.exec(title)?.[1] ?? ''),
    system,
    unknownSystem: system ? undefined : stated?.[0],
  }
}
