<script setup lang="ts">
/** The fleet in the (Ω, M + ω) plane: solid points, over an optional second set drawn hollow. */
import type { EChartsOption, ScatterSeriesOption } from 'echarts'
import { computed } from 'vue'
import type { Cell } from '../../../shared/csv'
import type { SatelliteReport } from '../../../shared/plan'
import type { LatticePoint } from '../../../shared/views'
import { planeColour, themeColour } from '../core/colours'
import { fixed } from '../core/format'
import { useSelection } from '../core/selectionStore'
import ChartCanvas from '../charts/ChartCanvas.vue'
import { axisStyle, legendStyle, tooltipStyle, FREE_ZOOM } from '../charts/chartStyle'

interface ScatterLayer {
  readonly name: string
  readonly points: readonly LatticePoint[]
  /** What each point stands for, such as a slot. By default, the satellites in order. */
  readonly owners?: readonly Pick<SatelliteReport, 'id' | 'plane'>[]
}

const props = defineProps<{
  satellites: readonly Pick<SatelliteReport, 'id' | 'plane'>[]
  solid: ScatterLayer
  hollow?: ScatterLayer
  isRelative?: boolean
}>()
const selection = useSelection()

const TICKS_DEG = [0, 60, 120, 180, 240, 300, 360]

function axis(name: string): object {
  return {
    ...axisStyle({ customValues: TICKS_DEG }),
    type: 'value',
    name: `${name}${props.isRelative ? ` from ${props.satellites[0].id}` : ''} (°)`,
    nameGap: 22,
    min: -15,
    max: 370,
    axisLine: { show: false },
    axisTick: { show: false, customValues: TICKS_DEG },
  }
}

function scatter(
  { name, points, owners = props.satellites }: ScatterLayer,
  isSolid: boolean,
): ScatterSeriesOption {
  const symbolSize = points.length > 200 ? 3 : 8
  const ring = { color: 'transparent', borderColor: themeColour('muted'), borderWidth: 1 }
  return {
    type: 'scatter',
    id: name,
    name,
    symbolSize,
    progressive: 0,
    itemStyle: isSolid ? { color: themeColour('text'), opacity: 1 } : ring,
    data: points.map((point, index) => {
      const { id, plane } = owners[index]
      const isSelected = id === selection.satellite
      const outline = isSelected ? { borderColor: themeColour('text'), borderWidth: 2 } : {}
      return {
        name: id,
        value: [...point],
        symbolSize: isSelected ? 11 : symbolSize,
        itemStyle: isSolid ? { color: planeColour(plane), ...outline } : outline,
      }
    }),
  }
}

const table = (): Cell[][] => [
  ['Series', 'Name', 'Node (°)', 'Phase (°)'],
  ...[props.solid, props.hollow ?? []]
    .flat()
    .flatMap(({ name, points, owners = props.satellites }) =>
      points.map((point, index) => [name, owners[index].id, ...point]),
    ),
]

function pick(id: string): void {
  if (props.satellites.some((each) => each.id === id)) selection.satellite = id
}

const option = computed<EChartsOption>(() => ({
  grid: { left: 8, right: 8, top: 24, bottom: 4 },
  legend: { ...legendStyle(9, 9), show: props.hollow !== undefined },
  dataZoom: FREE_ZOOM,
  xAxis: axis('Node, Ω'),
  yAxis: axis('Phase, M + ω'),
  tooltip: {
    ...tooltipStyle(),
    formatter: (items) => {
      const [{ name, seriesName = '', value }] = [items].flat()
      const [raanDeg, phaseDeg] = value as number[]
      return `${name}, ${seriesName.toLowerCase()}\nΩ ${fixed(raanDeg, 3)}°\nM + ω ${fixed(phaseDeg, 3)}°`
    },
  },
  series: [...(props.hollow ? [scatter(props.hollow, false)] : []), scatter(props.solid, true)],
}))
</script>

<template>
  <ChartCanvas
    :label="`${solid.name}${hollow ? ` against ${hollow.name.toLowerCase()}` : 's'}, in the plane of node and phase`"
    :option="option"
    :table="table"
    @pick="pick"
  />
</template>
