const MOST_BYTES = 4 * 2 ** 20

/** A file's bytes as they are: working out its encoding is the main process's job. */
export async function toBase64(file: File): Promise<string> {
  if (file.size > MOST_BYTES) {
    throw new Error(`${file.name} is over the limit of ${MOST_BYTES / 2 ** 20} MB.`)
  }
  const bytes = new Uint8Array(await file.arrayBuffer())
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
}
