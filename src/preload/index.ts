import { contextBridge, ipcRenderer } from 'electron'
import type { AppEvent, Bridge } from '../shared/api'
import { IPC_CALL, IPC_EVENT } from '../shared/ipc'

const bridge: Bridge = {
  call: (channel, request) => ipcRenderer.invoke(IPC_CALL, channel, request),
  listen: (listener) => {
    ipcRenderer.on(IPC_EVENT, (_, event: AppEvent) => listener(event))
  },
}

contextBridge.exposeInMainWorld('trellis', bridge)
