import { zipSync } from 'fflate'
import { baseName } from '../../../../shared/base/paths.ts'
import { NO_FILES, type OutputFile } from '../../../../shared/formats/files.ts'
import { checkOutputPaths } from '../../../../shared/formats/output-paths.ts'
import type { OutputFolder } from '../../../../shared/host/host.ts'
import { pickWritableFolder } from './choosing.ts'
import { fromFolderHandle, sourceOver } from './items.ts'
import { blobOf, download, writeFailure, writeToHandle } from './saving.ts'

type Undo = () => Promise<void>

const DOWNLOADS: OutputFolder = {
  location: '',
  contents: NO_FILES,
  write(files, archiveStem) {
    if (files.length === 1) download(baseName(files[0].path), files[0].bytes)
    else {
      checkOutputPaths(files.map(({ path }) => path))
      // Pages are packed already, and they are most of the bytes.
      const entries = Object.fromEntries(files.map(({ path, bytes }) => [path, bytes]))
      download(`${archiveStem}.zip`, zipSync(entries, { level: 0 }))
    }
    return Promise.resolve()
  },
}

export async function chooseOutputFolder(): Promise<OutputFolder | undefined> {
  const picked = await pickWritableFolder('export')
  if (picked === 'cancelled') return undefined
  if (picked === 'unavailable') return DOWNLOADS
  return {
    location: picked.name || '/',
    contents: sourceOver(fromFolderHandle(picked)),
    write: (files) => writeTogether(picked, files),
  }
}

/** A stream writes to a copy until it closes, so all are filled before any is closed. */
export async function writeTogether(root: FileSystemDirectoryHandle, files: readonly OutputFile[]): Promise<void> {
  checkOutputPaths(files.map(({ path }) => path))
  const undos: Undo[] = []
  const staged: { path: string; stream: FileSystemWritableFileStream; putBack: Undo }[] = []
  let current = ''
  try {
    for (const { path, bytes } of files) {
      const handle = await reach(root, (current = path), undos)
      const earlier = new Uint8Array(await (await handle.getFile()).arrayBuffer())
      const stream = await handle.createWritable()
      staged.push({ path, stream, putBack: () => writeToHandle(handle, earlier) })
      await stream.write(blobOf(bytes))
    }
    for (const { path, stream, putBack } of staged) {
      current = path
      await stream.close()
      undos.push(putBack)
    }
  } catch (error) {
    await Promise.allSettled(staged.map(({ stream }) => stream.abort()))
    for (const undo of undos.reverse()) await undo().catch(() => undefined)
    throw writeFailure(current, error)
  }
}

/** Makes what is missing on the way, and notes how to remove it again. */
async function reach(root: FileSystemDirectoryHandle, path: string, undos: Undo[]): Promise<FileSystemFileHandle> {
  async function child<T>(
    parent: FileSystemDirectoryHandle,
    name: string,
    get: (options?: { create: true }) => Promise<T>,
  ): Promise<T> {
    try {
      return await get()
    } catch (error) {
      if (!(error instanceof DOMException && error.name === 'NotFoundError')) throw error
      const made = await get({ create: true })
      undos.push(() => parent.removeEntry(name))
      return made
    }
  }
  let folder = root
  for (const name of path.split('/').slice(0, -1)) {
    const parent = folder
    folder = await child(parent, name, (options) => parent.getDirectoryHandle(name, options))
  }
  return child(folder, baseName(path), (options) => folder.getFileHandle(baseName(path), options))
}
