const MOST_BYTES = 5 * 2 ** 20

/** A file's bytes as they are: working out its encoding is the main process's job. */
export async function toBase64(file: File): Promise<string> {
  if (file.size > MOST_BYTES) {
    throw new Error(`${file.name} is over the limit of ${MOST_BYTES / 2 ** 20} MB.`)
  }
  const bytes = new Uint8Array(await file.arrayBuffer())
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
}

/** Hands a file to the browser or the desktop, which asks where to put it. */
export function offerFile({ fileName, base64 }: { fileName: string; base64: string }): void {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))
  const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }))
  Object.assign(document.createElement('a'), { href, download: fileName }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
