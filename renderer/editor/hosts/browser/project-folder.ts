import { UserError } from '../../../../shared/base/errors.ts'
import { baseName, extensionOf, pathParts } from '../../../../shared/base/paths.ts'
import { PROJECT_EXTENSION } from '../../../../shared/formats/file-types.ts'
import { HEAD_BYTES, isProjectJson, RIG_ENTRY } from '../../../../shared/formats/project/version.ts'
import { writeProjectFolder } from '../../../../shared/formats/project/write-folder.ts'
import { pickWritableFolder } from './choosing.ts'
import { childrenOf, type FolderItem, fromFolderHandle, sourceOver } from './items.ts'
import { writeTogether } from './output-folder.ts'
import { writeFailure } from './saving.ts'

export async function holdsProject(folder: FolderItem): Promise<boolean> {
  const item = (await childrenOf(folder)).find(({ name }) => name === RIG_ENTRY)
  if (item?.isFolder !== false) return false
  return item
    .open()
    .then(async (file) => isProjectJson(new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer())))
    .catch(() => false)
}

/** A browser's picker cannot name a new folder, so it is made inside the one chosen, unless that is a project's own. */
export async function pickProjectFolder(name: string): Promise<FileSystemDirectoryHandle | undefined> {
  const picked = await pickWritableFolder('project')
  if (picked === 'cancelled') return undefined
  if (picked === 'unavailable') {
    throw new UserError('This browser cannot write into a folder. Use Save As, or Chrome, Edge or the desktop app.')
  }
  if (extensionOf(picked.name) === PROJECT_EXTENSION || (await holdsProject(fromFolderHandle(picked)))) return picked
  return picked.getDirectoryHandle(name, { create: true }).catch((error: unknown) => {
    throw writeFailure(name, error)
  })
}

export function writeToFolderHandle(root: FileSystemDirectoryHandle, bytes: Uint8Array): Promise<void> {
  return writeProjectFolder(root.name, bytes, {
    ...sourceOver(fromFolderHandle(root)),
    write: (files) => writeTogether(root, files),
    async remove(path) {
      const folder = await root.getDirectoryHandle(pathParts(path)[0])
      await folder.removeEntry(baseName(path)).catch(() => undefined)
    },
  })
}
