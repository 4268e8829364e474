import { z } from 'zod'
import type { Catalog } from './catalog'
import {
  expecting,
  flag,
  grouped,
  listOf,
  numberFrom,
  oneOf,
  section,
  text,
  triple,
  wholeNumberFrom,
} from './fields'
import { DEFAULT_DRAG_COEFFICIENT, FORCES_HINT, splitForces } from './forces'
import { LIMITS } from './limits'
import { defaultBurnsOf } from './strategyDefaults'
import { parseWalker } from './walker'

const forcesError = expecting(FORCES_HINT)
const angleDeg = numberFrom(-360, 360).default(0)
const utcTime = text('a UTC time such as 2026-01-01T00:00:00Z', 64)
const satelliteId = text('a satellite such as A01', 16)
const idError = expecting('up to 16 capitals and digits')
const statesError = expecting('a list of at least one state')
const fleetError = expecting('a list of at least one satellite')
const slotsError = expecting(`a list of 1 to ${grouped(LIMITS.satellites)} slots`)
const shortName = z.string({ error: idError }).regex(/^[A-Z0-9_]{1,16}$/, { error: idError })
const localTimeError = expecting('a time of day such as 22:00 or 10:30:15')
const spacecraft = {
  dryMassKg: numberFrom(0.1, 1e6),
  propellantKg: numberFrom(0, 1e6),
  ispS: numberFrom(10, 20_000),
  thrustN: numberFrom(1e-6, 1e7),
}

