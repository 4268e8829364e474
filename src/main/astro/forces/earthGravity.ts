import { EARTH } from '../environment/earth'
import { orientationSpan } from '../environment/earthOrientation'
import type { EphemerisCache } from '../environment/EphemerisCache'
import type { Force, ForceDefinition, ForceState, MutableVector } from './Force'
import { Geopotential, GRAVITY_MODELS, maxDegreeOf } from './Geopotential'

/** The steps in a revolution that resolve a degree at the surface: measured, for a metre or so in a week. */
const STEPS = { leastDegree: 12, forLeastDegree: 135, forEachMore: 7 }
/** Far above its perigee an orbit sheds degrees. This keeps their coming and going a hundred times below negligible. */
const RADIUS_MARGIN = 1.6

/**
 * The geopotential in GCRF: the position is turned into ITRF, and the acceleration is turned back.
 * The central term is added in GCRF, which spares it the rounding of the two rotations.
 */
class EarthGravity implements Force {
  private readonly muKm3PerS2: number

  constructor(
    private readonly ephemerides: EphemerisCache,
    private readonly field: Geopotential,
    private readonly degree: number,
  ) {
    this.muKm3PerS2 = field.model.muKm3PerS2
  }

  accelerate({ epoch, x, y, z }: Readonly<ForceState>, out: MutableVector): void {
    const m = this.ephemerides.toItrfAt(epoch)
    const square = x * x + y * y + z * z
    const radiusKm = Math.sqrt(square)
    this.field.accelerate(
      this.field.degreeAbove(radiusKm / RADIUS_MARGIN, this.degree),
      m[0] * x + m[1] * y + m[2] * z,
      m[3] * x + m[4] * y + m[5] * z,
      m[6] * x + m[7] * y + m[8] * z,
      out,
    )
    const { x: pullX, y: pullY, z: pullZ } = out
    const central = -this.muKm3PerS2 / (square * radiusKm)
    out.x = central * x + (m[0] * pullX + m[3] * pullY + m[6] * pullZ)
    out.y = central * y + (m[1] * pullX + m[4] * pullY + m[7] * pullZ)
    out.z = central * z + (m[2] * pullX + m[5] * pullY + m[8] * pullZ)
  }
}

/**
 * Degree n adds harmonics of up to n + 1 a revolution. Their size falls as (R/r)ⁿ and the error as
 * about the 12th power of the step, so the steps that it needs fall as (R/r) to the power n/12.
 */
function stepsFor(degree: number, radiusKm: number): number {
  let steps = 0
  for (let n = Math.max(degree, STEPS.leastDegree); n >= STEPS.leastDegree; n--) {
    const atSurface = STEPS.forLeastDegree + STEPS.forEachMore * (n - STEPS.leastDegree)
    steps = Math.max(steps, atSurface * Math.min(1, EARTH.radiusKm / radiusKm) ** (n / 12))
  }
  return steps
}

function earthGravity(name: keyof typeof GRAVITY_MODELS, limit: number): ForceDefinition {
  const model = GRAVITY_MODELS[name]
  return {
    title: `${name}, ${limit}×${limit}`,
    isGravityField: true,
    isEarthFixed: true,
    stepsPerRevolution: (perigeeRadiusKm) => stepsFor(limit, perigeeRadiusKm),
    create({ environment }, perigeeRadiusKm) {
      const field = Geopotential.of(model)
      return new EarthGravity(
        environment.ephemerides,
        field,
        field.degreeAbove(perigeeRadiusKm, limit),
      )
    },
    describe({ environment }) {
      const span = orientationSpan(environment.earth)
      const known = span ? `IERS finals2000A from ${span.from} to ${span.to}, and else ` : ''
      return [
        `Gravity: ${name}, tide-free, to degree and order ${limit} in ITRF, GM ${model.muKm3PerS2} km**3/s**2, radius ${model.radiusKm} km`,
        `Earth orientation: ${known}UT1 = UTC and no polar motion`,
      ]
    },
  }
}

const MAX_DEGREE = maxDegreeOf(GRAVITY_MODELS.EGM2008)

export const EGM96 = earthGravity('EGM96', maxDegreeOf(GRAVITY_MODELS.EGM96))
export const EGM2008: ForceDefinition = {
  ...earthGravity('EGM2008', MAX_DEGREE),
  title: 'EGM2008',
  truncation: { maxDegree: MAX_DEGREE, to: (degree) => earthGravity('EGM2008', degree) },
}
