/** The OMM keyword that a column heading or a JSON key stands for, however it is spelled. */

/** Other spellings of each keyword, in capitals and without punctuation. */
const SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  OBJECT_NAME: ['NAME', 'SATELLITENAME', 'SATNAME'],
  OBJECT_ID: ['INTERNATIONALDESIGNATOR', 'INTLDES', 'COSPARID', 'DESIGNATOR'],
  NORAD_CAT_ID: ['NORAD', 'NORADID', 'NORADCATALOGID', 'NORADCATALOGNUMBER', 'CATALOGNUMBER'],
  EPOCH: ['EPOCHUTC'],
  MEAN_MOTION: [],
  ECCENTRICITY: [],
  INCLINATION: [],
  RA_OF_ASC_NODE: ['RAAN', 'RAOFASCENDINGNODE', 'RIGHTASCENSIONOFASCENDINGNODE'],
  ARG_OF_PERICENTER: ['ARGOFPERIGEE', 'ARGUMENTOFPERIGEE', 'ARGUMENTOFPERICENTER'],
  MEAN_ANOMALY: [],
  BSTAR: [],
  EPHEMERIS_TYPE: [],
  MEAN_ELEMENT_THEORY: [],
  CENTER_NAME: [],
  REF_FRAME: [],
  TIME_SYSTEM: [],
}

const KEYWORDS = new Map(
  Object.entries(SYNONYMS).flatMap(([keyword, synonyms]) =>
    [bare(keyword), ...synonyms].map((spelling) => [spelling, keyword]),
  ),
)

export interface OmmHeading {
  readonly keyword: string
  /** From brackets, as in `Inclination (rad)`. That of the epoch is its time system. */
  readonly unit?: string
  /** False for a synonym, which gives way to the keyword itself. */
  readonly isStandard: boolean
}

/** Null if it is none that an element set needs. */
export function readOmmHeading(heading: string): OmmHeading | null {
  const unit = /[([]([^()[\]]*)[)\]]/.exec(heading)?.[1]
  const spelling = bare(heading.replace(/[([].*/, '').replace(/^B\*/i, 'BSTAR'))
  const keyword = KEYWORDS.get(spelling)
  return keyword ? { keyword, unit, isStandard: spelling === bare(keyword) } : null
}

function bare(text: string): string {
  return text.toUpperCase().replace(/[^A-Z\d]/g, '')
}
