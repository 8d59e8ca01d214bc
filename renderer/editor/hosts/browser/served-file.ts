import { FileError } from '../../../../shared/base/errors.ts'
import { pathParts } from '../../../../shared/base/paths.ts'
import type { FileSource, FolderEntry } from '../../../../shared/formats/files.ts'
import { packProjectFolder } from '../../../../shared/formats/project/read-folder.ts'
import { FILE_PARAMETER, servedFolderPath, STAMP_QUERY } from '../../../../shared/host/served-folder.ts'
import type { Stamper } from '../file-poller.ts'

export interface ServedFile {
  readonly name: string
  readonly neighbours: FileSource
  readonly stamp: Stamper
  /** Whether it is a project in its folder form. */
  isFolder(): Promise<boolean>
  read(): Promise<Uint8Array>
}

/** The file that was named to `sinew edit`, if the page's address tells of one. */
export function servedFile(): ServedFile | undefined {
  const match = /^([0-9a-f]+)\/(.+)$/.exec(new URLSearchParams(location.search).get(FILE_PARAMETER) ?? '')
  if (!match) return undefined
  const [, secret, name] = match

  async function get(parts: readonly string[], query: string = ''): Promise<Response | undefined> {
    // The browser would resolve it before asking, and so leave the folder.
    if (parts.includes('..')) return undefined
    const path = servedFolderPath(secret) + parts.map(encodeURIComponent).join('/')
    const response = await fetch(path + query).catch(() => undefined)
    return response?.ok ? response : undefined
  }

  async function bytesAt(parts: readonly string[]): Promise<Uint8Array | undefined> {
    const response = parts.length === 0 ? undefined : await get(parts)
    const buffer = await response?.arrayBuffer().catch(() => undefined)
    return buffer && new Uint8Array(buffer)
  }

  function sourceAt(root: readonly string[]): FileSource {
    return {
      async list(folder) {
        const response = await get([...root, ...pathParts(folder), ''])
        return response ? ((await response.json()) as FolderEntry[]) : []
      },
      read: (path) => bytesAt([...root, ...pathParts(path)]),
    }
  }

  const isFolder = async (): Promise<boolean> => (await sourceAt([name]).list('')).length > 0

  return {
    name,
    neighbours: sourceAt([]),
    isFolder,
    stamp: async (path) => (await (await get(pathParts(path), STAMP_QUERY))?.text()) || undefined,
    async read() {
      if (await isFolder()) return packProjectFolder(name, sourceAt([name]))
      const bytes = await bytesAt([name])
      if (!bytes) throw new FileError(name, 'It is no longer being served. Run "sinew edit" on it again, or use Open.')
      return bytes
    },
  }
}
