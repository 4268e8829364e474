/** Pale enough not to be read as a status. */
const PLANE_COLOURS = ['#6fc3ff', '#c9a2ff', '#f2cf9b', '#7fdcc6', '#f5a3c7', '#b9d98a']

export function planeColour(plane: number): string {
  if (plane < 0) return themeColour('off')
  return PLANE_COLOURS[plane % PLANE_COLOURS.length]
}

/** A colour of the theme, for drawing on a canvas. */
export function themeColour(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim()
}
