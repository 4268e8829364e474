import { EARTH } from '../environment/earth'
import { discsFrom, hiddenFraction, type Discs } from '../environment/eclipse'
import { SUN, type EphemerisCache } from '../environment/EphemerisCache'
import { norm, scale, subtract, type Vector3 } from '../math/vector'
import { later } from '../time/Instant'
import type { ForceDiscontinuity, ForceState, IntegrationStep, StepCorrection } from './Force'

/** How much the penumbra widens for each km behind the Earth: the Sun's angular radius, rounded up. */
const PENUMBRA_SLOPE = 0.005
/** The nodes of two-point Gauss–Legendre quadrature, as parts of the interval from its middle. */
const GAUSS_OFFSET = 0.5 / Math.sqrt(3)

/**
 * The solar pressure that the Earth's shadow takes away. With ν the lit part of the Sun's disc,
 * a step of length T loses Δv = a ∫ (1 − ν) dt and Δr = a ∫ (1 − ν) (T − t) dt.
 */
export class ShadowCorrection implements ForceDiscontinuity {
  constructor(
    private readonly ephemerides: EphemerisCache,
    private readonly strengthKgKm3PerS2: number,
  ) {}

  mayAct({ epoch, x, y, z }: Readonly<ForceState>, reachKm: number): boolean {
    const values = this.ephemerides.at(epoch)
    const sunX = values[SUN]
    const sunY = values[SUN + 1]
    const sunZ = values[SUN + 2]
    const behindKm =
      -(x * sunX + y * sunY + z * sunZ) / Math.sqrt(sunX * sunX + sunY * sunY + sunZ * sunZ)
    const offAxisKm2 = x * x + y * y + z * z - behindKm * behindKm
    return (
      behindKm > -reachKm &&
      offAxisKm2 < (EARTH.radiusKm + PENUMBRA_SLOPE * behindKm + 1.01 * reachKm) ** 2
    )
  }

  /** Halves the step until each piece is wholly lit, wholly dark, or a small part of the penumbra. */
  correctionOver({ epoch, spanS, massKg, positionAfter }: IntegrationStep): StepCorrection | null {
    const sunAfter = (elapsedS: number): Vector3 =>
      this.ephemerides.positionKm(SUN, later(epoch, elapsedS))
    const discsAfter = (elapsedS: number): Discs =>
      discsFrom(positionAfter(elapsedS), sunAfter(elapsedS))
    const middleKm = positionAfter(spanS / 2)
    // An upper bound, from the chord: the arc is longer, and the Earth's disc also changes size.
    const sweptRad = (1.5 * norm(subtract(positionAfter(spanS), positionAfter(0)))) / norm(middleKm)

    let darkS = 0
    let momentS2 = 0
    const add = (centreS: number, weightS: number): void => {
      darkS += weightS
      momentS2 += weightS * (spanS - centreS)
    }
    const sum = (centreS: number, part: number): void => {
      const { sunRad, earthRad, separationRad } = discsAfter(centreS)
      const widthS = part * spanS
      const reachRad = (part * sweptRad) / 2
      if (separationRad - reachRad > earthRad + sunRad) return
      if (separationRad + reachRad < earthRad - sunRad) add(centreS, widthS)
      else if (reachRad > sunRad / 2)
        for (const side of [-1, 1]) sum(centreS + (side * widthS) / 4, part / 2)
      else {
        for (const atS of [centreS - GAUSS_OFFSET * widthS, centreS + GAUSS_OFFSET * widthS]) {
          add(atS, (hiddenFraction(discsAfter(atS)) * widthS) / 2)
        }
      }
    }
    sum(spanS / 2, 1)
    if (darkS === 0) return null

    const fromSun = subtract(middleKm, sunAfter(spanS / 2))
    const pushKmps2 = scale(fromSun, this.strengthKgKm3PerS2 / massKg / norm(fromSun) ** 3)
    return { velocityKmps: scale(pushKmps2, darkS), positionKm: scale(pushKmps2, momentS2) }
  }
}
