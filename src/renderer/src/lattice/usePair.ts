import { computed, type ComputedRef } from 'vue'
import type { SeriesName } from '../../../shared/box'
import type { NamedPoints } from '../../../shared/views'
import { useSelection } from '../core/selectionStore'
import { useTime } from '../core/timeStore'
import { useQuery, type Query } from '../core/useQuery'
import { levelAt } from '../charts/deviations'

interface PairedSeries {
  /** Its data is one series against the other, and is empty if the plan did not store them. */
  readonly query: ComputedRef<Query<NamedPoints['points']>>
  readonly cursor: ComputedRef<NamedPoints['points'][number] | null>
}

/** Two stored series of the selected satellite, each times its factor. */
export function usePair(
  planId: number,
  names: readonly [x: SeriesName, y: SeriesName],
  factors: () => readonly [x: number, y: number],
): PairedSeries {
  const [selection, time] = [useSelection(), useTime()]
  const [x, y] = names.map((quantity) =>
    useQuery('plan.curves', () => ({ planId, quantity, satellites: [selection.satellite] })),
  )
  const curves = computed(() => x.data && y.data && [x.data[0].points, y.data[0].points])
  const pointAt = ([xs, ys]: NamedPoints['points'][], timeMs: number): [number, number] => [
    factors()[0] * levelAt(xs, timeMs),
    factors()[1] * levelAt(ys, timeMs),
  ]
  const query = computed(() => {
    const both = curves.value
    const timesMs = new Set(both?.flat().map(([timeMs]) => timeMs))
    return {
      data: both && [...timesMs].sort((a, b) => a - b).map((timeMs) => pointAt(both, timeMs)),
      error: x.error ?? y.error,
      isStale: x.isStale || y.isStale,
      retry: () => [x, y].forEach(({ retry }) => retry()),
    }
  })
  const cursor = computed(() =>
    curves.value?.[0].length ? pointAt(curves.value, time.throttledMs) : null,
  )
  return { query, cursor }
}