/** What follows from a longitude, a local time or a repeat cycle may be left out. */
const orbitSchema = section({
  semiMajorAxisKm: numberFrom(0, LIMITS.semiMajorAxisKm).optional(),
  altitudeKm: numberFrom(0, LIMITS.semiMajorAxisKm).optional(),
  eccentricity: numberFrom(0, LIMITS.eccentricity).default(0),
  inclinationDeg: numberFrom(0, 180).optional(),
  argumentOfPerigeeDeg: angleDeg,
  raanDeg: angleDeg,
  meanAnomalyDeg: angleDeg,
  longitudeDeg: numberFrom(-360, 360).optional(),
  localTimeOfAscendingNode: z
    .string({ error: localTimeError })
    .trim()
    .regex(/^([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?$/, { error: localTimeError })
    .optional(),
  elements: oneOf(['osculating', 'mean']).optional(),
  raanRateDegPerDay: numberFrom(-20, 20).optional(),
  phaseRateDegPerDay: numberFrom(1, 7000).optional(),
}).transform((orbit) => ({
  ...orbit,
  elements: orbit.elements ?? (orbit.semiMajorAxisKm === undefined ? 'mean' : 'osculating'),
}))

/** `days` is read as `siderealDays`. */
const repeatSchema = section({
  revolutions: wholeNumberFrom(1, 2000),
  siderealDays: wholeNumberFrom(1, 366).optional(),
  days: wholeNumberFrom(1, 366).optional(),
}).transform(({ revolutions, days, siderealDays = days }, context) => {
  if (siderealDays !== undefined && siderealDays === (days ?? siderealDays))
    return { revolutions, siderealDays }
  const message =
    days === undefined
      ? 'is missing; give a whole number from 1 to 366'
      : 'differs from days, which means the same; keep one'
  context.addIssue({ code: 'custom', path: ['siderealDays'], message })
  return z.NEVER
})

const boxSchema = section({
  trackDeg: numberFrom(0.001, 30).optional(),
  trackKm: numberFrom(0.1, 3000).optional(),
  alongTrackDeg: numberFrom(0.01, 30).optional(),
  alongTrackKm: numberFrom(0.5, 3000).optional(),
  longitudeDeg: numberFrom(0.005, 30).optional(),
  latitudeDeg: numberFrom(0.005, 30).optional(),
  raanDeg: numberFrom(0.01, 30).optional(),
  inclinationDeg: numberFrom(0.001, 30).optional(),
  localTimeMinutes: numberFrom(0.05, 120).optional(),
})

/** Solar and geomagnetic activity that never changes. The range of flux is wider than any month on record. */
export const constantWeatherSchema = section({ f107: numberFrom(50, 400), ap: numberFrom(0, 400) })

/** Checks each field by itself. Whether they make a plannable whole is the planner's question. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- `Scenario` is inferred from it.
export function scenarioSchemaFor({ strategies, forceParts }: Catalog) {
  return section({
    name: text('a name', 120),
    epoch: utcTime,
    horizonDays: numberFrom(1, LIMITS.days),
    lattice: z.preprocess(
      (given, context) => {
        if (typeof given !== 'string') return given
        const message = expecting(
          'a Walker pattern T/P/F such as "24/3/1", with T a multiple of P and F less than P',
        )({ input: given })
        const lattice = parseWalker(given)
        if (!lattice) context.addIssue({ code: 'custom', message, continue: false })
        return { ...lattice, numbering: 'walker' }
      },
      section({
        planes: wholeNumberFrom(1, LIMITS.satellites),
        satellitesPerPlane: wholeNumberFrom(1, LIMITS.satellites),
        configuration: wholeNumberFrom(0, LIMITS.satellites).default(0),
        numbering: oneOf(['lattice', 'walker']).optional(),
        planeSpacingDeg: numberFrom(-360, 360).optional(),
        phaseStepDeg: numberFrom(-360, 360).optional(),
      }).prefault({ planes: 1, satellitesPerPlane: 1 }),
    ),
    orbit: orbitSchema.prefault({}),
    repeat: repeatSchema.optional(),
    box: boxSchema,
    slots: z
      .array(
        section({
          name: shortName,
          plane: text('a plane such as A', 16).default('A'),
          orbit: orbitSchema,
          repeat: repeatSchema.optional(),
          box: boxSchema.optional(),
        }),
        { error: slotsError },
      )
      .min(1, { error: slotsError })
      .max(LIMITS.satellites, { error: slotsError })
      .optional(),
    forces: z
      .string({ error: forcesError })
      .refine((name) => splitForces(name, forceParts), { error: forcesError })
      .default('j2'),
    spaceWeather: constantWeatherSchema.optional(),
    strategy: section({
      kind: oneOf(strategies.map(({ kind }) => kind)).default('raan'),
      trim: flag().default(true),
      burns: oneOf(['impulse', 'finite']).optional(),
      notBefore: utcTime.optional(),
    })
      .transform(({ kind, trim, burns = defaultBurnsOf(kind), ...rest }) => ({
        kind,
        trim,
        burns,
        ...rest,
      }))
      .prefault({}),
    spacecraft: section({
      ...spacecraft,
      minimumDeltaVMps: numberFrom(0, 1).default(0.001),
      longestBurnS: numberFrom(0.1, 1e7).optional(),
      reflectivity: numberFrom(0, LIMITS.reflectivity).default(1.3),
      areaM2: numberFrom(0, 1e4).default(13),
      dragAreaM2: numberFrom(0, 1e4).optional(),
      dragCoefficient: numberFrom(0, LIMITS.dragCoefficient).default(DEFAULT_DRAG_COEFFICIENT),
      notional: flag().default(false),
      assumed: flag().optional(),
    }),
    spacecraftOverrides: listOf(
      section({
        satellite: satelliteId,
        dryMassKg: spacecraft.dryMassKg.optional(),
        propellantKg: spacecraft.propellantKg.optional(),
        ispS: spacecraft.ispS.optional(),
        thrustN: spacecraft.thrustN.optional(),
      }),
      LIMITS.satellites,
    ),
    fleet: z
      .array(
        section({
          satellite: shortName,
          slot: text('a slot such as A01', 16),
          reflectivity: numberFrom(0, LIMITS.reflectivity).optional(),
          yBiasNmps2: numberFrom(-5, 5).optional(),
          radialPressureNmps2: numberFrom(
            -LIMITS.radialPressureNmps2,
            LIMITS.radialPressureNmps2,
          ).optional(),
          dragCoefficient: numberFrom(0, LIMITS.dragCoefficient).optional(),
          states: z
            .array(section({ epoch: utcTime, positionKm: triple(1e6), velocityKmps: triple(20) }), {
              error: statesError,
            })
            .min(1, { error: statesError }),
        }),
        { error: fleetError },
      )
      .min(1, { error: fleetError })
      .optional(),
    budget: section({
      marginPercent: numberFrom(0, 100).default(5),
      residualPercent: numberFrom(0, 50).default(2),
      disposalDeltaVMps: numberFrom(0, 5000).optional(),
    }).prefault({}),
    constraints: section({
      blackouts: listOf(
        section({
          name: text('a name', 120).optional(),
          from: utcTime,
          to: utcTime,
          satellite: satelliteId.optional(),
        }),
        1000,
      ),
      workingHours: text('UTC hours such as 08:00-18:00', 20).optional(),
      weekdaysOnly: flag().default(false),
      avoidEclipse: flag().default(false),
      leastGapMinutes: numberFrom(0, 10_000).default(0),
      mostOutOfService: wholeNumberFrom(1, LIMITS.satellites).optional(),
      outageHours: numberFrom(0, 1000).default(0),
    }).prefault({}),
  })
}

export type Scenario = z.output<ReturnType<typeof scenarioSchemaFor>>
export type Orbit = Scenario['orbit']
export type Repeat = NonNullable<Scenario['repeat']>
export type Box = Scenario['box']
export type Spacecraft = Scenario['spacecraft']
export type Constraints = Scenario['constraints']
export type Member = NonNullable<Scenario['fleet']>[number]
