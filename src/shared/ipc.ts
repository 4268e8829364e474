/** Apart from `api.ts`, so that the preload script does not bundle the schemas. */
export const IPC_CALL = 'trellis:call'
export const IPC_EVENT = 'trellis:event'
