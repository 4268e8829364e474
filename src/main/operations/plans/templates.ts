import beidou from '../../../../resources/scenarios/beidou-like.json'
import flower from '../../../../resources/scenarios/eccentric-flower.json'
import electric from '../../../../resources/scenarios/electric-walker.json'
import galileo24 from '../../../../resources/scenarios/galileo-24.json'
import galileo27 from '../../../../resources/scenarios/galileo-27.json'
import geostationary from '../../../../resources/scenarios/geostationary.json'
import glonass from '../../../../resources/scenarios/glonass-like.json'
import lowWalker from '../../../../resources/scenarios/low-walker.json'
import polarStar from '../../../../resources/scenarios/polar-star.json'
import sunSynchronous from '../../../../resources/scenarios/sun-synchronous.json'

/** Scenarios to start a design from. */
export const TEMPLATES: readonly unknown[] = [
  galileo27,
  galileo24,
  glonass,
  beidou,
  flower,
  lowWalker,
  geostationary,
  sunSynchronous,
  polarStar,
  electric,
]
