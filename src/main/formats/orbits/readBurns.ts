/** The finite burns of one state in a STATES document. */
import { z } from 'zod'
import { grouped, listOf, numberFrom, oneOf, section, text, triple } from '../../../shared/fields'
import { InputError } from '../../../shared/InputError'
import { LIMITS } from '../../../shared/limits'
import { norm, unit } from '../../astro/math/vector'
import { massFlowKgPerS, THRUST_FRAMES, type FiniteBurn } from '../../astro/orbits/FiniteBurn'
import { DAY_S, formatUtc, type Instant } from '../../astro/time/Instant'
import { checkEpoch } from '../../planning/scenario/checkEpoch'

const MAX_BURNS = 10_000
/** No spacecraft is this nearly all propellant, and the acceleration grows without bound beyond it. */
const MAX_PROPELLANT_FRACTION = 0.99

export const burnsSchema = listOf(
  section({
    ignition: text('a UTC time such as 2026-01-01T00:00:00Z', 64),
    durationS: numberFrom(0.001, LIMITS.days * DAY_S),
    thrustN: numberFrom(1e-6, 1e7),
    ispS: numberFrom(10, 20_000),
    frame: oneOf(THRUST_FRAMES),
    direction: triple(1e6).optional(),
  }),
  MAX_BURNS,
)

/** @throws InputError naming the field at fault, under `field`. */
export function readBurns(
  entries: z.output<typeof burnsSchema>,
  { epoch, massKg }: { readonly epoch: Instant; readonly massKg: number },
  field: string,
): FiniteBurn[] {
  let spentKg = 0
  return entries.map((entry, index) => {
    const fault = (name: string, message: string): InputError =>
      InputError.at(`${field}.${index}.${name}`, message)
    const ignition = checkEpoch(entry.ignition, `${field}.${index}.ignition`)
    if (ignition < epoch)
      throw fault(
        'ignition',
        `is before the state's epoch, ${formatUtc(epoch)}; give only what is still to be flown`,
      )
    const isAlongVelocity = entry.frame === 'velocity'
    const { direction = isAlongVelocity ? [1, 0, 0] : [0, 0, 0] } = entry
    if (norm(direction) === 0) throw fault('direction', 'must be three numbers, not all zero')
    if (isAlongVelocity && (direction[1] !== 0 || direction[2] !== 0))
      throw fault(
        'direction',
        'must be [1, 0, 0] or [-1, 0, 0] along the velocity; use "rtn" for any other',
      )

    const burn = { ...entry, ignition, direction: unit(direction) }
    spentKg += massFlowKgPerS(burn) * burn.durationS
    if (spentKg > MAX_PROPELLANT_FRACTION * massKg)
      throw fault(
        'durationS',
        `brings the propellant used to ${grouped(Number(spentKg.toPrecision(4)))} kg, of a massKg of ${grouped(massKg)}`,
      )
    return burn
  })
}
