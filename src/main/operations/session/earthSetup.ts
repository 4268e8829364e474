/** The Earth data that the operator has given, kept for every workspace on this machine. */
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { EarthSummary } from '../../../shared/views'
import { earthData, useEarthData } from '../../astro/environment/earthData'
import { orientationSpan } from '../../astro/environment/earthOrientation'
import { readEarthFile } from '../../formats/earth/earthFiles'
import { explainingDisk, placeFiles } from '../../formats/files/placeFiles'
import { readTextFile, type TextFile } from '../../formats/text/TextFile'
import { dataFolder } from '../../installation'

const pathOf = (kind: 'orientation' | 'leap-seconds'): string =>
  join(dataFolder(), 'earth', `${kind}.txt`)

/** For this process alone. */
export function useEarthFile(file: TextFile, read = readEarthFile): void {
  useEarthData({ ...earthData(), ...read(file) })
}

export function useInstalledEarthData(): void {
  for (const path of [pathOf('leap-seconds'), pathOf('orientation')]) {
    if (existsSync(path)) useEarthFile(readTextFile(path))
  }
}

/** Replaces the installed file of the same kind. */
export function installEarthFile(file: TextFile): EarthSummary {
  const path = pathOf(readEarthFile(file).eras ? 'leap-seconds' : 'orientation')
  explainingDisk(path, () => mkdirSync(dirname(path), { recursive: true }))
  placeFiles([{ path, write: (draft) => writeFileSync(draft, file.text) }])
  useEarthFile(file)
  return describeEarthData()
}

export function describeEarthData(): EarthSummary {
  const { eras } = earthData()
  const { fromUnixMs, taiMinusUtcS } = eras[eras.length - 1]
  return {
    taiMinusUtcS,
    since: new Date(fromUnixMs).toISOString().slice(0, 10),
    orientation: orientationSpan(earthData()),
  }
}
