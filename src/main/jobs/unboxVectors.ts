/**
 * Rebuilds each vector in a message, in place. A structured clone holds its numbers boxed, and once
 * V8 has seen one such array it boxes every vector that the same code reads, at a tenth of a plan's time.
 */
export function unboxVectors(message: object): void {
  const fields = message as Record<string, unknown>
  for (const [key, value] of Object.entries(fields)) {
    if (isVector(value)) fields[key] = [value[0], value[1], value[2]]
    else if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value))
      unboxVectors(value)
  }
}

function isVector(value: unknown): value is [number, number, number] {
  return (
    Array.isArray(value) && value.length === 3 && value.every((each) => typeof each === 'number')
  )
}
