import { readFileSync, statSync } from 'node:fs'
import { messageOf } from '../../../shared/Failure'
import { InputError } from '../../../shared/InputError'
import { isOpenHere } from '../files/isOpenHere'

/** A file's text, and the name to use for it in messages. */
export interface TextFile {
  readonly name: string
  readonly text: string
}

const MAX_BYTES = 64 * 2 ** 20

const FILE_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'this is a folder; name a file',
  EACCES: 'you do not have permission to read this file',
}

/** @throws InputError if the file cannot be read as text. */
export function readTextFile(path: string): TextFile {
  return decodeText(path, readBytes(path, MAX_BYTES))
}

/** @throws InputError if the file cannot be read, or is too large. */
export function readBytes(path: string, maxBytes: number): Uint8Array {
  let bytes: Uint8Array | null
  try {
    // A shell's /dev/fd/N is an input that this process has open by design.
    if (!path.startsWith('/dev/') && isOpenHere(path))
      throw new Error('this is the workspace in use, or a part of it; name the file to read')
    bytes = statSync(path).size > maxBytes ? null : readFileSync(path)
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException
    throw InputError.inFile(path, FILE_ERRORS[code] ?? messageOf(error))
  }
  if (!bytes)
    throw InputError.inFile(path, `the file is over the limit of ${maxBytes / 2 ** 20} MB`)
  return bytes
}

/** Reads UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
export function decodeText(name: string, bytes: Uint8Array): TextFile {
  const text = decode(name, bytes).replace(/\r\n?/g, '\n')
  if (text.includes('\0'))
    throw InputError.inFile(name, 'this is not a text file; save it as UTF-8')
  if (text.trim() === '') throw InputError.inFile(name, 'the file is empty')
  return { name, text }
}

function decode(name: string, bytes: Uint8Array): string {
  const [first, second] = bytes
  // Every format we read opens with an ASCII character, which in UTF-16 has a zero half.
  if ((first === 0xff && second === 0xfe) || second === 0) {
    return new TextDecoder('utf-16le').decode(bytes)
  }
  if ((first === 0xfe && second === 0xff) || first === 0) {
    return new TextDecoder('utf-16be').decode(bytes)
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return decodeWestern(name, bytes)
  }
}

/** Any bytes are valid Windows-1252, so other code pages can be told only by how they look. */
function decodeWestern(name: string, bytes: Uint8Array): string {
  const raw = Buffer.from(bytes).toString('latin1')
  const foreign = /[\x80-\xff]{4}|[\xc2\xc3][\x80-\xbf]|[\x81\x8d\x8f\x90\x9d]/.exec(raw)
  if (!foreign) return new TextDecoder('windows-1252').decode(bytes)
  const line = raw.slice(0, foreign.index).split('\n').length
  throw InputError.inFile(
    `${name}:${line}`,
    'this text is in an encoding that cannot be told; save it as UTF-8',
  )
}
