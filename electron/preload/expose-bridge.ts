import type * as Electron from 'electron'
import {
  BRIDGE_NAME,
  type DesktopBridge,
  type DesktopEvent,
  type DesktopRequests,
  EVENT_CHANNEL,
  type Reply,
  type RequestName,
} from '../../shared/host/desktop-bridge.ts'

type PreloadElectron = Pick<typeof Electron, 'contextBridge' | 'ipcRenderer' | 'webUtils'>

/** Gives the page one function for each request, and never `ipcRenderer` or its events. */
export function exposeBridge({ contextBridge, ipcRenderer, webUtils }: PreloadElectron): void {
  function request<Name extends RequestName>(name: Name): (...args: Parameters<DesktopRequests[Name]>) => Reply<Name> {
    return (...args) => ipcRenderer.invoke(name, ...args) as Reply<Name>
  }

  const bridge: DesktopBridge<File> = {
    listen(onEvent) {
      ipcRenderer.on(EVENT_CHANNEL, (_ipcEvent, event: DesktopEvent) => onEvent(event))
      return request('listen')()
    },
    acceptDrop(...files) {
      // A file that a script made has no path, so the page cannot grant itself one.
      const paths = files.map((file) => webUtils.getPathForFile(file)).filter((path) => path !== '')
      return request('acceptDrop')(paths)
    },
    chooseFiles: request('chooseFiles'),
    read: request('read'),
    chooseFolder: request('chooseFolder'),
    listNeighbours: request('listNeighbours'),
    readNeighbour: request('readNeighbour'),
    stampNeighbour: request('stampNeighbour'),
    chooseSaveTarget: request('chooseSaveTarget'),
    write: request('write'),
    chooseOutputFolder: request('chooseOutputFolder'),
    findOutputFolder: request('findOutputFolder'),
    writeFiles: request('writeFiles'),
    chooseFolderToOpen: request('chooseFolderToOpen'),
    chooseProjectFolder: request('chooseProjectFolder'),
    addSlice: request('addSlice'),
    keepWork: request('keepWork'),
    dropWork: request('dropWork'),
    lostWork: request('lostWork'),
    keepVersion: request('keepVersion'),
    versionsOf: request('versionsOf'),
    readCopy: request('readCopy'),
    removeCopy: request('removeCopy'),
    recentFiles: request('recentFiles'),
    noteRecent: request('noteRecent'),
    showDocument: request('showDocument'),
    setMenus: request('setMenus'),
    finishClosing: request('finishClosing'),
  }
  contextBridge.exposeInMainWorld(BRIDGE_NAME, bridge)
}
