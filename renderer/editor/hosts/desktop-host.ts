import { UserError } from '../../../shared/base/errors.ts'
import type { FileSource } from '../../../shared/formats/files.ts'
import type { DesktopBridge, DesktopEvent, FolderRef, Outcome } from '../../../shared/host/desktop-bridge.ts'
import type { Host, HostListeners, OutputFolder } from '../../../shared/host/host.ts'
import { SLICE_BYTES } from '../../../shared/host/kept-copies.ts'
import { FilePoller } from './file-poller.ts'

export function createDesktopHost(bridge: DesktopBridge<File>): Host<DataTransfer> {
  const poller = new FilePoller()

  function folderOf(token: string): FileSource {
    const folder: FileSource = {
      list: (folder) => valueOf(bridge.listNeighbours(token, folder)),
      read: (path) => valueOf(bridge.readNeighbour(token, path)),
    }
    return poller.offer(folder, (path) => valueOf(bridge.stampNeighbour(token, path)))
  }

  function outputFolder({ token, location }: FolderRef): OutputFolder {
    return {
      location,
      contents: folderOf(token),
      write(files) {
        const trimmed = files.map(({ path, bytes }) => ({ path, bytes: withoutSpareBytes(bytes) }))
        return valueOf(bridge.writeFiles(token, trimmed))
      },
    }
  }

  async function deliver(event: DesktopEvent, listeners: HostListeners): Promise<void> {
    switch (event.kind) {
      case 'runCommand':
        listeners.runCommand(event.id)
        return
      case 'openFile':
        listeners.openFile(event.file)
        return
      case 'saveBeforeClosing':
        await bridge.finishClosing(await listeners.saveBeforeClosing())
    }
  }

  return {
    hasNativeMenus: true,
    listen: (listeners) => void bridge.listen((event) => void deliver(event, listeners)),
    chooseFiles: (title, filters) => valueOf(bridge.chooseFiles(title, plain(filters))),
    acceptDrop: (drop) => valueOf(bridge.acceptDrop(...drop.files)),
    chooseFolderToOpen: (title) => valueOf(bridge.chooseFolderToOpen(title)),
    read: (file) => valueOf(bridge.read(file.token)),
    neighboursOf: (file) => folderOf(file.token),
    async chooseFolder(title) {
      const folder = await valueOf(bridge.chooseFolder(title))
      return folder && Object.assign(folderOf(folder.token), { location: folder.location })
    },
    watch: (folder, path, onChange) => poller.watch(folder, path, onChange),
    chooseSaveTarget: (title, name, filter) => valueOf(bridge.chooseSaveTarget(title, name, plain(filter))),
    chooseProjectFolder: (title, name) => valueOf(bridge.chooseProjectFolder(title, name)),
    write: (file, bytes) => valueOf(bridge.write(file.token, withoutSpareBytes(bytes))),
    async chooseOutputFolder(title) {
      const folder = await valueOf(bridge.chooseOutputFolder(title))
      return folder && outputFolder(folder)
    },
    async findOutputFolder(title, path, beside) {
      const folder = await valueOf(bridge.findOutputFolder(title, path, beside?.token ?? null))
      return folder && outputFolder(folder)
    },
    copies: {
      async keepWork(label, file, bytes) {
        for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
          await valueOf(bridge.addSlice(bytes.slice(at, at + SLICE_BYTES), at === 0))
        }
        await valueOf(bridge.keepWork(label, file?.token ?? null))
      },
      dropWork: () => valueOf(bridge.dropWork()),
      lostWork: () => valueOf(bridge.lostWork()),
      keepVersion: (label, file, bytes) => valueOf(bridge.keepVersion(label, file.token, withoutSpareBytes(bytes))),
      versionsOf: (file) => valueOf(bridge.versionsOf(file.token)),
      read: (id) => valueOf(bridge.readCopy(id)),
      remove: (id) => valueOf(bridge.removeCopy(id)),
    },
    recentFiles: () => valueOf(bridge.recentFiles()),
    noteRecent: (file) => valueOf(bridge.noteRecent(file.token)),
    showDocument: (name, hasUnsavedWork) => void bridge.showDocument(name, hasUnsavedWork),
    setMenus: (menus) => void bridge.setMenus(plain(menus)),
  }
}

async function valueOf<T>(reply: Promise<Outcome<T>>): Promise<T> {
  const outcome = await reply
  if (!outcome.ok) throw new UserError(outcome.message)
  return outcome.value
}

/** The bridge refuses Vue's proxies, however deep they lie. */
function plain<T extends object>(data: T): T {
  return JSON.parse(JSON.stringify(data)) as T
}

/** A view would take its whole buffer across the bridge. */
function withoutSpareBytes(bytes: Uint8Array): Uint8Array {
  return bytes.byteLength === bytes.buffer.byteLength ? bytes : bytes.slice()
}
