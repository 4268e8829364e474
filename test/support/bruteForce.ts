import { earthRotationAngleRad } from '../../src/main/astro/environment/earthOrientation'
import { degrees, unwrap } from '../../src/main/astro/math/angles'
import { mean } from '../../src/main/astro/math/statistics'
import { toElements } from '../../src/main/astro/orbits/elements'

const STEPS_PER_TURN = 360

/**
 * Every quantity that a box can limit, from evenly spaced states: a sliding mean for the elements, and for the track
 * the Earth-fixed longitude at which a straight line between two states crosses the equator.
 */
export function bruteForce({ slot, initial, grid }, flight, end) {
  const { elements, rates, isEquatorial } = slot
  const way = isEquatorial ? Math.sign(Math.cos(elements.inclinationRad)) : 0
  const periodS = (86_400 * 360) / (rates.phaseDegPerDay + way * rates.raanDegPerDay)
  const rows = []
  for (let epoch = initial.epoch; epoch < end + periodS; epoch += periodS / STEPS_PER_TURN) {
    const state = flight.forces.toEquatorial(flight.stateAt(epoch))
    const own = toElements(state)
    const less = (name) => own[name] - elements[name]
    const turned = (degPerDay) => (degPerDay * Math.PI * (epoch - slot.epoch)) / (180 * 86_400)
    const last = rows.at(-1) ?? { raan: 0, alongTrack: 0, east: 0 }
    const raan = less('raanRad') - turned(rates.raanDegPerDay)
    const phase =
      less('meanAnomalyRad') + less('argumentOfPerigeeRad') - turned(rates.phaseDegPerDay)
    const [x, y, z] = state.positionKm
    const east = unwrap(
      Math.atan2(y, x) - earthRotationAngleRad(epoch) - slot.longitudeRad,
      last.east,
    )
    rows.push({
      epoch,
      east,
      latitude: Math.asin(z / Math.hypot(x, y, z)),
      raan: unwrap(raan, last.raan),
      alongTrack: unwrap(phase + way * raan, last.alongTrack),
      inclination: less('inclinationRad'),
    })
  }

  const readings = (list) =>
    list.filter(([epoch]) => epoch <= end).map(([epoch, rad]) => ({ epoch, value: degrees(rad) }))
  const averaged = (name) => {
    const list = []
    for (let at = 0; at + STEPS_PER_TURN < rows.length; at += STEPS_PER_TURN / 20) {
      const turn = rows.slice(at, at + STEPS_PER_TURN)
      list.push([mean(turn.map(({ epoch }) => epoch)), mean(turn.map((row) => row[name]))])
    }
    return readings(list)
  }
  const nodes = rows.slice(1).flatMap((after, at) => {
    const before = rows[at]
    if (!(before.latitude < 0 && after.latitude >= 0)) return []
    const part = before.latitude / (before.latitude - after.latitude)
    const between = (name) => before[name] + part * (after[name] - before[name])
    const epoch = between('epoch')
    const placeRad =
      grid.raanRad -
      earthRotationAngleRad(grid.epoch) -
      grid.deviationRad -
      Math.round((epoch - grid.epoch) / periodS) * grid.spacingRad
    return [[epoch, unwrap(between('east') - placeRad, 0)]]
  })
  // The track at the end lies between two nodes.
  const at = nodes.findIndex(([epoch]) => epoch > end)
  if (at > 0) {
    const [[from, early], [to, late]] = nodes.slice(at - 1)
    nodes[at] = [end, early + ((late - early) * (end - from)) / (to - from)]
  }
  return {
    longitude: readings(rows.map(({ epoch, east }) => [epoch, east])),
    latitude: readings(rows.map(({ epoch, latitude }) => [epoch, latitude])),
    track: readings(nodes),
    alongTrack: averaged('alongTrack'),
    raan: averaged('raan'),
    inclination: averaged('inclination'),
  }
}
