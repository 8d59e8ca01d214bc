import type { FileFilter } from '../../../../shared/host/host.ts'
import {
  type FileItem,
  type FolderItem,
  fromEntry,
  fromFileHandle,
  fromFolderHandle,
  fromHandle,
  fromUpload,
  fromUploadedFolder,
  type Item,
} from './items.ts'

/** Offers every file: a filter would hide the textures, which have to be chosen together with their model. */
export async function pickFiles(): Promise<FileItem[]> {
  const picked = await answerOf(window.showOpenFilePicker?.({ multiple: true }))
  if (picked === 'unavailable') return (await upload({ multiple: true })).map(fromUpload)
  return picked === 'cancelled' ? [] : picked.map(fromFileHandle)
}

export async function pickFolder(): Promise<FolderItem | undefined> {
  const picked = await answerOf(window.showDirectoryPicker?.())
  if (picked !== 'unavailable') return picked === 'cancelled' ? undefined : fromFolderHandle(picked)
  const files = await upload({ webkitdirectory: true })
  return files.length === 0 ? undefined : fromUploadedFolder(files)
}

export function pickWritableFolder(id: 'export' | 'project'): Promise<Answer<FileSystemDirectoryHandle>> {
  return answerOf(window.showDirectoryPicker?.({ id, mode: 'readwrite' }))
}

export function pickSaveTarget(suggestedName: string, filter: FileFilter): Promise<Answer<FileSystemFileHandle>> {
  // A well-known media type would bring extensions of its own into the dialog.
  const accept = { 'application/x-sinew': filter.extensions.map((extension) => `.${extension}`) }
  return answerOf(window.showSaveFilePicker?.({ suggestedName, types: [{ description: filter.name, accept }] }))
}

/** A drop can be read only during its event, so each item is taken in every form before anything is awaited. */
export async function droppedItems(drop: DataTransfer): Promise<Item[]> {
  const taken = [...drop.items]
    .filter((item) => item.kind === 'file')
    .map((item) => ({
      file: item.getAsFile(),
      entry: item.webkitGetAsEntry(),
      pendingHandle: item.getAsFileSystemHandle?.().catch(() => null),
    }))
  const items: Item[] = []
  for (const { file, entry, pendingHandle } of taken) {
    const handle = await pendingHandle
    if (handle) items.push(fromHandle(handle))
    else if (entry?.isDirectory) items.push(fromEntry(entry))
    else if (file) items.push(fromUpload(file))
  }
  return items
}

type Answer<T> = T | 'cancelled' | 'unavailable'

/** A picker is unavailable where the browser has none, and also where a policy forbids it. */
async function answerOf<T>(picking: Promise<T> | undefined): Promise<Answer<T>> {
  try {
    return (await picking) ?? 'unavailable'
  } catch (error) {
    return error instanceof DOMException && error.name === 'AbortError' ? 'cancelled' : 'unavailable'
  }
}

function upload(settings: { multiple: true } | { webkitdirectory: true }): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', hidden: true }, settings)
  // Safari may collect an input that is not in the document while its dialog is open.
  document.body.append(input)
  return new Promise((resolve) => {
    const finish = (): void => {
      input.remove()
      resolve([...(input.files ?? [])])
    }
    input.addEventListener('change', finish)
    input.addEventListener('cancel', finish)
    input.click()
  })
}
