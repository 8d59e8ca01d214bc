import type * as Electron from 'electron'

/** All of Electron that the main process uses. It is passed in, so that tests can stand in for it. */
export type ElectronApi = Pick<
  typeof Electron,
  'app' | 'BrowserWindow' | 'dialog' | 'ipcMain' | 'Menu' | 'nativeTheme' | 'protocol' | 'screen' | 'session'
>

export type Window = Electron.BrowserWindow
