import { FileError, messageOf, UserError } from '../../../shared/base/errors.ts'
import { memoize } from '../../../shared/base/memo.ts'
import type { Holder } from './holder.ts'

type Contents = Uint8Array | ArrayBuffer | Blob | Response | string

/** Gives a file's contents. `url` is absolute, and `path` is as the page wrote it, or joined to the atlas's folder. */
export type AssetLoader = (url: string, path: string) => Contents | Promise<Contents>

/** By file name: Base64, or a data URI. */
export type RawData = Readonly<Record<string, string>>

/** Replace `loader` to change how every rig gets its files. */
export const assets: { loader: AssetLoader } = { loader: (url) => fetch(url) }

export interface LoadedFile {
  /** For messages. */
  readonly name: string
  readonly bytes: Uint8Array
}

let ids = 0
/** Stands for an object in a key. */
export const idOf = memoize<object, number>(() => ++ids)

/** The files of one rig. */
export class Files {
  private readonly raw: ReadonlyMap<string, string>

  constructor(
    readonly holder: Holder,
    rawData: RawData = {},
    private readonly loader: AssetLoader = assets.loader,
  ) {
    this.raw = new Map(Object.entries(rawData).map(([name, data]) => [urlOf(name), data]))
  }

  read(path: string): Promise<LoadedFile> {
    const url = urlOf(path)
    const name = path.startsWith('data:') ? 'The embedded file' : path
    const data = this.raw.get(url) ?? (path.startsWith('data:') ? path : undefined)
    // Embedded data is its own key, since two elements may give one name to different files.
    return this.holder.hold(data ?? `${idOf(this.loader)} ${url}`, async () => ({
      name,
      bytes: data === undefined ? await download(this.loader, url, path) : decode(name, data),
    }))
  }

  /** A page, which is named relative to the atlas or the .rig file. */
  readBeside(owner: string, name: string): Promise<LoadedFile> {
    const folder = /^(data|blob):/.test(owner) ? '' : owner.replace(/[?#].*/s, '').replace(/[^/]*$/, '')
    const embedded = [folder + name, name].find((path) => this.raw.has(urlOf(path)))
    return this.read(embedded ?? folder + name.replace(/[%?#]/g, encodeURIComponent))
  }
}

function urlOf(path: string): string {
  try {
    return new URL(path, 'document' in globalThis ? document.baseURI : location.href).href
  } catch {
    return path
  }
}

async function download(loader: AssetLoader, url: string, path: string): Promise<Uint8Array> {
  try {
    const contents = await loader(url, path)
    const response = contents instanceof Response ? contents : new Response(contents as BodyInit)
    if (!contents || !response.ok) {
      throw new FileError(path, `It was not found${contents ? ` (status ${response.status})` : ''}. Check the address.`)
    }
    return new Uint8Array(await response.arrayBuffer())
  } catch (error) {
    if (error instanceof UserError) throw error
    const advice = url.startsWith('file:')
      ? 'A page on disk cannot fetch files: serve it, or use raw-data.'
      : 'Check the address, and that its server lets this page read it.'
    throw new FileError(path, `It could not be loaded (${messageOf(error)}). ${advice}`)
  }
}

function decode(name: string, data: string): Uint8Array {
  const header = /^data:[^,]*,/.exec(data)?.[0]
  const body = data.slice(header?.length)
  if (header && !header.endsWith(';base64,')) return new TextEncoder().encode(unescaped(body))
  let text: string
  try {
    text = atob(body)
  } catch {
    throw new FileError(name, 'Its raw data is neither Base64 nor a data URI.')
  }
  const bytes = new Uint8Array(text.length)
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at)
  return bytes
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
