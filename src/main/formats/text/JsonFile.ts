import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser'
import { InputError, type Problem } from '../../../shared/InputError'
import type { TextFile } from './TextFile'

/** JSON that remembers where each field stood. Comments and trailing commas are allowed. */
export class JsonFile {
  readonly value: unknown
  private readonly root: Node
  private lineStarts?: number[]

  /** @throws InputError if the text is not JSON, or gives one field twice. */
  constructor(private readonly file: TextFile) {
    try {
      this.root = this.parse()
      this.refuseRepeats(this.root)
      this.value = getNodeValue(this.root)
    } catch (error) {
      if (error instanceof RangeError) throw InputError.inFile(file.name, 'is nested too deeply')
      throw error
    }
  }

  /** The same error, with the file and line added to each problem that names a field. */
  locate(error: unknown, isOwn = false): unknown {
    if (!(error instanceof InputError)) return error
    const located = (problem: Problem): Problem =>
      problem.place || (!problem.field && !isOwn)
        ? problem
        : { ...problem, place: this.placeOf(this.nodeOf(problem.field)) }
    return new InputError(error.problems.map(located))
  }

  /** Passes the value to `read`, and locates any problems that it finds. */
  read<T>(read: (value: unknown) => T): T {
    try {
      return read(this.value)
    } catch (error) {
      throw this.locate(error, true)
    }
  }

  private parse(): Node {
    const errors: ParseError[] = []
    const root = parseTree(this.file.text, errors, { allowTrailingComma: true })
    const first = errors.at(0)
    if (root && !first) return root
    const cause = first ? printParseErrorCode(first.error) : 'ValueExpected'
    const words = cause.replace(/\B[A-Z]/g, ' $&').toLowerCase()
    const found = first
      ? this.file.text.slice(first.offset, first.offset + Math.min(first.length, 30))
      : ''
    throw InputError.inFile(
      this.placeOf(first ?? { offset: 0 }),
      `this is not valid JSON: ${words} at ${found ? JSON.stringify(found) : 'the end of the file'}`,
    )
  }

  private refuseRepeats({ type, children = [] }: Node): void {
    const seen = new Set<string>()
    for (const child of children) {
      const key = type === 'object' ? String(child.children?.[0].value) : null
      if (key !== null && seen.size === seen.add(key).size) {
        throw InputError.inFile(this.placeOf(child), `${key} is given twice; keep one`)
      }
      this.refuseRepeats(child)
    }
  }

  /** For a missing field, the nearest thing that should have held it. */
  private nodeOf(field: string): Node {
    const path = field.split('.').map((part) => (/^\d+$/.test(part) ? Number(part) : part))
    for (; path.length > 0; path.pop()) {
      const node = findNodeAtLocation(this.root, path)
      if (node) return node
    }
    return this.root
  }

  private placeOf({ offset }: { offset: number }): string {
    this.lineStarts ??= [0, ...Array.from(this.file.text.matchAll(/\n/g), ({ index }) => index + 1)]
    return `${this.file.name}:${this.lineStarts.findLastIndex((start) => start <= offset) + 1}`
  }
}
