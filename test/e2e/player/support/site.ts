import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname, join } from 'node:path'
import { OUT, ROOT } from '../../../../build/folders.js'

export const SPINE_RIGS = join(ROOT, '../shared/corpus/spine')

const FOLDERS = {
  player: join(OUT, 'player'),
  three: join(ROOT, 'node_modules/three/build'),
  peer: join(ROOT, 'node_modules/@esotericsoftware/spine-webcomponents/dist/iife'),
  spine: SPINE_RIGS,
}

const TYPES = { '.html': 'text/html; charset=utf-8', '.js': 'text/javascript', '.png': 'image/png' }

/** What a path gives. A function is called for each request. */
export type Served = string | Uint8Array | (() => Promise<string | Uint8Array>)

export type Site = Awaited<ReturnType<typeof serveSite>>

/** Serves `files`, and the folders above under their names. Nothing may be cached, so `requests` misses nothing. */
export async function serveSite() {
  const files = new Map<string, Served>()
  const requests: string[] = []
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url!, 'http://site').pathname.slice(1))
    const [first, ...rest] = path.split('/')
    if (!/\.(html|js|ico)$/.test(path)) requests.push(path)
    const served = files.get(path) ?? (first in FOLDERS ? () => readFile(join(FOLDERS[first], ...rest)) : undefined)
    const body = typeof served === 'function' ? await served().catch(() => undefined) : served
    response.writeHead(body === undefined ? 404 : 200, {
      'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
      'cache-control': 'no-store',
      // These two give `performance.now` its finest grain.
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    })
    response.end(body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
  return { files, requests, address, close: () => server.close().closeAllConnections() }
}
