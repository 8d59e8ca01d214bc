import { join } from 'node:path'
import { app, BrowserWindow, dialog, ipcMain, Menu, nativeTheme, protocol, screen, session } from 'electron'
import { startDesktop } from './start-desktop.ts'

// Not awaited: Electron does not become ready until this module has finished.
void startDesktop(
  { app, BrowserWindow, dialog, ipcMain, Menu, nativeTheme, protocol, screen, session },
  {
    editorFolder: join(import.meta.dirname, '..', 'editor'),
    preloadScript: join(import.meta.dirname, 'preload.cjs'),
    iconFile: join(import.meta.dirname, 'icon.png'),
    args: process.argv.slice(1),
    namesApp: process.defaultApp,
    workingFolder: process.cwd(),
    platform: process.platform,
  },
)
