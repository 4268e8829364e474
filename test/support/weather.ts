/** Space-weather files made up for tests. Each adjusted flux is 60, so that its use would show. */
const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ')
const iso = (...parts: [year: number, month: number, day: number]): string =>
  new Date(Date.UTC(...parts)).toISOString().slice(0, 10)

interface Row {
  readonly date: string
  readonly type: string
  readonly f107: number
  readonly mean: number
  readonly ap?: number
}

/** Ten days observed from 2026-01-01, five forecast, and then March and April. */
export function weatherRows(baseSfu = 100): Row[] {
  const days = Array.from({ length: 15 }, (_, day) => ({
    date: iso(2026, 0, day + 1),
    type: day < 10 ? 'OBS' : 'PRD',
    f107: baseSfu + day,
    mean: baseSfu + 20 + day,
    ap: 5 + day,
  }))
  return [
    ...days,
    { date: '2026-03-01', type: 'PRM', f107: 179, mean: 170 },
    { date: '2026-04-01', type: 'PRM', f107: 148, mean: 150 },
  ]
}

export function celestrakText(rows = weatherRows()): string {
  const line = ({ date, f107, mean, ap }: Row): string =>
    `${date.replaceAll('-', ' ')} 2624  1`.padEnd(78) +
    String(ap ?? '')
      .padStart(4)
      .padEnd(14) +
    '  60.0 0  60.0  60.0' +
    [f107, mean, 60].map((sfu) => sfu.toFixed(1).padStart(6)).join('')
  const sections = Object.entries({
    OBS: 'OBSERVED',
    PRD: 'DAILY_PREDICTED',
    PRM: 'MONTHLY_PREDICTED',
  }).flatMap(([type, name]) => {
    const lines = rows.filter((row) => row.type === type).map(line)
    return [`NUM_${name}_POINTS ${lines.length}`, `BEGIN ${name}`, ...lines, `END ${name}`, '']
  })
  return ['DATATYPE CssiSpaceWeather', ...sections].join('\n')
}

export function celestrakCsv(rows = weatherRows()): string {
  return [
    'DATE,AP_AVG,F10.7_OBS,F10.7_ADJ,F10.7_DATA_TYPE,F10.7_OBS_CENTER81,F10.7_ADJ_CENTER81',
    ...rows.map(({ date, ap, f107, type, mean }) => [date, ap, f107, 60, type, mean, 60].join()),
  ].join('\n')
}

/** From January of `year` to December 2026. The median flux starts at 130, and rises by 1 a month. */
export function msafe(year = 2026): string {
  const rows = Array.from({ length: 12 * (2027 - year) }, (_, month) => {
    const values = [160 + month, 130 + month, 110 + month, 24, 16, 11]
    const cells = values.map((value) => value.toFixed(1).padStart(10)).join('')
    return ` ${(year + month / 12 + 0.0003).toFixed(4)}   ${MONTHS[month % 12]}${cells}`
  })
  return ['    TIME    10.7 CM SOLAR FLUX (F10.7)    GEOMAGNETIC INDEX (Ap)', ...rows].join('\n')
}
