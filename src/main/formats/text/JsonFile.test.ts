import { expect, test } from 'vitest'
import { draft } from '../../../../test/support/scenarios'
import { checkScenario } from '../../planning/scenario/checkScenario'
import { JsonFile } from './JsonFile'
import { decodeText } from './TextFile'

const clean = JSON.stringify(draft({ name: 'Galiléo' }), null, 2)
const read = (bytes) => new JsonFile(decodeText('s.json', Buffer.from(bytes))).read(checkScenario)

test.each([
  ['a byte-order mark', `\ufeff${clean}`],
  ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(clean, 'utf16le')],
  ['Windows-1252', Buffer.from(clean, 'latin1')],
  ['CRLF', clean.replaceAll('\n', '\r\n')],
  ['a comment and a trailing comma', `// mine\n${clean.replace(/\n}$/, ',\n}')}`],
])('a file saved with %s reads like a clean one', (_, bytes) => {
  expect(read(bytes)).toEqual(read(clean))
})

test.each([
  ['', 's.json: the file is empty'],
  [Buffer.from([0x50, 0x4b, 3, 4, 0, 0]), 's.json: this is not a text file'],
  ['{\n"name": "a"\n"epoch": 1}', 's.json:3: this is not valid JSON: comma expected'],
  [clean.slice(0, -1), 'close brace expected at the end of the file'],
  ['{"name": "a",\n"name": "b"}', 's.json:2: name is given twice'],
  ['['.repeat(100_000), 'nested too deeply'],
  [
    Buffer.from('{\n"name": "\xc1\xe5\xf2\xe8"}', 'latin1'),
    's.json:2: this text is in an encoding',
  ],
  ['[1]', 's.json:1: must be an object'],
  [clean.replace('"planes": 3', '"planes": 0'), 's.json:6: lattice.planes must be'],
  [clean.replace('"planes": 3,', ''), 's.json:5: lattice.planes is missing'],
])('bad file %# names its place and cause', (bytes, message) => {
  expect(() => read(bytes)).toThrow(message)
})
