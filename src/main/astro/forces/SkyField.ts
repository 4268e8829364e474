import egm96 from '../../../../resources/tables/egm96.json'
import { EARTH } from '../environment/earth'
import { discsFrom, hiddenFraction } from '../environment/eclipse'
import { EphemerisCache, MOON, POLAR_MOTION, POLE, SPIN, SUN } from '../environment/EphemerisCache'
import { wrapSigned } from '../math/angles'
import { norm, scale, subtract, type Vector3 } from '../math/vector'
import { later, type Instant } from '../time/Instant'
import type { Field, Loss, Shade } from './Field'
import { Geopotential } from './Geopotential'
import type { ZonalField } from './ZonalField'

export interface SkyFieldOptions {
  readonly gravity: ZonalField | Geopotential
  readonly sun: boolean
  readonly moon: boolean
  /** Reflectivity times area over mass; zero for no solar pressure. */
  readonly sailM2PerKg: number
  readonly shadow: boolean
  /** A steady push square to both the Sun and the Earth. */
  readonly yBiasKmps2?: number
}

export const SUN_MU_KM3_PER_S2 = 132_712_440_041.27945
export const MOON_MU_KM3_PER_S2 = 4902.8001184575505
export const SOLAR_PRESSURE_PA = 4.56e-6
export const SOLAR_PRESSURE_DISTANCE_KM = 149_597_870
/** How much the penumbra widens for each km behind the Earth, rounded up. */
const PENUMBRA_SLOPE = 0.005
const GAUSS_OFFSET = 0.5 / Math.sqrt(3)

/** Any forces that depend on the Sun, the Moon or how the Earth is turned. */
export class SkyField implements Field, Shade {
  readonly shade: Shade | null
  private readonly sky = EphemerisCache.current()
  private readonly gravity: SkyFieldOptions['gravity']
  private readonly sunMu: number
  private readonly moonMu: number
  /** Sunlight pushes by an inverse square too, so it acts as a repulsive mass. */
  private readonly pushMu: number
  private readonly yBiasKmps2: number
  /** Scratch for the field's pull; then the last place asked about. */
  private readonly scratch = new Float64Array(3)

  constructor({ gravity, sun, moon, sailM2PerKg, shadow, yBiasKmps2 = 0 }: SkyFieldOptions) {
    this.yBiasKmps2 = yBiasKmps2
    this.gravity = gravity
    this.sunMu = sun ? SUN_MU_KM3_PER_S2 : 0
    this.moonMu = moon ? MOON_MU_KM3_PER_S2 : 0
    this.pushMu = (SOLAR_PRESSURE_PA * sailM2PerKg * SOLAR_PRESSURE_DISTANCE_KM ** 2) / 1000
    this.shade = shadow && sailM2PerKg > 0 ? this : null
  }

  accelerate(epoch: Instant, x: number, y: number, z: number, out: Float64Array, at: number): void {
    const { gravity, scratch } = this
    const sky = this.sky.moveTo(epoch)
    if (gravity instanceof Geopotential) this.attract(gravity, epoch, x, y, z, out, at)
    else gravity.accelerate(epoch, x, y, z, out, at)
    scratch[0] = x
    scratch[1] = y
    scratch[2] = z
    addBody(sky, SUN, this.sunMu - this.pushMu, this.sunMu, scratch, out, at)
    addBody(sky, MOON, this.moonMu, this.moonMu, scratch, out, at)
    if (this.yBiasKmps2 !== 0) addYBias(sky, this.yBiasKmps2, scratch, out, at)
  }

  mayFall(reachKm: number): boolean {
    const {
      scratch: place,
      sky: { values: sky },
    } = this
    const sunKm = Math.sqrt(sky[SUN] ** 2 + sky[SUN + 1] ** 2 + sky[SUN + 2] ** 2)
    const behindKm =
      -(place[0] * sky[SUN] + place[1] * sky[SUN + 1] + place[2] * sky[SUN + 2]) / sunKm
    const offAxisKm2 = place[0] ** 2 + place[1] ** 2 + place[2] ** 2 - behindKm * behindKm
    return (
      behindKm > -reachKm &&
      offAxisKm2 < (EARTH.radiusKm + PENUMBRA_SLOPE * behindKm + 1.01 * reachKm) ** 2
    )
  }

