/** The WebAssembly kernel, which the build compiles from `assembly`. Each thread has one instance. */
import base64 from '../../../../../out/kernel.json'

interface Constant {
  readonly value: number
}

/** The exports of `assembly/index.ts`, where each is described. */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer }
  readonly ACCELERATION: Constant
  readonly HARMONICS: Constant
  readonly MAX_POWERS: Constant
  readonly MEANS: Constant
  readonly SPECIES: Constant
  readonly TERM_COUNTS: Constant
  readonly TERMS: Constant
  readonly allocateField: (bytes: number) => number
  readonly geopotential: (
    table: number,
    tableDegree: number,
    degree: number,
    x: number,
    y: number,
    z: number,
  ) => void
  readonly density: (heightKm: number, ...cosinesAndSines: number[]) => number
}

/** Node's types leave this out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object
  Instance: new (module: object) => { exports: Kernel }
}

let instance: Kernel | undefined

/** Started on first use, since zonal gravity needs none of it. */
export function kernel(): Kernel {
  return (instance ??= new WebAssembly.Instance(
    new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))),
  ).exports)
}

/** The kernel's memory from an address on. It never grows, so the view stays valid. */
export function doublesAt(address: number): Float64Array {
  return new Float64Array(kernel().memory.buffer, address)
}
