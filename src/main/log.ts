import { join } from 'node:path'
import logger from 'electron-log/node'
import { dataFolder } from './installation'

const MAX_BYTES = 2 ** 20

logger.transports.console.level = false
logger.transports.file.level = false

/** Silent until a console starts it, so that a one-off command leaves nothing behind. */
export const log: Pick<typeof logger, 'info' | 'error'> = logger

export const logPath = (): string => join(dataFolder(), 'logs', 'trellis.log')

/** A full file becomes `trellis.old.log`, and replaces the one before. */
export function startLog(opening: string): void {
  const { file } = logger.transports
  file.level = 'info'
  file.maxSize = MAX_BYTES
  file.resolvePathFn = logPath
  file.format = ({ data, level, message }): unknown[] => [
    `${message.date.toISOString()} ${level}`,
    ...(data as unknown[]),
  ]
  log.info(opening)
}
