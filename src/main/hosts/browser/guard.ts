import { timingSafeEqual } from 'node:crypto'
import type { MiddlewareHandler } from 'hono'
import { getCookie, setCookie } from 'hono/cookie'

/**
 * Lets in only the browser that was given the launch URL. Checking Host defeats DNS rebinding, and
 * checking Origin keeps out pages on other local ports, which would be sent the same cookie.
 */
export function guard(token: string, port: () => number): MiddlewareHandler {
  const isToken = (offered = ''): boolean =>
    Buffer.byteLength(offered) === token.length &&
    timingSafeEqual(Buffer.from(offered), Buffer.from(token))

  return async (context, next) => {
    const { req: request } = context
    const host = request.header('Host') ?? ''
    const origin = request.header('Origin')
    if (![`127.0.0.1:${port()}`, `localhost:${port()}`].includes(host)) {
      return context.text('Trellis answers only to its loopback address.', 403)
    }
    if (origin === undefined ? request.method !== 'GET' : origin !== `http://${host}`) {
      return context.text('Trellis answers only to its own page.', 403)
    }

    const cookie = `trellis-${port()}`
    if (isToken(request.query('token'))) {
      setCookie(context, cookie, token, { httpOnly: true, sameSite: 'Strict' })
      return context.redirect('/')
    }
    if (!isToken(getCookie(context, cookie))) {
      return context.text('Open the whole address that Trellis printed, token included.', 401)
    }
    return next()
  }
}
