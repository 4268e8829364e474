/** A force model in words, with the constants that another propagator needs to match it. */
import egm96 from '../../../../resources/tables/egm96.json'
import { EARTH } from '../../astro/environment/earth'
import type { EarthData } from '../../astro/environment/earthData'
import { ForceModel, type ForceSpec } from '../../astro/forces/ForceModel'
import { MOST_DEGREE } from '../../astro/forces/Geopotential'
import {
  MOON_MU_KM3_PER_S2,
  SOLAR_PRESSURE_DISTANCE_KM,
  SOLAR_PRESSURE_PA,
  SUN_MU_KM3_PER_S2,
} from '../../astro/forces/SkyField'
import { orientationSpan } from '../earth/earthFiles'

export function describeForces(spec: ForceSpec, earth: EarthData): string[] {
  const { field, sun, moon, pressure, shadow } = new ForceModel(spec).forces
  const yBiasNmps2 = (pressure && spec.body?.yBiasNmps2) || 0
  const zonal = `about the GCRF z axis, GM ${EARTH.muKm3PerS2} km**3/s**2, radius ${EARTH.radiusKm} km`
  const gravity = {
    point: `a point mass, GM ${EARTH.muKm3PerS2} km**3/s**2`,
    j2: `J2 ${EARTH.j2.toExponential()} ${zonal}`,
    j2j3: `J2 ${EARTH.j2.toExponential()} and J3 ${EARTH.j3.toExponential()} ${zonal}`,
    egm96: `EGM96, tide-free, to degree and order ${MOST_DEGREE} in ITRF, GM ${egm96.muKm3PerS2} km**3/s**2, radius ${egm96.radiusKm} km`,
  }
  const absent = [!sun && 'Sun', !moon && 'Moon', !pressure && 'solar pressure', 'drag', 'tides']
  return [
    `Gravity: ${gravity[field]}`,
    field === 'egm96' && `Earth orientation: ${describeOrientation(earth)}`,
    sun && `Sun: a point mass, GM ${SUN_MU_KM3_PER_S2} km**3/s**2`,
    moon && `Moon: a point mass, GM ${MOON_MU_KM3_PER_S2} km**3/s**2`,
    pressure &&
      `Solar pressure: on a sphere, ${SOLAR_PRESSURE_PA.toExponential()} N/m**2 at ${SOLAR_PRESSURE_DISTANCE_KM} km, ` +
        (shadow ? 'with the umbra and penumbra of a spherical Earth' : 'with no shadow'),
    yBiasNmps2 !== 0 &&
      `Y bias: ${yBiasNmps2.toFixed(6)} nm/s**2 along the cross product of the Sun's and the satellite's geocentric positions, in shadow too`,
    `Not modelled: ${absent.filter(Boolean).join(', ')}, relativity`,
  ].filter((line) => line !== false)
}

function describeOrientation(earth: EarthData): string {
  const span = orientationSpan(earth)
  const without = 'UT1 = UTC and no polar motion'
  return span ? `IERS finals2000A from ${span.from} to ${span.to}, and else ${without}` : without
}
