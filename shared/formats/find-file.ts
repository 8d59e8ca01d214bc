import { extensionOf, foldName, joinPath, pathParts, stemOf } from '../base/paths.ts'
import type { FileSource, FolderEntry } from './files.ts'

export interface FoundFile {
  /** Within the source that held it. */
  readonly path: string
  readonly bytes: Uint8Array
}

// A model may lie in a home folder, so the search below it is bounded.
const DEEPEST_SEARCH = 3
const MOST_FOLDERS_SEARCHED = 200

/** Finds files whose paths were written on another machine. It lists each folder once. */
export class FileFinder {
  private readonly listings = new Map<string, Promise<readonly FolderEntry[]>>()

  constructor(private readonly source: FileSource) {}

  /**
   * Tries the path, then ever shorter ends of it down to the bare name, then that name in the folders below. Letter
   * case is ignored, and in each folder the same stem with one of `otherExtensions` is the second choice.
   */
  async find(path: string, otherExtensions: readonly string[] = []): Promise<FoundFile | undefined> {
    // Japanese Windows shows its separator as a yen sign, and some converters then write one.
    const written = path.replace(/[\\¥]/g, '/')
    const parts = pathParts(written).slice(-16)
    const name = parts.at(-1)
    if (name === undefined) return undefined
    // The source decides what is out of bounds, but a network share is never asked for.
    const exact = written.startsWith('//') ? undefined : await this.read(written.replace(/^(\.\/)+/, ''))
    if (exact) return exact

    const hinted: string[] = []
    for (let first = 0; first < parts.length; first++) {
      const folder = await this.resolveFolder(parts.slice(first, -1))
      if (folder !== undefined) hinted.push(folder)
    }
    return (
      (await this.findIn(hinted, name, otherExtensions)) ??
      (await this.findIn(await this.foldersBelow(), name, otherExtensions))
    )
  }

  /** Only at that very path, whatever its letter case. */
  async findAt(path: string): Promise<FoundFile | undefined> {
    const parts = pathParts(path)
    const name = parts.pop()
    const folder = await this.resolveFolder(parts)
    return name === undefined || folder === undefined ? undefined : this.findIn([folder], name, [])
  }

  /** The folder's path as the source spells it. */
  async resolveFolder(parts: readonly string[]): Promise<string | undefined> {
    let folder: string | undefined = ''
    for (const part of parts) {
      if (folder !== undefined) folder = part === '..' ? joinPath(folder, part) : await this.match(folder, part, true)
    }
    return folder
  }

  private async findIn(folders: string[], name: string, others: readonly string[]): Promise<FoundFile | undefined> {
    const alternatives = others.filter((other) => other !== extensionOf(name))
    for (const wanted of [name, ...alternatives.map((extension) => `${stemOf(name)}.${extension}`)]) {
      for (const folder of folders) {
        const match = await this.match(folder, wanted, false)
        const found = match === undefined ? undefined : await this.read(match)
        if (found) return found
      }
    }
    return undefined
  }

  private async match(folder: string, name: string, isFolder: boolean): Promise<string | undefined> {
    const entries = (await this.list(folder)).filter((entry) => entry.isFolder === isFolder)
    const folded = foldName(name)
    const entry =
      entries.find((other) => other.name === name) ?? entries.find((other) => foldName(other.name) === folded)
    return entry && joinPath(folder, entry.name)
  }

  /** The nearer ones first. */
  private async foldersBelow(): Promise<string[]> {
    const folders = ['']
    for (const folder of folders) {
      if (pathParts(folder).length >= DEEPEST_SEARCH) break
      for (const { name, isFolder } of await this.list(folder)) {
        if (folders.length > MOST_FOLDERS_SEARCHED) return folders.slice(1)
        if (isFolder && !name.startsWith('.')) folders.push(joinPath(folder, name))
      }
    }
    return folders.slice(1)
  }

  private list(folder: string): Promise<readonly FolderEntry[]> {
    const listing = this.listings.get(folder) ?? this.source.list(folder)
    this.listings.set(folder, listing)
    return listing
  }

  private async read(path: string): Promise<FoundFile | undefined> {
    const bytes = await this.source.read(path)
    return bytes && { path, bytes }
  }
}

/** Files in memory, such as an archive's, by paths with forward slashes. */
export function memorySource(files: ReadonlyMap<string, Uint8Array>): FileSource {
  return {
    read: (path) => Promise.resolve(files.get(path)),
    list(folder) {
      const prefix = joinPath(folder, '')
      const entries = new Map<string, FolderEntry>()
      for (const path of files.keys()) {
        if (!path.startsWith(prefix)) continue
        const [name, ...deeper] = path.slice(prefix.length).split('/')
        entries.set(name, { name, isFolder: deeper.length > 0 })
      }
      return Promise.resolve([...entries.values()])
    },
  }
}

/** Both sources as one folder. Where both have a file, `first` wins. */
export function layeredSource(first: FileSource, second: FileSource): FileSource {
  return {
    read: async (path) => (await first.read(path)) ?? second.read(path),
    list: async (folder) => [...(await first.list(folder)), ...(await second.list(folder))],
  }
}

/** The names of the files in the source's own folder that have one of the extensions, sorted. */
export async function filesWithExtension(source: FileSource, ...extensions: string[]): Promise<string[]> {
  const files = (await source.list('')).filter(({ name, isFolder }) => !isFolder && !name.startsWith('._'))
  return files.flatMap(({ name }) => (extensions.includes(extensionOf(name)) ? [name] : [])).sort()
}
