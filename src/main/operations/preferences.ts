/** What is remembered between runs. It is a convenience, so no trouble with it stops anything. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { THEMES } from '../../shared/preferences'
import { placeFiles } from '../formats/placeFiles'
import { dataFolder } from '../installation'
import { log } from '../log'

const schema = z
  .object({
    theme: z.enum(THEMES),
    route: z.string(),
    constellation: z.string(),
    /** Workspaces, the latest first. */
    recent: z.array(z.string()),
    window: z.object({
      x: z.int(),
      y: z.int(),
      width: z.int(),
      height: z.int(),
      isMaximized: z.boolean(),
    }),
  })
  .partial()

type Remembered = z.output<typeof schema>

const path = (): string => join(dataFolder(), 'preferences.json')

export function remembered(): Remembered {
  try {
    return schema.parse(JSON.parse(readFileSync(path(), 'utf8')))
  } catch {
    return {}
  }
}

export function remember(changes: Remembered): void {
  const text = JSON.stringify({ ...remembered(), ...changes }, null, 2)
  try {
    mkdirSync(dataFolder(), { recursive: true })
    placeFiles([{ path: path(), write: (draft) => writeFileSync(draft, text) }])
  } catch (error) {
    log.error('Preferences were not saved', error)
  }
}
