import { Command } from '@commander-js/extra-typings'
import { describeSpans } from '../../../shared/weather'
import { formatUtc } from '../../astro/time/Instant'
import { formatIn, weekOf } from '../../astro/time/timeScales'
import { readTextFile } from '../../formats/text/TextFile'
import { describeEarthData, installEarthFile } from '../../operations/session/earthSetup'
import { checkEpoch } from '../../planning/scenario/checkEpoch'
import { EOP_OPTION, JSON_OPTION } from './options'
import { printResult } from './terminal'

export const timeCommand = new Command('time')
  .description('show an instant in every time scale')
  .argument('<time>', 'ISO 8601, in UTC unless it ends in TAI, TT, GPS or GST')
  .addOption(EOP_OPTION)
  .addOption(JSON_OPTION)
  .action((time, options) => {
    const instant = checkEpoch(time, 'time')
    const [tai, tt, gps, gst] = (['TAI', 'TT', 'GPS', 'GST'] as const).map((scale) =>
      formatIn(scale, instant),
    )
    const [gpsWeek, gstWeek] = [weekOf('GPS', instant), weekOf('GST', instant)]
    const utc = formatUtc(instant)
    const document = { utc, tai, tt, gps, gst, ttSecondsSinceJ2000: instant, gpsWeek, gstWeek }
    const inWeek = ({ week, secondsOfWeek }: typeof gpsWeek): string =>
      `week ${week}, second ${secondsOfWeek}`
    const text = `UTC  ${utc}\nTAI  ${tai}\nTT   ${tt}\nGPS  ${gps}  ${inWeek(gpsWeek)}\nGST  ${gst}  ${inWeek(gstWeek)}`
    return printResult(options, document, () => text)
  })

export const earthCommand = new Command('earth')
  .description(
    'install Earth-orientation, leap-second or space-weather files, and show what is in use',
  )
  .argument(
    '[files...]',
    "IERS finals2000A, a table of leap seconds, CelesTrak's SW file, or MSAFE",
  )
  .addOption(JSON_OPTION)
  .action((paths, options) => {
    for (const path of paths) installEarthFile(readTextFile(path))
    const summary = describeEarthData()
    const { taiMinusUtcS, since, orientation, spaceWeather } = summary
    const span = orientation
      ? `${orientation.from} to ${orientation.to}`
      : 'none; UT1 is taken as UTC'
    const weather = describeSpans(spaceWeather) || 'none; drag follows a built-in mean solar cycle'
    const kept =
      paths.length > 0
        ? '\nStored plans keep the data they were made with; replan to use this.'
        : ''
    const text = `TAI − UTC: ${taiMinusUtcS} s since ${since}\nEarth orientation: ${span}\nSpace weather: ${weather}${kept}`
    return printResult(options, summary, () => text)
  })
