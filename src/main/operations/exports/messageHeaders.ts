import { ForceModel } from '../../astro/forces/ForceModel'
import type { MessageHeader } from '../../formats/exports/ccsds'
import { cautionsOf, type Contents } from './cautions'
import type { PlannedFlight } from './PlannedFlight'
import type { Selection } from './Selection'

/** Gives the header and the identity of each satellite's CCSDS message. */
export function messageHeadersOf(
  selection: Selection,
): (flight: PlannedFlight, contents: Omit<Contents, 'satellites'>) => MessageHeader {
  const { workspace, constellation, plan } = selection.fleet
  const objects = workspace.tracked(constellation.id).objects()
  const designators = new Map(objects.map(({ id, aliases }) => [id, aliases.designator]))
  return ({ satellite, spec }, contents) => ({
    createdMs: selection.createdMs,
    constellation: constellation.name,
    satellite,
    designator: designators.get(satellite),
    comments: [
      ...cautionsOf(selection, { ...contents, satellites: [satellite] }),
      `Plan revision ${constellation.revision}, forces ${spec.forces}`,
      ...new ForceModel(spec, plan.scenario.environment).describe(),
    ],
  })
}
