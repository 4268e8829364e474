/** The Earth data that the operator has given, kept for every workspace on this machine. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'
import { messageOf } from '../../../shared/Failure'
import { InputError } from '../../../shared/InputError'
import type { EarthSummary } from '../../../shared/views'
import { earthData, useEarthData, type EarthData } from '../../astro/environment/earthData'
import { orientationSpan } from '../../astro/environment/earthOrientation'
import { spaceWeatherOf } from '../../astro/environment/spaceWeather'
import { readEarthFile } from '../../formats/earth/earthFiles'
import { explainingDisk, placeFiles } from '../../formats/files/placeFiles'
import { readTextFile, type TextFile } from '../../formats/text/TextFile'
import { dataFolder } from '../../installation'

const IERS_FILES = { eras: 'leap-seconds.txt', orientation: 'orientation.txt' }
/** Kept as they were read, since parsing 25,000 days again would slow the start of every command. */
const WEATHER_FILES = { celestrak: 'celestrak.json.gz', msafe: 'msafe.json.gz' }
const FILES: Readonly<Record<keyof EarthData, string>> = { ...IERS_FILES, ...WEATHER_FILES }

const pathOf = (name: string): string => join(dataFolder(), 'earth', name)

/** For this process alone. */
export function useEarthFile(file: TextFile, read = readEarthFile): void {
  use(read(file))
}

export function useInstalledEarthData(): void {
  const installed = (files: Readonly<Record<string, string>>): string[] =>
    Object.values(files).map(pathOf).filter(existsSync)
  for (const path of installed(IERS_FILES)) useEarthFile(readTextFile(path))
  for (const path of installed(WEATHER_FILES)) use(readInstalledWeather(path))
}

/** Replaces the installed file of the same kind. */
export function installEarthFile(file: TextFile): EarthSummary {
  const data = readEarthFile(file)
  const [kind] = Object.keys(data) as (keyof EarthData)[]
  const path = pathOf(FILES[kind])
  const content = kind in WEATHER_FILES ? gzipSync(JSON.stringify(data)) : file.text
  explainingDisk(path, () => mkdirSync(dirname(path), { recursive: true }))
  placeFiles([{ path, write: (draft) => writeFileSync(draft, content) }])
  use(data)
  return describeEarthData()
}

export function describeEarthData(): EarthSummary {
  const { eras } = earthData()
  const { fromUnixMs, taiMinusUtcS } = eras[eras.length - 1]
  return {
    taiMinusUtcS,
    since: new Date(fromUnixMs).toISOString().slice(0, 10),
    orientation: orientationSpan(earthData()),
    spaceWeather: spaceWeatherOf(earthData()).fileSpans(),
  }
}

function use(data: Partial<EarthData>): void {
  useEarthData({ ...earthData(), ...data })
}

/** The checksum of gzip shows any damage. */
function readInstalledWeather(path: string): Partial<EarthData> {
  try {
    return JSON.parse(gunzipSync(readFileSync(path)).toString()) as Partial<EarthData>
  } catch (error) {
    throw InputError.inFile(
      path,
      `the installed space weather cannot be read (${messageOf(error)}); delete this file and install it again`,
    )
  }
}
