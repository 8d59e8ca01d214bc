import { extensionOf } from '../../shared/base/paths.ts'
import { confinedFolder } from './folder-source.ts'

/** An answer to a request from the page, whether it goes out over Electron's scheme or over HTTP. */
export interface Served {
  readonly status: number
  readonly headers: Readonly<Record<string, string>>
  readonly body: Uint8Array
}

/** The page runs only our own scripts and styles, and can reach nothing but its own origin. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' blob: data:",
  "connect-src 'self' blob: data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

/** Browsers refuse to run or show this type, which makes it the safe one for a user's files. */
export const PLAIN_BYTES = 'application/octet-stream'

const MEDIA_TYPES = new Map([
  ['html', 'text/html; charset=utf-8'],
  ['js', 'text/javascript; charset=utf-8'],
  ['css', 'text/css; charset=utf-8'],
  ['json', 'application/json'],
  ['wasm', 'application/wasm'],
  ['woff2', 'font/woff2'],
  ['svg', 'image/svg+xml'],
  ['png', 'image/png'],
  ['jpg', 'image/jpeg'],
  ['webp', 'image/webp'],
])

export function served(body: Uint8Array | string, mediaType: string, status: number = 200): Served {
  const headers = {
    'Content-Type': mediaType,
    'Content-Security-Policy': CONTENT_SECURITY_POLICY,
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cache-Control': 'no-store',
  }
  return { status, headers, body: typeof body === 'string' ? new TextEncoder().encode(body) : body }
}

export function refusal(status: number, reason: string): Served {
  return served(reason, 'text/plain; charset=utf-8', status)
}

export const NOT_FOUND: Served = refusal(404, 'There is nothing at this address.')

/** Undefined when an escape in it is malformed. */
export function decodePath(urlPath: string): string | undefined {
  try {
    return decodeURIComponent(urlPath)
  } catch {
    return undefined
  }
}

/** `urlPath` begins with a slash and is still encoded. */
export async function serveEditorFile(editorFolder: string, urlPath: string): Promise<Served> {
  const path = urlPath === '/' ? 'index.html' : decodePath(urlPath.slice(1))
  if (path === undefined) return NOT_FOUND
  const bytes = await confinedFolder(editorFolder).read(path)
  return bytes ? served(bytes, MEDIA_TYPES.get(extensionOf(path)) ?? PLAIN_BYTES) : NOT_FOUND
}
