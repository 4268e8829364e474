import { ref, watch } from 'vue'
import type { Preferences, Theme } from '../../../shared/preferences'
import { call } from './bridge'

export const theme = ref<Theme>('dark')

watch(theme, () => (document.documentElement.dataset.theme = theme.value), { flush: 'sync' })

/** The preferences as they were when the console started. */
export const atStart: Preferences = {}

export async function loadPreferences(): Promise<void> {
  Object.assign(atStart, await call('preferences.get', {}).catch(() => ({})))
  theme.value = atStart.theme ?? 'dark'
}

export function remember(changes: Preferences): void {
  // A host that has stopped is reported elsewhere.
  call('preferences.set', changes).catch(() => null)
}

export function switchTheme(): void {
  theme.value = theme.value === 'dark' ? 'light' : 'dark'
  remember({ theme: theme.value })
}
