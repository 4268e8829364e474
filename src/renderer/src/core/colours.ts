import type { Theme } from '../../../shared/preferences'
import { theme } from './preferences'

const PLANE_COLOURS = 6
const known = new Map<string, string>()

/** Apart from the colours of status. A plane of −1 is none. */
export function planeColour(plane: number, of?: Theme): string {
  return themeColour(plane < 0 ? 'off' : `plane-${plane % PLANE_COLOURS}`, of)
}

/** A colour of the theme, for drawing on a canvas. */
export function themeColour(name: string, of = theme.value): string {
  const key = `${of} ${name}`
  if (!known.has(key)) {
    const probe = document.body.appendChild(document.createElement('div'))
    probe.dataset.theme = of
    known.set(key, getComputedStyle(probe).getPropertyValue(`--${name}`).trim())
    probe.remove()
  }
  return known.get(key) ?? ''
}
