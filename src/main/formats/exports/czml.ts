import type { Vector3 } from '../../astro/math/vector'
import type { OrbitState } from '../../astro/orbits/OrbitState'
import { cutoffOf, type FiniteBurn } from '../../astro/orbits/FiniteBurn'
import { formatUtc, type Instant } from '../../astro/time/Instant'
import { INTERPOLATION_DEGREE } from '../../planning/ephemerides/segments'
import { escapeMarkup } from './markup'

export interface Scene {
  readonly constellation: string
  readonly cautions: readonly string[]
  readonly from: Instant
  readonly to: Instant
  readonly periodS: number
  readonly paths: readonly {
    readonly id: string
    readonly segments: readonly (readonly OrbitState[])[]
  }[]
  readonly burns: readonly {
    readonly id: string
    readonly status: string
    readonly deltaVMps: number
    readonly simulated: boolean
    /** Of the impulse, or of the ignition. */
    readonly positionKm: Vector3
    readonly firing?: FiniteBurn
  }[]
}

const WHITE = { rgba: [255, 255, 255, 255] }
const BLUE = { rgba: [77, 172, 255, 255] }

export function writeCzml(scene: Scene): string {
  const { constellation, cautions, from, to, periodS, paths, burns } = scene
  const interval = (start: Instant, end: Instant): string => `${formatUtc(start)}/${formatUtc(end)}`
  const metres = (km: number): number => Math.round(km * 1e6) / 1e3
  const document = {
    id: 'document',
    // Viewers show a description as HTML.
    description: escapeMarkup(cautions.join(' ')) || undefined,
    name: constellation,
    version: '1.0',
    clock: { interval: interval(from, to), currentTime: formatUtc(from), multiplier: 600 },
  }
  const satellites = paths.map(({ id, segments }) => ({
    id,
    name: id,
    availability: interval(from, to),
    position: segments.map((states) => ({
      interval: interval(states[0].epoch, states[states.length - 1].epoch),
      epoch: formatUtc(states[0].epoch),
      referenceFrame: 'INERTIAL',
      interpolationAlgorithm: 'LAGRANGE',
      interpolationDegree: Math.min(INTERPOLATION_DEGREE, states.length - 1),
      cartesian: states.flatMap(({ epoch, positionKm }) => [
        Number((epoch - states[0].epoch).toFixed(6)),
        ...positionKm.map(metres),
      ]),
    })),
    point: { pixelSize: 6, color: WHITE },
    label: {
      text: id,
      font: '12px sans-serif',
      horizontalOrigin: 'LEFT',
      pixelOffset: { cartesian2: [8, 0] },
    },
    path: {
      leadTime: periodS / 2,
      trailTime: periodS / 2,
      material: { solidColor: { color: BLUE } },
    },
  }))
  const marks = burns.map((burn) => ({
    id: burn.id,
    name: `${burn.id}, ${burn.deltaVMps.toFixed(4)} m/s, ${burn.status}${burn.simulated ? ', simulated' : ''}`,
    description:
      burn.firing &&
      `Ignition ${formatUtc(burn.firing.ignition)}, cut-off ${formatUtc(cutoffOf(burn.firing))}`,
    position: { referenceFrame: 'INERTIAL', cartesian: burn.positionKm.map(metres) },
    point: { pixelSize: 9, color: BLUE },
  }))
  return `[\n${[document, ...satellites, ...marks].map((packet) => JSON.stringify(packet)).join(',\n')}\n]\n`
}
