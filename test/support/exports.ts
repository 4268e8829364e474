import { DAY_MS, operate } from './station'

/** `operate`, with the console's way of exporting. */
export async function exporting(changes = {}) {
  const ops = await operate(changes)
  const bytes = async (request) =>
    Buffer.from((await ops.about('fleet.export', request)).base64, 'base64')
  return { ...ops, bytes, text: async (request) => (await bytes(request)).toString() }
}

export const daysAfter = ({ timeMs }, days) => new Date(timeMs + days * DAY_MS).toISOString()

/** Rows of finals2000A for 400 days from 1 December 2025, with a pole that stands still. */
export function finals({ xpArcsec, ut1MinusUtcS }) {
  const cell = (value, width) => value.toFixed(6).padStart(width)
  const row = (mjd) =>
    `251201 ${mjd}.00 I ${cell(xpArcsec, 9)}`.padEnd(37) +
    cell(0.4, 9).padEnd(21) +
    cell(ut1MinusUtcS, 10)
  return Array.from({ length: 400 }, (_, day) => `${row(61_010 + day)}\n`).join('')
}
