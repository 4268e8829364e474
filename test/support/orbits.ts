/** Orbit files made up for tests, and the way to the real ones when they are there. */
import { existsSync, readFileSync, readdirSync } from 'node:fs'
import { resolve } from 'node:path'

const DATA = resolve('../shared/data')
export const hasData = existsSync(DATA)
export const dataPath = (name) => `${DATA}/${name}`
export const dataFile = (name) => ({ name, bytes: readFileSync(dataPath(name)) })
export const dataFolder = (folder) =>
  readdirSync(dataPath(folder), { withFileTypes: true }).flatMap((entry) =>
    entry.isFile() ? [`${folder}/${entry.name}`] : [],
  )

const DAY_MS = 86_400_000
const turned = (deg) => ((deg % 360) + 360) % 360

/** OMM fields of a satellite in one of Galileo's published slots, counted from 0. */
export function inSlot(plane, slot, timeMs, { aheadDeg = 0, ...changes } = {}) {
  const days = (timeMs - Date.UTC(2016, 10, 21)) / DAY_MS
  const number = 8 * plane + slot + 1
  return {
    OBJECT_NAME: `NAV ${number}`,
    OBJECT_ID: `2020-${String(number).padStart(3, '0')}A`,
    NORAD_CAT_ID: 70_000 + number,
    EPOCH: new Date(timeMs).toISOString().slice(0, -1),
    MEAN_MOTION: 1.70475,
    ECCENTRICITY: 0.0002,
    INCLINATION: 56,
    // TEME counts from the moving equinox, and the slots from a fixed origin.
    RA_OF_ASC_NODE: Number(turned(317.632 + 120 * plane - 0.02764398 * days + 0.34).toFixed(4)),
    ARG_OF_PERICENTER: 0,
    MEAN_ANOMALY: Number(
      turned(180.153 + 45 * slot + 15 * plane + 613.72253566 * days + aheadDeg).toFixed(4),
    ),
    BSTAR: 0.00000465,
    ...changes,
  }
}

export function toTle(fields, catalogued = String(fields.NORAD_CAT_ID)) {
  const timeMs = Date.parse(`${fields.EPOCH}Z`)
  const year = new Date(timeMs).getUTCFullYear()
  const day = ((timeMs - Date.UTC(year, 0, 0)) / DAY_MS).toFixed(8).padStart(12, '0')
  const angle = (key) => fields[key].toFixed(4).padStart(8)
  const designator = fields.OBJECT_ID.slice(2).replace('-', '').padEnd(8)
  const lines = [
    `1 ${catalogued}U ${designator} ${String(year).slice(2)}${day}  .00000000  00000+0  46500-5 0  999`,
    `2 ${catalogued} ${angle('INCLINATION')} ${angle('RA_OF_ASC_NODE')} ${fields.ECCENTRICITY.toFixed(7).slice(2)} ` +
      `${angle('ARG_OF_PERICENTER')} ${angle('MEAN_ANOMALY')} ${fields.MEAN_MOTION.toFixed(8).padStart(11)} 1000`,
  ]
  const checksum = (line) =>
    [...line].reduce((sum, each) => sum + (each === '-' ? 1 : Number(each) || 0), 0) % 10
  return `${[fields.OBJECT_NAME, ...lines.map((line) => line + checksum(line))].join('\n')}\n`
}

export function toCsv(rows, delimiter = ',') {
  return [Object.keys(rows[0]), ...rows.map(Object.values)]
    .map((cells) => `${cells.join(delimiter)}\n`)
    .join('')
}

export function toKvn(type, fields) {
  const all = { [`CCSDS_${type}_VERS`]: '3.0', CENTER_NAME: 'EARTH', TIME_SYSTEM: 'UTC', ...fields }
  return Object.entries(all)
    .map(([key, value]) => `${key} = ${value}\n`)
    .join('')
}

/** `states` are in GCRF, each with its epoch as text. */
export function toOem(fields, states) {
  const lines = states.map(({ epoch, positionKm, velocityKmps }) =>
    [epoch, ...positionKm, ...velocityKmps].join(' '),
  )
  return `${toKvn('OEM', { REF_FRAME: 'GCRF', ...fields })}${lines.join('\n')}\n`
}

export function toXml(type, fields) {
  const inner = Object.entries(fields).map(([key, value]) => `<${key}>${value}</${key}>`)
  return `<?xml version="1.0"?>\n<ndm><${type}><body><segment>\n${inner.join('\n')}\n</segment></body></${type}></ndm>\n`
}

/** `epochs` is a list of a time's label and each PRN's position then. */
export function toSp3(epochs, timeSystem = 'GPS') {
  const records = epochs.flatMap(([label, positions]) => [
    `*  ${label
      .slice(0, 19)
      .split(/\D/)
      .map((part) => String(Number(part)).padStart(2))
      .join(' ')}.00000000`,
    ...Object.entries(positions).map(
      ([prn, km]) =>
        `P${prn}${[...km, 999999.999999].map((value) => value.toFixed(6).padStart(14)).join('')}`,
    ),
  ])
  return [
    `#dP2026  1  1  0  0  0.00000000`,
    `%c M  cc ${timeSystem} ccc cccc`,
    ...records,
    'EOF\n',
  ].join('\n')
}
