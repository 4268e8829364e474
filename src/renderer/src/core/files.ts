import { LIMITS } from '../../../shared/limits'

export interface Upload {
  readonly fileName: string
  readonly base64: string
}

/** The limit on a scenario, burn log or Earth-data file. Orbit files have `LIMITS.uploadBytes`. */
const MAX_BYTES = 5 * 2 ** 20

/** Reads files as base64, undecoded: the main process detects their encoding. */
export function toUploads(files: readonly File[]): Promise<Upload[]> {
  // Electron reads uploads in the main process, where closing a database file drops SQLite's locks.
  const workspace = files.find(({ name }) => /\.trellis(-wal|-shm|\.lock)?$/i.test(name))
  if (workspace)
    throw new Error(
      `${workspace.name} is a workspace, or a part of one. Open it, do not import it.`,
    )
  if (files.reduce((sum, { size }) => sum + size, 0) > LIMITS.uploadBytes) {
    const subject = files.length === 1 ? `${files[0].name} is` : 'Together these files are'
    throw new Error(
      `${subject} over the console's limit of ${LIMITS.uploadBytes / 2 ** 20} MB. Gzip it, or use the command line.`,
    )
  }
  return Promise.all(
    files.map(async (file) => ({ fileName: file.name, base64: await toBase64(file) })),
  )
}

export async function toUpload(file: File): Promise<Upload> {
  if (file.size > MAX_BYTES)
    throw new Error(`${file.name} is over the limit of ${MAX_BYTES / 2 ** 20} MB.`)
  return (await toUploads([file]))[0]
}

function toBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve((reader.result as string).split(',').at(1) ?? '')
    reader.onerror = () =>
      reject(
        new Error(`${file.name} could not be read. If it is a folder, choose the files in it.`),
      )
    reader.readAsDataURL(file)
  })
}

/** Hands a file to the browser or the desktop, which asks where to put it. */
export function offerFile({ fileName, base64 }: Upload): void {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))
  offerContent(fileName, bytes)
}

export function offerContent(fileName: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }))
  Object.assign(document.createElement('a'), { href, download: fileName }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