  /** Halves the span until each piece is wholly lit, wholly dark, or a small part of the penumbra. */
  lossOver(
    epoch: Instant,
    spanS: number,
    positionAfter: (elapsedS: number) => Vector3,
  ): Loss | null {
    const discsAfter = (elapsedS: number): ReturnType<typeof discsFrom> =>
      discsFrom(positionAfter(elapsedS), this.sky.positionKm(SUN, later(epoch, elapsedS)))
    const middleKm = positionAfter(spanS / 2)
    const sweptRad = (1.5 * norm(subtract(positionAfter(spanS), positionAfter(0)))) / norm(middleKm)

    let darkS = 0
    let leverS2 = 0
    const add = (centreS: number, weightS: number): void => {
      darkS += weightS
      leverS2 += weightS * (spanS - centreS)
    }
    const sum = (centreS: number, part: number): void => {
      const { sunRad, earthRad, apartRad } = discsAfter(centreS)
      const [widthS, reachRad] = [part * spanS, (part * sweptRad) / 2]
      if (apartRad - reachRad > earthRad + sunRad) return
      if (apartRad + reachRad < earthRad - sunRad) add(centreS, widthS)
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

    const fromSun = subtract(middleKm, this.sky.positionKm(SUN, later(epoch, spanS / 2)))
    const pushKmps2 = scale(fromSun, this.pushMu / norm(fromSun) ** 3)
    return { velocityKmps: scale(pushKmps2, darkS), positionKm: scale(pushKmps2, leverS2) }
  }

  /** Goes to Earth-fixed axes and back in scalars. The central term skips the trip, and its rounding. */
  private attract(
    field: Geopotential,
    epoch: Instant,
    x: number,
    y: number,
    z: number,
    out: Float64Array,
    at: number,
  ): void {
    const {
      scratch: pull,
      sky: { values: sky },
    } = this
    const poleX = sky[POLE]
    const poleY = sky[POLE + 1]
    const xp = sky[POLAR_MOTION]
    const yp = sky[POLAR_MOTION + 1]
    const tilt = poleX * poleX + poleY * poleY
    const poleZ = Math.sqrt(1 - tilt)
    const a = 0.5 + tilt / 8
    const angleRad = wrapSigned(sky[SPIN] + EARTH.rotationRadPerS * epoch)
    const cosine = Math.cos(angleRad)
    const sine = Math.sin(angleRad)

    const along = poleX * x + poleY * y
    const trueX = x - poleX * (a * along + z)
    const trueY = y - poleY * (a * along + z)
    const trueZ = along + poleZ * z
    const spunX = cosine * trueX + sine * trueY
    const spunY = cosine * trueY - sine * trueX
    field.accelerate(spunX + xp * trueZ, spunY - yp * trueZ, trueZ - xp * spunX + yp * spunY, pull)

    const backX = pull[0] - xp * pull[2]
    const backY = pull[1] + yp * pull[2]
    const pullZ = pull[2] + xp * pull[0] - yp * pull[1]
    const pullX = cosine * backX - sine * backY
    const pullY = cosine * backY + sine * backX
    const pullAlong = poleX * pullX + poleY * pullY
    const square = x * x + y * y + z * z
    const central = -egm96.muKm3PerS2 / (square * Math.sqrt(square))
    out[at] = central * x + (pullX + poleX * (pullZ - a * pullAlong))
    out[at + 1] = central * y + (pullY + poleY * (pullZ - a * pullAlong))
    out[at + 2] = central * z + (poleZ * pullZ - pullAlong)
  }
}

/** A body's pull on the satellite, less its pull on the Earth. */
function addBody(
  sky: Float64Array,
  body: number,
  onSatelliteMu: number,
  onEarthMu: number,
  place: Float64Array,
  out: Float64Array,
  at: number,
): void {
  const x = sky[body]
  const y = sky[body + 1]
  const z = sky[body + 2]
  const dx = x - place[0]
  const dy = y - place[1]
  const dz = z - place[2]
  const near = dx * dx + dy * dy + dz * dz
  const far = x * x + y * y + z * z
  const direct = onSatelliteMu / (near * Math.sqrt(near))
  const indirect = onEarthMu / (far * Math.sqrt(far))
  out[at] += direct * dx - indirect * x
  out[at + 1] += direct * dy - indirect * y
  out[at + 2] += direct * dz - indirect * z
}

/** Along the axis of the solar panels, for a satellite that yaws to keep them square to the Sun. */
function addYBias(
  sky: Float64Array,
  sizeKmps2: number,
  place: Float64Array,
  out: Float64Array,
  at: number,
): void {
  const x = sky[SUN + 1] * place[2] - sky[SUN + 2] * place[1]
  const y = sky[SUN + 2] * place[0] - sky[SUN] * place[2]
  const z = sky[SUN] * place[1] - sky[SUN + 1] * place[0]
  const perLength = sizeKmps2 / (Math.sqrt(x * x + y * y + z * z) || 1)
  out[at] += perLength * x
  out[at + 1] += perLength * y
  out[at + 2] += perLength * z
}
