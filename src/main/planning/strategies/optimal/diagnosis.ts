/** Finds what keeps a box from being held, by solving the program again with one thing eased at a time. */
import type { Constraints, Spacecraft } from '../../../../shared/scenario'
import { Thruster } from '../../targeting/Thruster'
import { BurnRules, type BurnRulesOptions } from './BurnRules'
import { SERIOUS_EXCESS } from './chooseBurns'
import type { PredictionHorizon } from './PredictionHorizon'
import { Opportunities } from './Opportunities'
import { solveProgram } from './solveProgram'

export interface Diagnosis {
  readonly isThrust: boolean
  /** The cause, and what would work. */
  readonly advice: string
}

/** Thrusts are tried in steps of √2, up to a million times the spacecraft's. */
const THRUST_STEPS = 40
/** An impulse under this part of a typical burn is not what keeps a box from being held. */
const COARSE_SHARE = 0.1

export function diagnose(prediction: PredictionHorizon, options: BurnRulesOptions): Diagnosis {
  const { spacecraft, thruster, constraints } = options
  const holds = (changes: Partial<BurnRulesOptions>): boolean => {
    const opportunities = new Opportunities(prediction, new BurnRules({ ...options, ...changes }))
    return (
      solveProgram(prediction, [...opportunities.byStage().flat(), ...prediction.terminalBurns])
        .excess < SERIOUS_EXCESS
    )
  }
  const fitted = (changes: Partial<Spacecraft>): Partial<BurnRulesOptions> => {
    const other = { ...spacecraft, ...changes }
    return {
      spacecraft: other,
      thruster: new Thruster(other, thruster.massKg - spacecraft.dryMassKg),
    }
  }
  const because = (advice: string, isThrust = false): Diagnosis => ({ advice, isThrust })
  const free: Partial<BurnRulesOptions> = {
    timetable: null,
    constraints: { ...constraints, avoidEclipse: false },
  }

  const rules = namesOf(constraints)
  const byRules = because(
    `The constraints (${rules.join(', ')}) leave too little time to burn; ease them.`,
  )

  // The program takes any size of burn, and pools the passes of a stage. So it may hold where real burns do not.
  if (holds({})) {
    if (rules.length > 0 && spacecraft.minimumDeltaVMps < COARSE_SHARE * prediction.unitMps)
      return byRules
    return because(
      `The thruster's smallest impulse, ${spacecraft.minimumDeltaVMps} m/s, is too coarse for this box; lower it.`,
    )
  }
  if (holds({ logged: [] }))
    return because(
      'Burns that are approved or cancelled leave no time for the one that is needed; cancel or reinstate one.',
    )
  if (spacecraft.longestBurnS !== undefined && holds(fitted({ longestBurnS: undefined })))
    return because(
      `Burns of at most ${spacecraft.longestBurnS} s are too short; allow longer ones, or raise the thrust.`,
      true,
    )
  if (holds(free)) return byRules

  const withThrust = (step: number): number =>
    Number((spacecraft.thrustN * 2 ** (step / 2)).toPrecision(2))
  const holdsWith = (step: number): boolean => holds(fitted({ thrustN: withThrust(step) }))
  if (!holdsWith(THRUST_STEPS))
    return because(
      'No burn can come soon enough or often enough, with any thrust; let them begin earlier, or ease the constraints.',
    )
  let [weak, strong] = [0, THRUST_STEPS]
  while (strong - weak > 1) {
    const step = (weak + strong) >> 1
    if (holdsWith(step)) strong = step
    else weak = step
  }
  return because(
    `The thruster is too weak. Raise the thrust from ${spacecraft.thrustN} N to about ${withThrust(strong + 1)} N.`,
    true,
  )
}

function namesOf(constraints: Constraints): string[] {
  const { blackouts, workingHours, weekdaysOnly, avoidEclipse, leastGapMinutes, mostOutOfService } =
    constraints
  return [
    blackouts.length > 0 && 'blackouts',
    (workingHours !== undefined || weekdaysOnly) && 'working hours',
    avoidEclipse && 'eclipses',
    leastGapMinutes > 0 && 'the least gap',
    mostOutOfService !== undefined && 'the most out of service',
  ].filter((name) => name !== false)
}
