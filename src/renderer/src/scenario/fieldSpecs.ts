/** The fields of the scenario's form. */
import { catalog } from '../core/catalog'

export interface FieldSpec {
  readonly path: string
  readonly label: string
  readonly unit?: string
  /** A number unless it says otherwise. */
  readonly kind?: 'text' | 'time' | 'flag' | 'choice'
  /** The label of each value of a choice. */
  readonly choices?: Readonly<Record<string, string>>
  /** Shown while the field is empty, which makes it one that may be. */
  readonly whenEmpty?: string
}

function numberField(path: string, label: string, unit?: string, whenEmpty?: string): FieldSpec {
  return { path, label, unit, whenEmpty }
}

function textField(path: string, label: string, whenEmpty?: string): FieldSpec {
  return { path, label, kind: 'text', whenEmpty }
}

export function flagField(path: string, label: string): FieldSpec {
  return { path, label, kind: 'flag' }
}

export function choiceField(path: string, label: string, choices: FieldSpec['choices']): FieldSpec {
  return { path, label, kind: 'choice', choices }
}

export const SECTIONS: Readonly<Record<string, readonly FieldSpec[]>> = {
  Plan: [
    textField('name', 'Name'),
    textField('epoch', 'Epoch, UTC'),
    numberField('horizonDays', 'Length', 'days'),
  ],
  Fleet: [
    numberField('lattice.planes', 'Planes', '', 'one satellite'),
    numberField('lattice.satellitesPerPlane', 'Satellites per plane', '', 'one satellite'),
    numberField('lattice.configuration', 'Configuration number', '', '0'),
    numberField('lattice.planeSpacingDeg', 'Between planes', '°', 'all round'),
    numberField('lattice.phaseStepDeg', 'Phase, plane to plane', '°', 'as configured'),
  ],
  Orbit: [
    numberField('orbit.altitudeKm', 'Altitude', 'km', 'derived'),
    numberField('orbit.semiMajorAxisKm', 'Semi-major axis', 'km', 'derived'),
    choiceField('orbit.elements', 'Elements', { osculating: 'Osculating', mean: 'Mean' }),
    numberField('orbit.eccentricity', 'Eccentricity'),
    numberField('orbit.inclinationDeg', 'Inclination', '°', 'derived'),
    numberField('orbit.longitudeDeg', 'Station longitude', '° E', 'such as 19.2'),
    {
      path: 'orbit.localTimeOfAscendingNode',
      label: 'Local time of node',
      kind: 'time',
      whenEmpty: 'such as 22:00',
    },
    numberField('orbit.raanDeg', 'RAAN', '°'),
    numberField('orbit.argumentOfPerigeeDeg', 'Argument of perigee', '°'),
    numberField('orbit.meanAnomalyDeg', 'Mean anomaly', '°'),
    numberField('orbit.raanRateDegPerDay', 'Node rate', '°/day', 'automatic'),
    numberField('orbit.phaseRateDegPerDay', 'Phase rate', '°/day', 'automatic'),
    numberField('repeat.revolutions', 'Track repeats after', 'revs', 'no cycle'),
    numberField('repeat.siderealDays', 'In sidereal days', 'days', 'no cycle'),
  ],
  'Station-keeping': [
    choiceField('strategy.kind', 'Strategy', catalog.strategyTitles),
    choiceField('strategy.burns', 'Burns', { impulse: 'Impulses', finite: 'Finite' }),
    flagField('strategy.trim', 'Trim after a plane change'),
    textField('strategy.notBefore', 'Begin after', 'the epoch, or a UTC time'),
  ],
  'Box, either side': [
    numberField('box.trackDeg', 'Ground track angle', '°', 'no limit'),
    numberField('box.trackKm', 'Ground track distance', 'km', 'no limit'),
    numberField('box.alongTrackDeg', 'Along-track angle', '°', 'no limit'),
    numberField('box.alongTrackKm', 'Along-track distance', 'km', 'no limit'),
    numberField('box.longitudeDeg', 'Longitude', '°', 'no limit'),
    numberField('box.latitudeDeg', 'Latitude', '°', 'no limit'),
    numberField('box.inclinationDeg', 'Inclination error', '°', 'no limit'),
    numberField('box.raanDeg', 'Node error', '°', 'no limit'),
    numberField('box.localTimeMinutes', 'Local time error', 'min', 'no limit'),
  ],
  Spacecraft: [
    numberField('spacecraft.dryMassKg', 'Dry mass', 'kg'),
    numberField('spacecraft.propellantKg', 'Propellant', 'kg'),
    numberField('spacecraft.ispS', 'Specific impulse', 's'),
    numberField('spacecraft.thrustN', 'Thrust', 'N'),
    numberField('spacecraft.minimumDeltaVMps', 'Smallest impulse', 'm/s'),
    numberField('spacecraft.longestBurnS', 'Longest burn', 's', 'no limit'),
    numberField('spacecraft.areaM2', 'Area to the Sun', 'm²'),
    numberField('spacecraft.reflectivity', 'Reflectivity'),
    numberField('spacecraft.dragAreaM2', 'Area for drag', 'm²', 'as to the Sun'),
    numberField('spacecraft.dragCoefficient', 'Drag coefficient'),
    flagField('spacecraft.notional', 'Notional, not a real design'),
    flagField('spacecraft.assumed', 'Assumed, not known'),
  ],
  'Constant space weather': [
    numberField('spaceWeather.f107', 'Solar flux, F10.7', 'sfu', 'by date'),
    numberField('spaceWeather.ap', 'Geomagnetic index, Ap', '', 'by date'),
  ],
  Reserves: [
    numberField('budget.marginPercent', 'Margin on planned Δv', '%'),
    numberField('budget.residualPercent', 'Unusable residuals', '%'),
    numberField('budget.disposalDeltaVMps', 'Disposal', 'm/s', 'to suit the orbit'),
  ],
  Constraints: [
    textField('constraints.workingHours', 'Hours, UTC', 'any, or such as 08:00-18:00'),
    flagField('constraints.weekdaysOnly', 'Monday to Friday only'),
    flagField('constraints.avoidEclipse', 'Not in eclipse'),
    numberField('constraints.leastGapMinutes', 'Minimum gap between burns', 'min'),
    numberField('constraints.mostOutOfService', 'Maximum out of service', '', 'no limit'),
    numberField('constraints.outageHours', 'Outage for each burn', 'h'),
  ],
}

/** The paths of a list's fields start from its item. */
export interface List {
  readonly path: string
  readonly title: string
  readonly item: string
  readonly fields: readonly FieldSpec[]
}

export const LISTS: readonly List[] = [
  {
    path: 'constraints.blackouts',
    title: 'Blackouts',
    item: 'blackout',
    fields: [
      textField('name', 'Called', 'optional'),
      textField('from', 'From, UTC', '2027-01-01 00:00'),
      textField('to', 'To, UTC', '2027-01-04 00:00'),
      textField('satellite', 'For', 'the fleet, or such as A01'),
    ],
  },
  {
    path: 'spacecraftOverrides',
    title: 'Spacecraft that differ',
    item: 'spacecraft',
    fields: [
      textField('satellite', 'Which', 'such as A01'),
      ...SECTIONS.Spacecraft.slice(0, 4).map((field) => ({
        ...field,
        path: field.path.replace('spacecraft.', ''),
        whenEmpty: 'as the others',
      })),
    ],
  },
]

export const FIELDS = Object.values(SECTIONS).flat()
