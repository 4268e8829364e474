/** The built console, served the same way to the desktop window and to a browser. */
import { readFile } from 'node:fs/promises'
import { join, sep } from 'node:path'
import { getMimeType } from 'hono/utils/mime'
import { INSTALLATION } from '../installation'

const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "style-src 'self'",
  // The one inline style let through is Cesium's probe for `image-rendering`.
  "style-src-attr 'unsafe-hashes' 'sha256-BVJq0J0CcoIBO7ikkmisQ5kYoOnqxRUC37ihQ3YWZQQ='",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

export async function serveConsoleFile(url: string): Promise<Response> {
  try {
    const wanted = decodeURIComponent(new URL(url).pathname)
    const path = join(INSTALLATION.console, wanted === '/' ? 'index.html' : wanted)
    if (!path.startsWith(INSTALLATION.console + sep)) return notFound()
    return new Response(await readFile(path), {
      headers: {
        'Content-Type': getMimeType(path) ?? 'application/octet-stream',
        'Content-Security-Policy': CONTENT_POLICY,
        'X-Content-Type-Options': 'nosniff',
        'Referrer-Policy': 'no-referrer',
        'Cross-Origin-Resource-Policy': 'same-origin',
      },
    })
  } catch {
    return notFound()
  }
}

function notFound(): Response {
  return new Response('Not found', { status: 404 })
}
