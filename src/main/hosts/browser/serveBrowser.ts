import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { getRequestListener } from '@hono/node-server'
import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { streamSSE } from 'hono/streaming'
import { InputError } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'
import { dispatch } from '../../operations/session/dispatch'
import type { Workstation } from '../../operations/session/Workstation'
import { serveConsoleFile } from '../consoleFiles'
import { guard } from './guard'

export interface BrowserHost {
  /** The address to open. It includes the access token, without which every request is refused. */
  readonly url: string
  close(): void
}

/** Room for the console's largest other upload, a 5 MB file, as base64. */
const defaultLimit = bodyLimit({ maxSize: 8 * 2 ** 20 })
/** Room for a full upload of orbit files, which base64 makes a third larger. */
const uploadLimit = bodyLimit({ maxSize: 1.5 * LIMITS.uploadBytes })

/** Serves the console on loopback. Port 0 takes any free one. */
export async function serveBrowser(station: Workstation, port: number): Promise<BrowserHost> {
  const token = randomBytes(24).toString('base64url')
  const server = createServer()
  const boundPort = (): number => (server.address() as AddressInfo).port

  const app = new Hono()
    .use(guard(token, boundPort))
    .use((context, next) =>
      (context.req.path === '/api/import.preview' ? uploadLimit : defaultLimit)(context, next),
    )
    .post('/api/:channel', async (context) => {
      const request: unknown = await context.req.json().catch(() => undefined)
      return Response.json(await dispatch(station, context.req.param('channel'), request))
    })
    .get('/events', (context) =>
      streamSSE(context, async (stream) => {
        const stop = station.listen(
          (event) => void stream.writeSSE({ data: JSON.stringify(event) }),
        )
        await stream.write(': open\n\n')
        await new Promise<void>((resolve) => stream.onAbort(resolve))
        stop()
      }),
    )
    .get('*', (context) => serveConsoleFile(context.req.url))

  const listener = getRequestListener(app.fetch)
  server.on('request', (request, response) => void listener(request, response))
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening')
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error
    throw InputError.at('--port', `${port} is taken or reserved; choose another, or leave it out`)
  }
  return {
    url: `http://127.0.0.1:${boundPort()}/?token=${token}`,
    close: () => {
      server.close()
      server.closeAllConnections()
    },
  }
}
