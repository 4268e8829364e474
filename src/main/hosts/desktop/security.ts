/** Confines the console to its own files. */
import { app, protocol, session } from 'electron'
import { serveConsoleFile } from '../consoleFiles'

const SCHEME = 'trellis'
export const CONSOLE_URL = `${SCHEME}://console/`

/** Blocks navigation, network requests and permissions. Call it before the app is ready. */
export function confineConsole(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ])
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => {
      if (!event.url.startsWith(CONSOLE_URL)) event.preventDefault()
    })
    contents.on('will-attach-webview', (event) => event.preventDefault())
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
  })
  app.once('ready', () => {
    const { defaultSession } = session
    protocol.handle(SCHEME, (request) => serveConsoleFile(request.url))
    defaultSession.webRequest.onBeforeRequest(({ url }, respond) =>
      respond({ cancel: !/^(trellis|blob|data|devtools):/.test(url) }),
    )
    defaultSession.setPermissionRequestHandler((_contents, _permission, respond) => respond(false))
    defaultSession.setPermissionCheckHandler(() => false)
    // The spelling checker would fetch its dictionaries.
    defaultSession.setSpellCheckerLanguages([])
    defaultSession.setSpellCheckerEnabled(false)
  })
}
