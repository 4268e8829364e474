import { gunzipSync } from 'node:zlib'
import { InputError } from '../../../shared/InputError'

export const MAX_ORBIT_BYTES = 256 * 2 ** 20

/** By the bytes that they open with. */
const OTHER_PACKINGS = {
  '1f9d': 'Unix compress (.Z)',
  '504b0304': 'ZIP',
  '425a68': 'bzip2',
  fd377a58: 'xz',
  '28b52ffd': 'Zstandard',
  '377abcaf': '7-Zip',
}

/** @throws InputError if the bytes are packed other than by gzip, are damaged, or are too many. */
export function unpack(name: string, bytes: Uint8Array): Uint8Array {
  const opening = Buffer.from(bytes.subarray(0, 4)).toString('hex')
  const other = Object.entries(OTHER_PACKINGS).find(([mark]) => opening.startsWith(mark))
  if (other)
    throw InputError.inFile(
      name,
      `this is compressed with ${other[1]}, and only gzip is read; unpack it first`,
    )
  if (!opening.startsWith('1f8b')) return bytes
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_ORBIT_BYTES })
  } catch (error) {
    const isTooLarge = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE'
    throw InputError.inFile(
      name,
      isTooLarge
        ? `unpacked, it is over the limit of ${MAX_ORBIT_BYTES / 2 ** 20} MB`
        : 'the gzip data is damaged or cut short',
    )
  }
}
