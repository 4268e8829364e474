import { request } from 'node:http'
import { expect, test } from 'vitest'
import { expectRefusal, startTrellis, trellis } from './support/cli'
import { scratch } from './support/scratch'

async function startHost() {
  const workspace = scratch().write('w.trellis', '')
  const app = startTrellis(['app', '--browser', '--no-open', '--workspace', workspace])
  const url = new URL(await app.stdout)
  const send = (path, { method = 'GET', body, ...headers } = {}) =>
    new Promise((resolve, reject) => {
      const outgoing = request({
        host: url.hostname,
        port: url.port,
        path,
        method,
        headers,
        agent: false,
      })
      outgoing.on('response', (response) => resolve(response.resume())).on('error', reject)
      outgoing.end(body)
    })
  const [setCookie] = (await send(url.search.replace('?', '/?'))).headers['set-cookie']
  return { ...app, workspace, url, send, setCookie, cookie: setCookie.split(';')[0] }
}

test('the host lets in only the page that holds the token', async () => {
  const { url, send, cookie, setCookie } = await startHost()
  const statusOf = async (path, options) => (await send(path, options)).statusCode
  const api = '/api/workspace.describe'
  const post = { method: 'POST', body: '{}', cookie, origin: url.origin }

  expect(url.hostname).toBe('127.0.0.1')
  expect(setCookie).toMatch(/HttpOnly; SameSite=Strict/)
  expect(await statusOf(api, post)).toBe(200)
  expect(await statusOf('/')).toBe(401)
  expect(await statusOf(`/?token=${'%C3%A9'.repeat(32)}`)).toBe(401)
  expect(await statusOf(api, { ...post, cookie: `${cookie}x` })).toBe(401)
  expect(await statusOf('/', { cookie, host: `other.example:${url.port}` })).toBe(403)
  expect(await statusOf(api, { ...post, origin: 'http://127.0.0.1:1' })).toBe(403)
  expect(await statusOf(api, { method: 'POST', body: '{}', cookie })).toBe(403)
  expect(await statusOf(api, { ...post, 'content-length': 2 ** 24 })).toBe(413)
  expect(await statusOf('/..%2fmain/cli.js', { cookie })).toBe(404)

  const policy = (await send('/', { cookie })).headers['content-security-policy']
  expect(policy).toContain("default-src 'none'")
  expect(policy).not.toMatch(/'unsafe-(eval|inline)'/)
})

test('a second console is refused until the first is gone, however it goes', async () => {
  const { workspace, child, exited } = await startHost()
  const words = ['app', '--browser', '--no-open', '--workspace', workspace]
  expectRefusal(trellis(...words), /already open/)
  child.kill('SIGKILL')
  await exited
  expect(await startTrellis(words).stdout).toMatch(/^http:/)
})

test("without Electron's binary the app says so in one line and serves a browser", async () => {
  const { folder } = scratch()
  const app = startTrellis(['--no-open'], {
    TRELLIS_HOME: folder,
    ELECTRON_OVERRIDE_DIST_PATH: folder,
  })
  expect(await app.stderr).toMatch(/^Electron's binary is not installed, so .* browser instead\.$/)
  expect(await app.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/)
})
