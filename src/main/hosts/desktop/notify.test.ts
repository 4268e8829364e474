import { EventEmitter } from 'node:events'
import { Notification, dialog } from 'electron'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { log } from '../../log'
import { notify } from './notify'

vi.mock('../../log', () => ({ log: { error: vi.fn() } }))
vi.mock('electron', () => ({
  dialog: { showMessageBox: vi.fn() },
  Notification: Object.assign(vi.fn(), { isSupported: vi.fn() }),
}))
beforeEach(() => void vi.useFakeTimers())
afterEach(() => {
  vi.useRealTimers()
  vi.resetAllMocks()
})

/** Gives a notice on a system that answers with `event`, or has no notifications at all. */
function noticeOn({ isSupported = true, event }) {
  Notification.isSupported.mockReturnValue(isSupported)
  Notification.mockImplementation(
    class extends EventEmitter {
      show = () => this.emit(event, {}, 'not signed')
    },
  )
  const window = {
    isDestroyed: () => false,
    isFocused: () => false,
    flashFrame: vi.fn(),
    once() {},
  }
  notify(window, 'Correction 1 is due', 'A01 burns at 07:05')
  vi.runAllTimers()
  return window
}

test.each([
  [{ isSupported: false }, 'no notifications'],
  [{ event: 'failed' }, 'not signed'],
  [{ event: 'nothing' }, 'no answer'],
])('a notice on a system like %j is logged, and shown once on the window', (system, cause) => {
  const window = noticeOn(system)
  expect(log.error).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(cause))
  expect(window.flashFrame).toHaveBeenCalledWith(true)
  expect(dialog.showMessageBox).toHaveBeenCalledExactlyOnceWith(
    window,
    expect.objectContaining({ message: 'Correction 1 is due', detail: 'A01 burns at 07:05' }),
  )
})

test('a notice that the system shows is not repeated', () => {
  noticeOn({ event: 'show' })
  expect(dialog.showMessageBox).not.toHaveBeenCalled()
})
