import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { basename, dirname } from 'node:path'
import { messageOf, UserError } from '../../../shared/base/errors.ts'
import { FILE_PARAMETER, servedFolderPath, STAMP_QUERY } from '../../../shared/host/served-folder.ts'
import { errorCode } from '../../files/disk-errors.ts'
import {
  decodePath,
  NOT_FOUND,
  PLAIN_BYTES,
  refusal,
  type Served,
  served,
  serveEditorFile,
} from '../../files/editor-files.ts'
import { confinedFolder, stampInside } from '../../files/folder-source.ts'

const LOOPBACK = '127.0.0.1'

/** A browser keeps recent files by origin, so the same port is used whenever it is free. */
const USUAL_PORT = 7463

export interface ServerOptions {
  readonly editorFolder: string
  /** An absolute path. Its folder is served too. */
  readonly input?: string
  /** 0 takes any free port. */
  readonly port?: number
}

export interface EditorServer {
  /** Holds the secret that leads to the input's folder. */
  readonly address: string
  close(): Promise<void>
}

export async function serveEditor({ editorFolder, input, port }: ServerOptions): Promise<EditorServer> {
  const secret = randomBytes(16).toString('hex')
  const folderPath = servedFolderPath(secret)

  async function answer(request: IncomingMessage): Promise<Served> {
    if (!isAddressedToUs(request)) return refusal(403, 'Open the address that "sinew edit" printed.')
    if (request.method !== 'GET' && request.method !== 'HEAD') return refusal(405, 'This server only reads.')
    const [path] = (request.url ?? '/').split('?')
    if (input !== undefined && path.startsWith(folderPath)) {
      return serveNeighbour(dirname(input), path.slice(folderPath.length), request.url === path + STAMP_QUERY)
    }
    return serveEditorFile(editorFolder, path)
  }

  const server = createServer((request, response) => {
    answer(request).then(
      ({ status, headers, body }) => {
        const more = { 'Content-Length': body.length, 'Cross-Origin-Resource-Policy': 'same-origin' }
        response.writeHead(status, { ...headers, ...more }).end(body)
      },
      () => response.destroy(),
    )
  })
  await (port === undefined ? listen(server, USUAL_PORT).catch(() => listen(server, 0)) : listen(server, port))

  const query = input === undefined ? '' : `?${FILE_PARAMETER}=${secret}/${encodeURIComponent(basename(input))}`
  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${query}`,
    async close() {
      server.close().closeAllConnections()
      await once(server, 'close')
    },
  }
}

/** A web site that points its own name at the loopback address still sends that name here. */
function isAddressedToUs({ headers }: IncomingMessage): boolean {
  // Any port will do, since a tunnel may forward from another.
  return /^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? '')
}

async function serveNeighbour(root: string, urlPath: string, wantsStamp: boolean): Promise<Served> {
  const path = decodePath(urlPath)
  if (path === undefined) return NOT_FOUND
  if (wantsStamp) return served((await stampInside(root, path)) ?? '', PLAIN_BYTES)
  const folder = confinedFolder(root)
  if (path === '' || path.endsWith('/')) return served(JSON.stringify(await folder.list(path)), 'application/json')
  const bytes = await folder.read(path)
  return bytes ? served(bytes, PLAIN_BYTES) : NOT_FOUND
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening')
  } catch (error) {
    const problem = errorCode(error) === 'EADDRINUSE' ? 'is in use' : `cannot be used (${messageOf(error)})`
    throw new UserError(`Port ${port} ${problem}. Name another with --port, or leave --port out.`)
  }
}
