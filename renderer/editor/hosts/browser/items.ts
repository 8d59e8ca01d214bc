import { groupBy } from '../../../../shared/base/arrays.ts'
import { FileError, messageOf } from '../../../../shared/base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../../../shared/base/limits.ts'
import { pathParts } from '../../../../shared/base/paths.ts'
import type { FileSource } from '../../../../shared/formats/files.ts'
import type { Stamper } from '../file-poller.ts'

// A browser hands over files in three ways: as handles, as the entries of a drop, and as uploads. Items hide which.

export type Handle = FileSystemFileHandle | FileSystemDirectoryHandle

export interface FileItem {
  readonly isFolder: false
  readonly name: string
  readonly handle?: FileSystemFileHandle
  open(): Promise<File>
}

export interface FolderItem {
  readonly isFolder: true
  readonly name: string
  readonly handle?: FileSystemDirectoryHandle
  children(): Promise<readonly Item[]>
}

export type Item = FileItem | FolderItem

/** Treats what was chosen together as one folder. */
export function folderOf(items: readonly Item[], name: string = ''): FolderItem {
  return { isFolder: true, name, children: () => Promise.resolve(items) }
}

export function fromUpload(file: File): FileItem {
  return { isFolder: false, name: file.name, open: () => Promise.resolve(file) }
}

/** An uploaded folder arrives as a flat list of files, whose paths begin with its name. */
export function fromUploadedFolder(files: readonly File[], depth: number = 0): FolderItem {
  const partsOf = (file: File): string[] => file.webkitRelativePath.split('/')
  const children = [...groupBy(files, (file) => partsOf(file)[depth + 1]).values()].map((group) =>
    partsOf(group[0]).length > depth + 2 ? fromUploadedFolder(group, depth + 1) : fromUpload(group[0]),
  )
  return folderOf(children, partsOf(files[0])[depth])
}

export function fromFileHandle(handle: FileSystemFileHandle): FileItem {
  const open = async (): Promise<File> => (await permitted(handle)).getFile()
  return { isFolder: false, name: handle.name, handle, open }
}

export function fromFolderHandle(handle: FileSystemDirectoryHandle): FolderItem {
  async function children(): Promise<Item[]> {
    const items: Item[] = []
    for await (const child of (await permitted(handle)).values()) items.push(fromHandle(child))
    return items
  }
  return { isFolder: true, name: handle.name, handle, children }
}

export function fromHandle(handle: Handle): Item {
  return handle.kind === 'file' ? fromFileHandle(handle) : fromFolderHandle(handle)
}

/** A handle kept from an earlier visit needs the user's leave again. A refusal shows when the handle is used. */
async function permitted<T extends Handle>(handle: T): Promise<T> {
  await handle.requestPermission?.({ mode: 'read' }).catch(() => undefined)
  return handle
}

export function fromEntry(entry: FileSystemEntry): Item {
  const { name } = entry
  if (entry.isFile) {
    const open = (): Promise<File> =>
      new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))
    return { isFolder: false, name, open }
  }
  async function children(): Promise<Item[]> {
    const reader = (entry as FileSystemDirectoryEntry).createReader()
    const items: Item[] = []
    // Entries come in batches, until an empty one.
    while (true) {
      const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))
      if (batch.length === 0) return items
      items.push(...batch.map(fromEntry))
    }
  }
  return { isFolder: true, name, children }
}

/** Sorted, so that a forgiving search picks the same file in every browser. Empty when the folder cannot be read. */
export async function childrenOf(folder: FolderItem): Promise<Item[]> {
  const children = await folder.children().catch((): Item[] => [])
  return children.toSorted((a, b) => (a.name < b.name ? -1 : 1))
}

export async function readItem(item: FileItem): Promise<Uint8Array> {
  try {
    const file = await item.open()
    if (file.size > LIMITS.fileBytes) throw new FileError(item.name, OVER_LIMIT.fileBytes)
    return new Uint8Array(await file.arrayBuffer())
  } catch (error) {
    if (error instanceof FileError) throw error
    const isMissing = error instanceof DOMException && error.name === 'NotFoundError'
    const problem = isMissing ? 'It has been moved or deleted.' : `The browser could not read it (${messageOf(error)}).`
    throw new FileError(item.name, `${problem} Choose it again.`)
  }
}

async function find(root: FolderItem, path: string): Promise<Item | undefined> {
  let item: Item | undefined = root
  for (const part of pathParts(path)) {
    if (!item?.isFolder) return undefined
    item = (await childrenOf(item)).find((child) => child.name === part)
  }
  return item
}

/** A handle stands for a path, so it is looked up once and still sees a file that is saved by renaming. */
export function stamperOver(root: FolderItem): Stamper {
  const items = new Map<string, Item | undefined>()
  return async (path) => {
    const item = items.get(path) ?? (await find(root, path))
    items.set(path, item)
    // Not through `open`, which may ask for permission.
    const file = item?.isFolder === false ? await (item.handle?.getFile() ?? item.open()) : undefined
    return file && `${file.size} ${file.lastModified}`
  }
}

export function sourceOver(root: FolderItem): FileSource {
  return {
    async list(folder) {
      const item = await find(root, folder)
      return item?.isFolder ? (await childrenOf(item)).map(({ name, isFolder }) => ({ name, isFolder })) : []
    },
    async read(path) {
      const item = await find(root, path)
      return item?.isFolder === false ? readItem(item).catch(() => undefined) : undefined
    },
  }
}
