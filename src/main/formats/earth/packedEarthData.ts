/** Earth data in the form that a workspace stores and a worker is sent. */
import { createHash } from 'node:crypto'
import { deflateSync, inflateSync } from 'node:zlib'
import { LRUCache } from 'lru-cache'
import type { EarthData } from '../../astro/environment/earthData'

export interface PackedEarthData {
  /** The SHA-256 of the JSON, so equal data has one digest whichever file it came from. */
  readonly digest: string
  /** The JSON, compressed by zlib. */
  readonly bytes: Uint8Array
}

const packed = new WeakMap<EarthData, PackedEarthData>()
/** A full finals2000A takes about 3 MB unpacked, and only the last few revisions are in use. */
const unpacked = new LRUCache<string, EarthData>({ max: 4 })

export function packEarthData(data: EarthData): PackedEarthData {
  const known = packed.get(data)
  if (known) return known
  // The keys' order is fixed, and absent weather adds nothing, so older digests still hold.
  const { eras, orientation, celestrak, msafe } = data
  const json = JSON.stringify({ eras, orientation, celestrak, msafe })
  const result = {
    digest: createHash('sha256').update(json).digest('hex'),
    bytes: deflateSync(json),
  }
  packed.set(data, result)
  return result
}

/** Gives the same object for the same digest, since the Sun, Moon and pole are cached by object. */
export function unpackEarthData({ digest, bytes }: PackedEarthData): EarthData {
  const data = unpacked.get(digest) ?? (JSON.parse(inflateSync(bytes).toString()) as EarthData)
  packed.set(data, { digest, bytes })
  unpacked.set(digest, data)
  return data
}
