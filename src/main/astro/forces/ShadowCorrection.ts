import { EARTH } from '../environment/earth'
import { discsFrom, hiddenFraction, type Discs } from '../environment/eclipse'
import { SUN, type EphemerisCache } from '../environment/EphemerisCache'
import { distance } from '../math/vector'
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
  /** The two integrals, for the step in hand. */
  private darkS = NaN
  private momentS2 = NaN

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

  correctionOver(step: IntegrationStep): StepCorrection | null {
    const { epoch, spanS, massKg, positionAfter } = step
    const middleKm = positionAfter(spanS / 2)
    const sunKm = this.ephemerides.positionKm(SUN, later(epoch, spanS / 2))
    const discs = discsFrom(middleKm, sunKm)
    // An upper bound, from the chord: the arc is longer, and the Earth's disc also changes size.
    const sweptRad = (1.5 * distance(positionAfter(spanS), positionAfter(0))) / discs.radiusKm
    this.darkS = this.momentS2 = 0
    this.addPiece(step, spanS / 2, spanS, sweptRad, discs)
    if (this.darkS === 0) return null

    const x = middleKm[0] - sunKm[0]
    const y = middleKm[1] - sunKm[1]
    const z = middleKm[2] - sunKm[2]
    const square = x * x + y * y + z * z
    const pushPerS2 = this.strengthKgKm3PerS2 / (massKg * square * Math.sqrt(square))
    const perS = pushPerS2 * this.darkS
    const part = pushPerS2 * this.momentS2
    return {
      velocityKmps: [perS * x, perS * y, perS * z],
      positionKm: [part * x, part * y, part * z],
    }
  }

  /** Halves a piece of the step until it is wholly lit, wholly dark, or a small part of the penumbra. */
  private addPiece(
    step: IntegrationStep,
    centreS: number,
    widthS: number,
    sweptRad: number,
    { sunRad, earthRad, separationRad } = this.discsAfter(step, centreS),
  ): void {
    if (separationRad - sweptRad / 2 > earthRad + sunRad) return
    if (separationRad + sweptRad / 2 < earthRad - sunRad) return this.add(step, centreS, widthS)
    for (let side = -1; side <= 1; side += 2) {
      if (sweptRad > sunRad)
        this.addPiece(step, centreS + (side * widthS) / 4, widthS / 2, sweptRad / 2)
      else {
        const atS = centreS + side * GAUSS_OFFSET * widthS
        this.add(step, atS, (hiddenFraction(this.discsAfter(step, atS)) * widthS) / 2)
      }
    }
  }

  private add({ spanS }: IntegrationStep, centreS: number, weightS: number): void {
    this.darkS += weightS
    this.momentS2 += weightS * (spanS - centreS)
  }

  private discsAfter({ epoch, positionAfter }: IntegrationStep, elapsedS: number): Discs {
    return discsFrom(
      positionAfter(elapsedS),
      this.ephemerides.positionKm(SUN, later(epoch, elapsedS)),
    )
  }
}
