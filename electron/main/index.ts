import { join } from 'node:path'
import { app, BrowserWindow, dialog, ipcMain, Menu, nativeTheme, protocol, session } from 'electron'
import { startDesktop } from './start-desktop.ts'

// Not awaited: Electron does not become ready until this module has finished.
void startDesktop(
  { app, BrowserWindow, dialog, ipcMain, Menu, nativeTheme, protocol, session },
  {
    editorFolder: join(import.meta.dirname, '..', 'editor'),
    preloadScript: join(import.meta.dirname, 'preload.cjs'),
    args: process.argv.slice(1),
    namesApp: process.defaultApp,
    workingFolder: process.cwd(),
    platform: process.platform,
  },
)
