import { TURN_RAD } from '../math/angles'

/** The power of the true anomaly's λ that is used. Any higher, and the Moon is not resolved at apogee. */
const TOWARDS_TRUE_ANOMALY = 0.75

/** The eccentric anomaly E at one point of an `AnomalyGrid`. */
export interface Anomaly {
  /** s − E. */
  readonly lagRad: number
  /** Of E/2. */
  readonly cosine: number
  readonly sine: number
  /** dE for each step. */
  readonly radPerStep: number
}

/**
 * Equal steps of a generalised anomaly s, with tan(s/2) = λ tan(E/2). With λ = 1 it is the eccentric
 * anomaly, and with λ = √((1 + e)/(1 − e)) the true anomaly. One between them resolves both the
 * gravity field at perigee and the Moon at apogee in few steps.
 */
export class AnomalyGrid {
  readonly stepRad: number
  private readonly stretch: number
  private readonly startRad: number
  /** E/2 takes two revolutions to repeat. */
  private readonly nodes: (Anomaly | undefined)[]

  constructor(
    eccentricity: number,
    eccentricAnomalyRad: number,
    stepsPerRevolution: number,
    direction: 1 | -1,
  ) {
    const half = eccentricAnomalyRad / 2
    this.stepRad = (direction * TURN_RAD) / stepsPerRevolution
    this.stretch = trueStretchOf(eccentricity) ** TOWARDS_TRUE_ANOMALY
    this.startRad = 2 * Math.atan2(this.stretch * Math.sin(half), Math.cos(half))
    this.nodes = new Array<undefined>(2 * stepsPerRevolution).fill(undefined)
  }

  at(steps: number): Anomaly {
    const { stretch, stepRad } = this
    const rad = this.startRad + (steps % this.nodes.length) * stepRad
    const cosine = Math.cos(rad / 2)
    const sine = Math.sin(rad / 2)
    const size = Math.sqrt((stretch * cosine) ** 2 + sine ** 2)
    const lagRad =
      2 * Math.atan(((stretch - 1) * sine * cosine) / (stretch * cosine ** 2 + sine ** 2))
    return {
      lagRad,
      cosine: (stretch * cosine) / size,
      sine: sine / size,
      radPerStep: (stepRad * stretch) / size ** 2,
    }
  }

  /** `at`, remembered. */
  atNode(node: number): Anomaly {
    if (node < 0) return this.at(node)
    return (this.nodes[node % this.nodes.length] ??= this.at(node))
  }
}

/** The steps in a revolution, if those at perigee are as long as a given number a turn would be there. */
export function stepsForPerigee(stepsPerTurn: number, eccentricity: number): number {
  return Math.round(stepsPerTurn * trueStretchOf(eccentricity) ** (1 - TOWARDS_TRUE_ANOMALY))
}

function trueStretchOf(eccentricity: number): number {
  return Math.sqrt((1 + eccentricity) / (1 - eccentricity))
}
