import * as fs from 'node:fs'
import { afterEach, expect, test, vi } from 'vitest'
import { scratch } from '../../../../test/support/scratch'
import { placeFiles } from './placeFiles'

vi.mock('node:fs', { spy: true })
afterEach(() => {
  vi.resetAllMocks()
  vi.restoreAllMocks()
})

const pending = (path) => ({ path, write: (draft) => fs.writeFileSync(draft, 'new') })
const failing = (code) => () => {
  throw Object.assign(new Error(code), { code })
}
const onWindows = () => vi.spyOn(process, 'platform', 'get').mockReturnValue('win32')

test.skipIf(process.platform === 'win32')(
  'the file is synced, then moved, then its folder is synced',
  () => {
    const { path } = scratch()
    const steps = []
    fs.fsyncSync.mockImplementation((descriptor) =>
      steps.push([
        fs.fstatSync(descriptor).isDirectory() ? 'folder' : 'file',
        fs.existsSync(path('a')),
      ]),
    )
    placeFiles([pending(path('a'))])
    expect(steps).toEqual([
      ['file', false],
      ['folder', true],
    ])
  },
)

test('when only some files are replaced, it says which', () => {
  const { folder, path, write } = scratch()
  fs.mkdirSync(path('b'))
  const paths = [write('a', 'old'), path('b'), write('c', 'old')]
  expect(() => placeFiles(paths.map(pending))).toThrow(
    /b: .* Only 1 of the 3 files .* Written: a\.$/,
  )
  expect([path('a'), path('c')].map((each) => fs.readFileSync(each, 'utf8'))).toEqual([
    'new',
    'old',
  ])
  expect(fs.readdirSync(folder)).toEqual(['a', 'b', 'c'])
})

test('on Windows it waits for a file that another program holds', () => {
  const path = scratch().write('a', 'old')
  onWindows()
  fs.renameSync.mockImplementationOnce(failing('EPERM')).mockImplementationOnce(failing('EBUSY'))
  placeFiles([pending(path)])
  expect(fs.readFileSync(path, 'utf8')).toBe('new')

  fs.renameSync.mockImplementation(failing('EPERM'))
  expect(() => placeFiles([pending(path)])).toThrow(/another program .* Nothing was written/)
})
