import type { BurnReport } from '../../../shared/plan'
import type { OrbitState } from '../../astro/state'
import { formatUtc, type Instant } from '../../astro/time'

export interface Scene {
  readonly constellation: string
  readonly from: Instant
  readonly to: Instant
  readonly periodS: number
  readonly paths: readonly {
    readonly id: string
    readonly legs: readonly (readonly OrbitState[])[]
  }[]
  readonly burns: readonly BurnReport[]
}

const WHITE = { rgba: [255, 255, 255, 255] }
const BLUE = { rgba: [77, 172, 255, 255] }

/** No packet has a `description`, which viewers show as HTML. */
export function writeCzml({ constellation, from, to, periodS, paths, burns }: Scene): string {
  const interval = (start: Instant, end: Instant): string => `${formatUtc(start)}/${formatUtc(end)}`
  const metres = (km: number): number => Math.round(km * 1e6) / 1e3
  const document = {
    id: 'document',
    name: constellation,
    version: '1.0',
    clock: { interval: interval(from, to), currentTime: formatUtc(from), multiplier: 600 },
  }
  const satellites = paths.map(({ id, legs }) => ({
    id,
    name: id,
    availability: interval(from, to),
    position: legs.map((leg) => ({
      interval: interval(leg[0].epoch, leg[leg.length - 1].epoch),
      epoch: formatUtc(leg[0].epoch),
      referenceFrame: 'INERTIAL',
      interpolationAlgorithm: 'LAGRANGE',
      interpolationDegree: Math.min(7, leg.length - 1),
      cartesian: leg.flatMap(({ epoch, positionKm }) => [
        Number((epoch - leg[0].epoch).toFixed(3)),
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
    position: { referenceFrame: 'INERTIAL', cartesian: burn.positionKm.map(metres) },
    point: { pixelSize: 9, color: BLUE },
  }))
  return `[\n${[document, ...satellites, ...marks].map((packet) => JSON.stringify(packet)).join(',\n')}\n]\n`
}
