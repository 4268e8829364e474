export type Cell = string | number | boolean | null

/** RFC 4180. Spreadsheets need a byte-order mark to read anything beyond ASCII as UTF-8. */
export function toCsv(lines: readonly (readonly Cell[])[]): string {
  const text = lines.map((cells) => `${cells.map(writeCell).join(',')}\r\n`).join('')
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text
}

/** An apostrophe makes a spreadsheet show what would otherwise run as a formula. */
function writeCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '')
  const text = /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(cell) ? `'${cell}` : cell
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}
