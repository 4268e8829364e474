import type { AppEvent, Bridge, Channel, RequestOf, ResponseOf } from '../../../shared/api'
import { fromOutcome, type Outcome } from '../../../shared/Failure'

declare global {
  interface Window {
    /** Present in the desktop app. */
    trellis?: Bridge
  }
}

export const HOST_STOPPED =
  'Trellis has stopped. Start it again, and open the address that it prints.'

const overHttp: Bridge = {
  async call<C extends Channel>(channel: C, request: RequestOf<C>) {
    const response = await fetch(`/api/${channel}`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(request),
    }).catch(() => {
      throw new Error(HOST_STOPPED)
    })
    if (!response.ok) throw new Error(await response.text())
    return (await response.json()) as Outcome<ResponseOf<C>>
  },
  listen(listener) {
    const source = new EventSource('/events')
    source.onmessage = ({ data }: MessageEvent<string>) => listener(JSON.parse(data) as AppEvent)
    source.onerror = () => listener({ type: 'disconnected' })
    // Events are missed while the stream is closed, so everything is read again.
    source.onopen = () => listener({ type: 'workspace-changed' })
  },
}

const bridge = window.trellis ?? overHttp

/**
 * Calls the main process, over IPC in the desktop app and over HTTP in a browser.
 * @throws InputError, CancelledError, or an Error whose message can be shown.
 */
export async function call<C extends Channel>(
  channel: C,
  request: RequestOf<C>,
): Promise<ResponseOf<C>> {
  return fromOutcome(await bridge.call(channel, request))
}

// All listeners share one event stream, since a browser allows a page only a few connections.
const listeners: ((event: AppEvent) => void)[] = []
bridge.listen((event) => listeners.forEach((listener) => listener(event)))

export function listen(listener: (event: AppEvent) => void): void {
  listeners.push(listener)
}
