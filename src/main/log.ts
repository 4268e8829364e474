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
  Object.assign(logger.transports.file, {
    level: 'info',
    maxSize: MAX_BYTES,
    resolvePathFn: logPath,
    format: ({
      data,
      level,
      message,
    }: {
      data: unknown[]
      level: string
      message: { date: Date }
    }) => [`${message.date.toISOString()} ${level}`, ...data],
  })
  log.info(opening)
}
