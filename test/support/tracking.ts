import { inSlot, toCsv } from './orbits'
import { EPOCH_MS, openBuilt, setDay } from './station'

export const SMALL_FLEET = [
  inSlot(0, 0, EPOCH_MS),
  inSlot(1, 2, EPOCH_MS, { aheadDeg: 2.5 }),
  inSlot(2, 5, EPOCH_MS, { aheadDeg: -0.5 }),
]

function importing(ask) {
  const preview = (text) =>
    ask('import.preview', {
      files: [{ fileName: 'f', base64: Buffer.from(text).toString('base64') }],
    })
  const take = async (text, request) => {
    const { token, objects, constellationId } = await preview(text)
    return ask('import.commit', {
      token,
      constellationId,
      picked: objects.map(({ id }) => id),
      slots: 'any',
      ...request,
    })
  }
  return { preview, take }
}

/** A console that has imported `rows`, or the bytes of a file, as a new fleet on that day. */
export async function tracking(rows = SMALL_FLEET, more = {}, day = 1) {
  setDay(day)
  const file = Array.isArray(rows) ? toCsv(rows) : rows
  const { station, ask } = await openBuilt([file, more], ({ ask }) =>
    importing(ask).take(file, more),
  )
  const latest = () => station.workspace.constellations()[0]
  const about = (channel, request) => ask(channel, { planId: latest().planId, ...request })
  return {
    station,
    ask,
    about,
    ...importing(ask),
    satellites: async () =>
      Object.fromEntries(
        (await about('tracking.roster')).satellites.map((each) => [each.id, each]),
      ),
    burns: () => station.fleet(latest().planId).burns(),
    replan: async () => {
      await ask('plan.create', {
        draft: (await about('plan.get')).scenario,
        constellationId: latest().id,
      })
      return about('plan.get')
    },
  }
}
