import { Notification, dialog, type BrowserWindow } from 'electron'
import { messageOf } from '../../../shared/Failure'
import { log } from '../../log'

/** Keeps notifications from garbage collection, after which they report no click or failure. */
const pending = new Set<Notification>()
/** Not every system reports a failure, so a notification not shown by then counts as failed. */
const SHOWN_WITHIN_MS = 10_000

/** Shows a system notification, or a dialog if the system cannot, as for an unsigned macOS app. */
export function notify(window: BrowserWindow, title: string, body: string): void {
  const fallBack = (cause: string): void => {
    log.error(`The notice "${title}" was not shown by the system: ${cause}`)
    if (window.isDestroyed()) return
    if (!window.isFocused()) {
      window.flashFrame(true)
      window.once('focus', () => window.flashFrame(false))
    }
    void dialog.showMessageBox(window, { type: 'warning', message: title, detail: body })
  }
  if (!Notification.isSupported()) return fallBack('it has no notifications')

  const notification = new Notification({ title, body })
  const fail = (cause: string): void => {
    if (pending.delete(notification)) fallBack(cause)
  }
  const timer = setTimeout(() => fail('it gave no answer'), SHOWN_WITHIN_MS)
  pending.add(notification)
  notification
    .on('show', () => clearTimeout(timer))
    .on('failed', (_, error) => fail(error))
    .on('click', () => {
      pending.delete(notification)
      if (!window.isDestroyed()) window.show()
    })
  try {
    notification.show()
  } catch (error) {
    fail(messageOf(error))
  }
}
