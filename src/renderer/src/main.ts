import '@fontsource-variable/inter/wght.css'
import './theme.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { call } from './core/bridge'
import { loadCatalog } from './core/catalog'
import { loadClock } from './core/clock'
import { atStart, loadPreferences } from './core/preferences'
import AppShell from './shell/AppShell.vue'
import { createConsoleRouter } from './shell/router'

function report(error: unknown): void {
  const message = error instanceof Error ? (error.stack ?? error.message) : String(error)
  // The channel refuses a longer message.
  call('log.fault', { message: message.slice(0, 4000) }).catch(() => null)
}
window.addEventListener('error', ({ error, message }) => report(error ?? message))
window.addEventListener('unhandledrejection', ({ reason }) => report(reason))

void Promise.all([loadPreferences(), loadClock(), loadCatalog()]).then(() => {
  const app = createApp(AppShell).use(createPinia()).use(createConsoleRouter(atStart.route))
  app.config.errorHandler = (error) => reportError(error)
  app.mount('#root')
})
