import { FileError } from '../../../../shared/base/errors.ts'
import { type FileSource, NO_FILES } from '../../../../shared/formats/files.ts'
import { packProjectFolder } from '../../../../shared/formats/project/read-folder.ts'
import { isHiddenName, windowTitle } from '../../../../shared/host/conventions.ts'
import type { FileRef, Host } from '../../../../shared/host/host.ts'
import { FilePoller } from '../file-poller.ts'
import { droppedItems, pickFiles, pickFolder, pickSaveTarget } from './choosing.ts'
import {
  childrenOf,
  type FolderItem,
  folderOf,
  fromFileHandle,
  fromFolderHandle,
  fromHandle,
  type Item,
  readItem,
  sourceOver,
  stamperOver,
} from './items.ts'
import { chooseOutputFolder } from './output-folder.ts'
import { holdsProject, pickProjectFolder, writeToFolderHandle } from './project-folder.ts'
import { keepRecentHandle, loadRecentHandles, type RecentHandle } from './recent-handles.ts'
import { download, writeToHandle } from './saving.ts'
import { servedFile } from './served-file.ts'
import { storedCopies } from './stored-copies.ts'

/** What a token stands for. Without `kept` there is no handle, and writing the file downloads it. */
interface Grant {
  readonly name: string
  readonly neighbours: FileSource
  readonly isFolder?: boolean
  readonly kept?: RecentHandle
  read?(): Promise<Uint8Array>
}

export function createBrowserHost(): Host<DataTransfer> {
  const grants = new Map<string, Grant>()
  const poller = new FilePoller()
  const watchable = (folder: FolderItem): FileSource => poller.offer(sourceOver(folder), stamperOver(folder))
  let needsQuestion = false

  // A page may not word the question, nor offer to save in it.
  window.addEventListener('beforeunload', (event) => {
    if (needsQuestion) event.preventDefault()
  })

  function grant(granted: Grant, location: string = ''): FileRef {
    const token = String(grants.size)
    grants.set(token, granted)
    const file = { token, name: granted.name, location, writable: granted.kept !== undefined }
    return granted.isFolder ? { ...file, isFolder: true } : file
  }

  /** A folder is granted as the project that it holds. */
  async function grantItem(item: Item, folder: FolderItem): Promise<FileRef> {
    const kept = item.handle && { file: item.handle, neighbours: await handlesOf(folder) }
    const read = (): Promise<Uint8Array> =>
      item.isFolder ? packProjectFolder(item.name, sourceOver(item)) : readItem(item)
    return grant({ name: item.name, isFolder: item.isFolder, neighbours: watchable(folder), kept, read }, folder.name)
  }

  /** It is its own only neighbour, by which it can be watched. */
  function grantAlone(item: Item): Promise<FileRef> {
    return grantItem(item, folderOf([item]))
  }

  async function grantTogether(items: readonly Item[]): Promise<FileRef[]> {
    const together = folderOf(items)
    const loose = items.filter((item) => !item.isFolder).map((item) => grantItem(item, together))
    const inFolders = items.filter((item) => item.isFolder).map(grantFilesIn)
    return (await Promise.all([Promise.all(loose), ...inFolders])).flat()
  }

  async function grantFilesIn(folder: FolderItem): Promise<FileRef[]> {
    if (await holdsProject(folder)) return [await grantAlone(folder)]
    const files = (await childrenOf(folder)).filter((item) => !item.isFolder)
    return Promise.all(files.filter((item) => !isHiddenName(item.name)).map((item) => grantItem(item, folder)))
  }

  function grantRecent({ file, neighbours }: RecentHandle): Promise<FileRef> {
    const folder = Array.isArray(neighbours) ? folderOf(neighbours.map(fromHandle)) : fromFolderHandle(neighbours)
    return grantItem(fromHandle(file), folder)
  }

  return {
    hasNativeMenus: false,
    listen(listeners) {
      const served = servedFile()
      if (!served) return
      poller.offer(served.neighbours, served.stamp)
      void served.isFolder().then((isFolder) => listeners.openFile(grant({ ...served, isFolder })))
    },
    chooseFiles: async () => grantTogether(await pickFiles()),
    acceptDrop: async (drop) => grantTogether(await droppedItems(drop)),
    async chooseFolderToOpen() {
      const folder = await pickFolder()
      return folder ? grantFilesIn(folder) : []
    },
    async read(file) {
      const bytes = await grants.get(file.token)?.read?.()
      if (!bytes) throw new FileError(file.name, 'The browser has no access to it. Choose it with Open.')
      return bytes
    },
    neighboursOf: (file) => grants.get(file.token)?.neighbours ?? NO_FILES,
    async chooseFolder() {
      const folder = await pickFolder()
      return folder && Object.assign(watchable(folder), { location: folder.name })
    },
    watch: (folder, path, onChange) => poller.watch(folder, path, onChange),
    async chooseSaveTarget(_title, name, filter) {
      const picked = await pickSaveTarget(name, filter)
      if (picked === 'cancelled') return undefined
      if (picked === 'unavailable') return grant({ name, neighbours: NO_FILES })
      return grantAlone(fromFileHandle(picked))
    },
    async chooseProjectFolder(_title, name) {
      const picked = await pickProjectFolder(name)
      return picked && grantAlone(fromFolderHandle(picked))
    },
    async write(file, bytes) {
      const handle = grants.get(file.token)?.kept?.file
      if (handle?.kind === 'directory') await writeToFolderHandle(handle, bytes)
      else if (handle) await writeToHandle(handle, bytes)
      else download(file.name, bytes)
    },
    chooseOutputFolder,
    findOutputFolder: chooseOutputFolder,
    copies: storedCopies({ of: (file) => grants.get(file.token)?.kept, grant: grantRecent }),
    recentFiles: async () => Promise.all((await loadRecentHandles()).map(grantRecent)),
    async noteRecent(file) {
      const kept = grants.get(file.token)?.kept
      if (kept) await keepRecentHandle(kept)
    },
    showDocument(name, hasUnsavedWork) {
      document.title = windowTitle(name, hasUnsavedWork)
      needsQuestion = hasUnsavedWork
    },
    setMenus: () => undefined,
  }
}

async function handlesOf(folder: FolderItem): Promise<RecentHandle['neighbours']> {
  return folder.handle ?? (await childrenOf(folder)).flatMap((item) => item.handle ?? [])
}
