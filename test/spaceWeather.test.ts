import { readFileSync } from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { BUILT_IN_EARTH_DATA } from '../src/main/astro/environment/earthData'
import { environmentOf } from '../src/main/astro/environment/Environment'
import { readEarthFile } from '../src/main/formats/earth/earthFiles'
import { accelerationStudy } from '../src/main/planning/design/studies'
import { checkScenario } from '../src/main/planning/scenario/checkScenario'
import { resolveScenario } from '../src/main/planning/scenario/resolveScenario'
import { weatherWarning } from '../src/main/planning/verification/weatherWarning'
import { expectRefusal, trellis, trellisJson } from './support/cli'
import { draft } from './support/scenarios'
import { scratch } from './support/scratch'
import { openStation } from './support/station'
import { celestrakCsv, celestrakText, msafe, weatherRows } from './support/weather'

const LOW = {
  horizonDays: 12,
  lattice: { planes: 1, satellitesPerPlane: 1, configuration: 0 },
  orbit: { semiMajorAxisKm: 7153, inclinationDeg: 86.4 },
  repeat: { revolutions: 43, siderealDays: 3 },
  box: { trackDeg: 5 },
  strategy: { kind: 'in-plane' },
  forces: 'j2+drag',
}

const environmentWith = (text) =>
  environmentOf({ ...BUILT_IN_EARTH_DATA, ...(text && readEarthFile({ name: 'sw', text })) })

function emptyHome() {
  const folder = scratch()
  vi.stubEnv('TRELLIS_HOME', folder.folder)
  vi.stubEnv('TRELLIS_NOW', '2026-01-01')
  onTestFinished(() => void vi.unstubAllEnvs())
  return folder
}

test('a low plan with drag is warned of the dates that no file covers', () => {
  const warned = (changes, text) =>
    weatherWarning({
      scenario: resolveScenario(checkScenario(draft(changes)), environmentWith(text)),
    })?.message
  expect(warned(LOW)).toMatch(/no space-weather file.* 2026-01-01 to 2026-01-12/)
  expect(warned({ ...LOW, epoch: '2025-12-30', horizonDays: 130 }, celestrakText())).toMatch(
    'do not cover 2025-12-30 to 2025-12-31 or 2026-05-01 to 2026-05-08',
  )
  expect(warned({ ...LOW, horizonDays: 120 }, celestrakText())).toBeUndefined()
  expect(warned({ ...LOW, spaceWeather: { f107: 150, ap: 15 } })).toBeUndefined()
  expect(warned({ ...LOW, forces: 'j2' })).toBeUndefined()
  expect(warned({ forces: 'full+drag' })).toBeUndefined()
})

test('the study of accelerations has drag at orbital speed, up to the top of the atmosphere', () => {
  const dragIn = (spaceWeather) =>
    accelerationStudy(checkScenario(draft({ spaceWeather })), {
      environment: environmentWith(),
    }).find(({ name }) => name === 'Drag').points
  const points = dragIn({ f107: 140, ap: 15 })
  // The US Standard Atmosphere of 1976 has 2.54e-10 kg/m³ at 200 km, where orbits move at 7,784 m/s.
  const expectedMps2 = 0.5 * 2.54e-10 * 2.2 * (13 / 1600) * 7784 ** 2
  expect(Math.abs(points[0][1] / expectedMps2 - 1)).toBeLessThan(0.25)
  expect(points.at(-1)[0]).toBeLessThan(3000)
  expect(dragIn({ f107: 70, ap: 4 })[10][1]).toBeLessThan(points[10][1] / 3)
})

test('weather counts for one run, or once installed for all', { tags: 'sweep' }, () => {
  const { write } = emptyHome()
  const state = { id: 'x', epoch: '2026-01-02', reflectivity: 1, areaM2: 10, massKg: 500 }
  const states = write('s.json', {
    states: [{ ...state, positionKm: [6778, 0, 0], velocityKmps: [0, 5.4, 5.44] }],
  })
  const propagate = ['propagate', states, '--days', '1', '--forces', 'j2+drag']
  const flown = (...words) => trellisJson(...propagate, ...words).trajectories
  const file = write('sw.csv', celestrakCsv())
  const given = flown('--weather', file)
  const { stdout, stderr } = trellis(...propagate, '--json')
  expect(stderr).toContain('built-in mean solar cycle')
  expect(JSON.parse(stdout).trajectories).not.toEqual(given)

  expect(trellisJson('earth', file, write('msafe.txt', msafe())).spaceWeather).toEqual([
    { source: 'observed', from: '2026-01-01', to: '2026-01-10' },
    { source: 'daily-forecast', from: '2026-01-11', to: '2026-01-15' },
    { source: 'msafe-forecast', from: '2026-01-16', to: '2026-12-31' },
  ])
  const damaged = write('bad.txt', celestrakText(weatherRows(200).toSpliced(3, 1)))
  expectRefusal(trellis('earth', damaged), /bad\.txt:7: 2026-01-04 is missing/)
  expect(flown()).toEqual(given)

  write('earth/msafe.json.gz', 'damaged')
  expectRefusal(trellis('earth'), /msafe\.json\.gz: the installed space weather cannot be read/)
})

test('a revision keeps the weather that it was planned with', { tags: 'sweep' }, async () => {
  const { write, path } = emptyHome()
  const workspace = ['--workspace', path('w.trellis')]
  const oem = () => {
    const span = ['--from', '2026-01-02', '--to', '2026-01-03']
    trellisJson('export', '--format', 'oem', ...span, '--out', path('a.oem'), ...workspace)
    return readFileSync(path('a.oem'), 'utf8')
  }
  const weather = ['--weather', write('a.txt', celestrakText())]
  expect(trellis('plan', write('s.json', draft(LOW)), ...weather, ...workspace).stdout).toContain(
    'Space weather: observed, 2026-01-01 to 2026-01-10; daily forecast, 2026-01-11 to 2026-01-12.',
  )
  const before = oem()
  expect(before).toContain('COMMENT Space weather: observed, 2026-01-01 to 2026-01-10')
  trellisJson('earth', write('b.txt', celestrakText(weatherRows(200).slice(0, 5))))
  expect(oem()).toBe(before)

  const { spaceWeather, warnings } = trellisJson('plan', ...workspace)
  expect(spaceWeather.map(({ source }) => source)).toEqual(['observed', 'mean-cycle'])
  expect(warnings.map(({ code }) => code)).toContain('space-weather')
  const { ask } = openStation(path('w.trellis'))
  const firstFlux = async (planId) => (await ask('study.weather', { planId })).spans[0].f107[0][1]
  expect([await firstFlux(1), await firstFlux(2)]).toEqual([100, 200])
})
