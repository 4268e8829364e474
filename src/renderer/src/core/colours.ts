import type { Theme } from '../../../shared/preferences'
import { theme } from './preferences'

/** theme.css defines `--plane-0` to `--plane-5`. */
export const PLANE_COLOURS = 6
const cache = new Map<string, string>()

/** An orbital plane's colour. A satellite with no slot has plane −1, and is grey. */
export function planeColour(plane: number, of?: Theme): string {
  return themeColour(plane < 0 ? 'off' : `plane-${plane % PLANE_COLOURS}`, of)
}

/** The value of a variable of theme.css, for a canvas, which cannot use `var()`. */
export function themeColour(name: string, of = theme.value): string {
  const key = `${of} ${name}`
  if (!cache.has(key)) {
    const probe = document.body.appendChild(document.createElement('div'))
    probe.dataset.theme = of
    cache.set(key, getComputedStyle(probe).getPropertyValue(`--${name}`).trim())
    probe.remove()
  }
  return cache.get(key) ?? ''
}
