import { useRouter } from 'vue-router'
import { VIEWS } from '../../../shared/views'
import { useSelection } from '../core/selectionStore'
import { useTime } from '../core/timeStore'
import { useWorkspace } from '../core/workspaceStore'
import { useDialog } from './dialogStore'

/** Installs Ctrl-K and the single-key shortcuts. The single keys are ignored in text boxes, lists and dialogs. */
export function useShortcuts(): void {
  const router = useRouter()
  const time = useTime()
  const selection = useSelection()
  const workspace = useWorkspace()
  const dialog = useDialog()

  function stepSatellite(by: number): void {
    const ids = workspace.plan?.satellites.map(({ id }) => id) ?? []
    if (ids.length > 0)
      selection.satellite = ids[(ids.indexOf(selection.satellite) + by + ids.length) % ids.length]
  }

  const actions = new Map<string, () => unknown>([
    ...VIEWS.map(
      (view, index) =>
        [String((index + 1) % 10), () => router.push(`/${view.toLowerCase()}`)] as const,
    ),
    ['?', () => router.push('/help/guide')],
    ['p', time.togglePlay],
    ['n', time.goLive],
    ['[', () => stepSatellite(-1)],
    [']', () => stepSatellite(1)],
  ])

  window.addEventListener('keydown', (event) => {
    const isSearch =
      (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase() === 'k'
    if (isSearch) {
      event.preventDefault()
      // What is typed in an open dialog would be lost on leaving it.
      if (!document.querySelector('dialog[open]')) dialog.open = 'search'
      return
    }
    const isBusy = (event.target as Element).closest('input[type=text], select, dialog') !== null
    // Some keyboards need AltGr for a bracket, which Windows reports as Ctrl with Alt.
    const isChord = event.metaKey || event.ctrlKey !== event.altKey
    const action = isBusy || isChord ? undefined : actions.get(event.key.toLowerCase())
    if (!action) return
    event.preventDefault()
    action()
  })
}
