import { computed, type ComputedRef } from 'vue'
import { useRouter } from 'vue-router'
import { CancelledError, messageOf } from '../../../shared/Failure'
import { VIEWS } from '../../../shared/views'
import { nextCampaign } from '../core/campaigns'
import { switchTheme, theme } from '../core/preferences'
import { useTime } from '../core/timeStore'
import { useWorkspace } from '../core/workspaceStore'
import { useImport } from '../importing/importStore'
import { useDialog } from '../shell/dialogStore'

export interface SearchResult {
  readonly kind: 'Satellite' | 'Burn' | 'View' | 'Action' | 'Constellation'
  readonly title: string
  /** Shown beside the title, and searched with it. */
  readonly detail: string
  readonly run: () => unknown
}

const PURPOSES: Record<(typeof VIEWS)[number], string> = {
  Overview: 'globe, map, status',
  Fleet: 'real orbits, slots, fits',
  Calendar: 'corrections, burns, schedule',
  Budgets: 'fuel, propellant, Δv, lifetime',
  History: 'ledger, revisions, thruster',
  Deviations: 'boxes, lattice, drift',
  Forces: 'perturbations, space weather',
  Compare: 'strategies',
  Design: 'orbits, repeat cycles',
  Scenario: 'spacecraft, boxes, blackouts',
}

/** The views, actions and constellations that the search offers now. */
export function useCommands(): ComputedRef<SearchResult[]> {
  const router = useRouter()
  const workspace = useWorkspace()
  const time = useTime()
  const dialog = useDialog()
  const incoming = useImport()

  const action = (title: string, detail: string, run: () => unknown): SearchResult => ({
    kind: 'Action',
    title,
    detail,
    run,
  })
  const goTo = (route: string) => (): unknown => router.push(route)
  const replan = (): Promise<void> =>
    workspace.replan().catch((error: unknown) => {
      if (!(error instanceof CancelledError)) workspace.error = messageOf(error)
    })

  return computed(() => {
    const { plan, job, constellations } = workspace
    const next = plan && nextCampaign(plan, time.nowMs)
    const actions = [
      next &&
        action(
          'Open the next correction',
          'approve, record',
          goTo(`/calendar?correction=${next.number}`),
        ),
      plan && !job && action('Replan', 'take in the log and new orbits', replan),
      plan && action('Export…', 'burns, ephemeris, report', () => (dialog.open = 'export')),
      plan && action('Show the warnings', '', () => (dialog.open = 'warnings')),
      action('Import orbit files…', 'TLE, OMM, OPM, OEM, SP3', incoming.choose),
      action('New constellation', 'template, design', goTo('/new')),
      action('Archive or delete a constellation…', '', () => (dialog.open = 'constellations')),
      action(theme.value === 'dark' ? 'Light theme' : 'Dark theme', '', switchTheme),
      action('Open the manual', 'help, keys, glossary', goTo('/help/guide')),
    ]
    return [
      ...VIEWS.map((title): SearchResult => ({
        kind: 'View',
        title,
        detail: PURPOSES[title],
        run: goTo(`/${title.toLowerCase()}`),
      })),
      ...actions.filter((each) => each !== null && each !== false),
      ...constellations
        .filter(({ id }) => id !== plan?.constellationId)
        .map(({ id, name }): SearchResult => ({
          kind: 'Constellation',
          title: name,
          detail: '',
          run: () => workspace.refresh(id),
        })),
    ]
  })
}
