/** Orbit files and real fleets, as a terminal shows them. */
import { caveatOf } from '../../../shared/plan'
import {
  describeQuarantine,
  describeStanding,
  describeWindow,
  type FileReport,
  type FleetPlane,
  type FoundObject,
  type ImportPreview,
  type Inspection,
  type MeasuredManeuver,
  type ObservedManeuver,
  type TrackedSatellite,
} from '../../../shared/tracking'
import type { FittedState } from '../../operations/imports/fitFiles'
import type { Imported } from '../../operations/imports/orbitFiles'
import { figure, table, text, type TerminalColumn } from './table'
import { describeWarning, paragraphs, printable } from './terminal'

export const OBJECT_COLUMNS: readonly TerminalColumn<FoundObject>[] = [
  text('Id', (row) => row.id),
  text('Name', (row) => row.name),
  text('Designator', (row) => row.designator),
  figure('Records', 0, (row) => row.records),
  text('First (UTC)', (row) => row.first?.epoch.slice(0, 19)),
  text('Last (UTC)', (row) => row.lastEpoch?.slice(0, 19)),
]

export const PREVIEW_COLUMNS: readonly TerminalColumn<ImportPreview['objects'][number]>[] = [
  ...OBJECT_COLUMNS,
  text('Known as', (row) => row.knownAs),
  figure('New', 0, (row) => row.newRecords),
]

export const STATE_COLUMNS: readonly TerminalColumn<FittedState>[] = [
  text('Id', (row) => row.id),
  text('Epoch (UTC)', (row) => row.epoch),
  figure('RMS (m)', 2, (row) => row.rmsM),
  figure('Reflectivity', 3, (row) => row.reflectivity),
  figure('Y bias (nm/s²)', 3, (row) => row.yBiasNmps2),
  // One that was only assumed is left blank.
  figure('Cd', 3, (row) => (row.sigma?.dragCoefficient === undefined ? null : row.dragCoefficient)),
  figure('σ Cd', 3, (row) => row.sigma?.dragCoefficient),
  ...['R', 'T', 'N'].map((axis, at) =>
    figure<FittedState>(`σ ${axis} (m)`, 2, (row) => row.sigma?.positionRtnM[at]),
  ),
]

const PLANE_COLUMNS: readonly TerminalColumn<FleetPlane>[] = [
  text('Plane', (row) => row.name),
  figure('Ω (°)', 2, (row) => row.raanDeg),
  figure('i (°)', 2, (row) => row.inclinationDeg),
  figure('Height (km)', 1, (row) => row.altitudeKm),
  figure('Slots', 0, (row) => row.slots),
]

const SATELLITE_COLUMNS: readonly TerminalColumn<TrackedSatellite>[] = [
  text('Slot', (row) => row.slot),
  text('Satellite', (row) => row.id),
  text('Seen', (row) => row.fit?.epoch.slice(0, 10)),
  figure('Ahead (°)', 2, (row) => row.aheadDeg),
  figure('Now (°)', 2, (row) => row.aheadNowDeg),
  figure('Ω (°)', 2, (row) => row.raanDeg),
  figure('i (°)', 2, (row) => row.inclinationDeg),
  figure('Drift (°/year)', 2, (row) => row.driftDegPerYear),
  text(
    'Leaves its box',
    (row) =>
      row.leavesBox?.slice(0, 10) ??
      (row.foreseenUntil && `after ${row.foreseenUntil.slice(0, 10)}`),
  ),
  text('Box', (row) => row.box),
  text('Standing', describeStanding),
]

export function noteLines({ files, notes }: Pick<Inspection, 'files' | 'notes'>): string[] {
  return [...files.flatMap((file) => file.notes.map((note) => `${file.name}: ${note}`)), ...notes]
}

export function badRecordLines({ name, badRecords, badRecordCount }: FileReport): string[] {
  const unlisted = badRecordCount - badRecords.length
  return [
    ...badRecords.map(({ place = name, message }) => `${place}: skipped: ${message}`),
    ...(unlisted > 0 ? [`${name}: and ${unlisted} more`] : []),
  ]
}

export function quarantineLines(
  objects: readonly Pick<TrackedSatellite, 'id' | 'quarantined'>[],
): string[] {
  return objects.flatMap(({ id, quarantined = [] }) =>
    quarantined.map((run) => `${id}: ${describeQuarantine(run)}`),
  )
}

export function describeFleet(fleet: Imported): string {
  const { scenario, summary, planes, satellites, vacantSlots, unplanned, warnings } = fleet
  const maneuvers = satellites.flatMap(({ id, maneuvers: detected }) =>
    detected
      .filter(({ standing }) => standing !== 'recorded')
      .map((each) => describeManeuver(id, each)),
  )
  const notes = [
    ...quarantineLines(satellites),
    ...maneuvers,
    vacantSlots.length > 0 && `Vacant: ${vacantSlots.join(', ')}`,
    caveatOf(scenario.spacecraft),
    unplanned.length > 0 &&
      `The plan lacks the latest orbit or slot of ${unplanned.length} satellites. Replan with "trellis plan --workspace".`,
  ]
  return paragraphs(
    `${printable(scenario.name)}: ${summary}\n${scenario.horizonDays} days by ${scenario.strategy.kind}, under ${scenario.forces} forces`,
    ...(planes.length > 0 ? [table(PLANE_COLUMNS, planes)] : []),
    table(SATELLITE_COLUMNS, satellites),
    notes.filter(Boolean).join('\n'),
    ...warnings.map(describeWarning),
  )
}

function describeManeuver(satellite: string, maneuver: ObservedManeuver): string {
  const { burn, standing } = maneuver
  const name = burn ?? `Unrecorded maneuver of ${satellite}`
  const dispute = standing === 'disputed' ? ', which was recorded otherwise' : ''
  return describeMeasured(`${name}${dispute}`, maneuver)
}

export function describeMeasured(name: string, maneuver: MeasuredManeuver): string {
  const { riseKm, shiftDeg, deltaVMps, alongTrackMps, outOfPlaneMps, sigmaMps } = maneuver
  const shift =
    shiftDeg === undefined ? '' : `it moved ${shiftDeg.toFixed(1)}° along its orbit, and `
  const size = `${deltaVMps.toFixed(4)} ± ${sigmaMps.toFixed(4)} m/s`
  const parts = `${alongTrackMps.toFixed(4)} along the track, ${outOfPlaneMps.toFixed(4)} out of the plane`
  return `${name}, ${describeWindow(maneuver)}: ${shift}the axis changed by ${riseKm.toFixed(3)} km, for ${size} (${parts})`
}

export function describeImport({ stored, addedObjects, addedRecords }: Imported): string {
  if (!stored)
    return 'Not stored: add --workspace to keep and plan it. First correct it, if need be, with --role, --name, --box and --days.'
  return addedRecords === 0
    ? 'No record was new. Any new aliases were kept.'
    : `Stored ${addedRecords} records, and ${addedObjects} new objects.`
}
