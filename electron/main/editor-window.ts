import { windowTitle } from '../../shared/host/conventions.ts'
import { type DesktopEvent, EVENT_CHANNEL } from '../../shared/host/desktop-bridge.ts'
import type { Menu } from '../../shared/host/host.ts'
import { EDITOR_URL } from './app-scheme.ts'
import { CloseGuard } from './close-guard.ts'
import { CopyKeeper } from './copy-requests.ts'
import type { ElectronApi, Window } from './electron-api.ts'
import { fileHandlers } from './file-requests.ts'
import { Grants } from './grants.ts'
import { menuTemplate } from './native-menus.ts'
import { answerRequests } from './requests.ts'

export interface WindowOptions {
  readonly preloadScript: string
  /** For a window that no installer has given an icon. */
  readonly iconFile?: string
  readonly platform: NodeJS.Platform
}

/** The one window, and the main process's side of the conversation with its page. */
export class EditorWindow {
  private readonly window: Window
  private readonly guard: CloseGuard
  private readonly copies: CopyKeeper
  private readonly grants = new Grants()
  /** Events wait here until the page listens. */
  private waiting: DesktopEvent[] | undefined = []

  constructor(
    private readonly electron: ElectronApi,
    private readonly options: WindowOptions,
  ) {
    this.window = createSealedWindow(electron, options)
    this.copies = new CopyKeeper(electron.app.getPath('userData'), this.grants)
    this.guard = new CloseGuard(
      electron.dialog,
      this.window,
      () => this.send({ kind: 'saveBeforeClosing' }),
      () => this.copies.abandonWork(),
    )
    // Electron's default menu has a Reload, which would discard work.
    this.setMenus([])
    this.window.webContents.on('render-process-gone', (_event, { reason }) => {
      if (reason !== 'clean-exit') void this.offerRestart(reason)
    })
    answerRequests(electron.ipcMain, this.window, {
      ...fileHandlers(electron, this.window, this.grants),
      ...this.copies.handlers,
      listen: () => this.sendWaiting(),
      showDocument: (name, hasUnsavedWork) => this.showDocument(name, hasUnsavedWork),
      setMenus: (menus) => this.setMenus(menus),
      finishClosing: (isSaved) => this.guard.finishSaving(isSaved),
    })
  }

  async load(): Promise<void> {
    await this.window.loadURL(EDITOR_URL).catch((error: unknown) => {
      // Closing the window while it loads is no failure.
      if (!this.window.isDestroyed()) throw error
    })
  }

  /** Brings the window forward and hands it the files. */
  open(paths: readonly string[]): void {
    if (this.window.isDestroyed()) return
    if (this.window.isMinimized()) this.window.restore()
    this.window.focus()
    for (const path of paths) this.send({ kind: 'openFile', file: this.grants.grantFile(path) })
  }

  private send(event: DesktopEvent): void {
    if (this.waiting) this.waiting.push(event)
    else this.window.webContents.send(EVENT_CHANNEL, event)
  }

  private sendWaiting(): void {
    const events = this.waiting ?? []
    this.waiting = undefined
    for (const event of events) this.send(event)
  }

  private showDocument(name: string | null, hasUnsavedWork: boolean): void {
    this.guard.unsavedDocument = hasUnsavedWork ? (name ?? 'Untitled') : undefined
    this.window.setTitle(windowTitle(name, hasUnsavedWork))
    if (this.options.platform === 'darwin') this.window.setDocumentEdited(hasUnsavedWork)
  }

  private setMenus(menus: readonly Menu[]): void {
    const template = menuTemplate(menus, this.options.platform, {
      runCommand: (id) => this.send({ kind: 'runCommand', id }),
      editText: (action) => this.window.webContents[action](),
    })
    this.electron.Menu.setApplicationMenu(this.electron.Menu.buildFromTemplate(template))
  }

  private async offerRestart(reason: string): Promise<void> {
    this.waiting = []
    this.copies.pageGone()
    this.showDocument(null, false)
    const { response } = await this.electron.dialog.showMessageBox(this.window, {
      type: 'error',
      message: `The editor stopped unexpectedly (${reason}).`,
      detail: 'Your files are as you last saved them. Unsaved work will be offered on the start screen.',
      buttons: ['Restart', 'Quit'],
      cancelId: 1,
      noLink: true,
    })
    if (response === 0) this.window.webContents.reload()
    else this.window.close()
  }
}

function createSealedWindow({ BrowserWindow, screen }: ElectronApi, options: WindowOptions): Window {
  const { preloadScript: preload, iconFile } = options
  const room = screen.getPrimaryDisplay().workAreaSize
  const window = new BrowserWindow({
    title: windowTitle(null, false),
    icon: iconFile,
    // A larger window would put its title bar off the screen.
    width: Math.min(1440, room.width),
    height: Math.min(900, room.height),
    minWidth: Math.min(900, room.width),
    minHeight: Math.min(600, room.height),
    // Later launches put the window where it was left.
    name: 'editor',
    windowStatePersistence: true,
    // Shown until the page has drawn, in place of a white flash.
    backgroundColor: '#16171b',
    webPreferences: { preload, sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  })
  window.on('page-title-updated', (event) => event.preventDefault())
  window.webContents.on('will-navigate', (event) => event.preventDefault())
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  window.webContents.on('preload-error', (_event, path, error) => console.error(`${path} failed: ${error.message}`))
  return window
}
