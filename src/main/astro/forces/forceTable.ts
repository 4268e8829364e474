import { joinForces, nameAndDegree, splitForces, type ForcePart } from '../../../shared/forces'
import { DRAG } from './drag'
import { EGM2008, EGM96 } from './earthGravity'
import type { ForceDefinition } from './Force'
import { SOLAR_PRESSURE } from './solarPressure'
import { MOON_GRAVITY, SUN_GRAVITY } from './thirdBody'
import { J2, J2_J3, POINT_MASS } from './zonalGravity'

/** Every force, by its name in a scenario. Accelerations are summed in this order. */
export const FORCES: Readonly<Record<string, ForceDefinition>> = {
  point: POINT_MASS,
  j2: J2,
  j2j3: J2_J3,
  egm96: EGM96,
  egm2008: EGM2008,
  sun: SUN_GRAVITY,
  moon: MOON_GRAVITY,
  pressure: SOLAR_PRESSURE,
  drag: DRAG,
}

/** All that may be joined with `+`: the forces, and their options. */
export const FORCE_PARTS: readonly ForcePart[] = Object.entries(FORCES).flatMap(
  ([name, { title, isGravityField = false, options, truncation }]) => [
    { name, title, isGravityField, maxDegree: truncation?.maxDegree },
    ...Object.entries(options ?? {}).map(([option, optionTitle]) => ({
      name: option,
      title: optionTitle,
      isGravityField: false,
      requires: name,
    })),
  ],
)

export function definitionsOf(parts: readonly string[]): ForceDefinition[] {
  return parts.map(nameAndDegree).flatMap(([name, degree]) => {
    if (!Object.hasOwn(FORCES, name)) return []
    return (degree === undefined ? undefined : FORCES[name].truncation?.to(degree)) ?? FORCES[name]
  })
}

/** The parts of a name such as `full` or `j2+moon`. Null unless they make a valid set. */
export function parseForces(name: string): string[] | null {
  return splitForces(name, FORCE_PARTS)
}

/** The name of the same forces, with drag left out. */
export function forcesLessDrag(name: string): string {
  const parts = (parseForces(name) ?? []).filter((part) => part !== 'drag')
  return joinForces(parts, FORCE_PARTS)
}
