export const THEMES = ['dark', 'light'] as const
export type Theme = (typeof THEMES)[number]

/** How the operator left the console. It belongs to the machine, not to a workspace. */
export interface Preferences {
  readonly theme?: Theme
  readonly route?: string
  /** The uid of the one that was open. */
  readonly constellation?: string
}
