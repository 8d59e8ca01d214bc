import { EventEmitter } from 'node:events'
import type { BrowserWindowConstructorOptions, MenuItemConstructorOptions } from 'electron'
import type { ElectronApi } from '../../../electron/main/electron-api.ts'
import { FakeDialogs } from './fake-dialogs.ts'

/** Where a window's page really is. */
export interface Renderer {
  load(url: string, preloadScript: string): Promise<void>
  send(channel: string, args: unknown[]): void
}

type Listener = (...args: never[]) => unknown

/** Emits an event as Electron does, and tells whether a listener prevented what would follow. */
export function isPrevented(emitter: EventEmitter, name: string, ...args: unknown[]): boolean {
  let prevented = false
  emitter.emit(name, { preventDefault: () => (prevented = true) }, ...args)
  return prevented
}

/** The main process's `electron` module. It enforces the rules of order that Electron's documentation states. */
export class FakeElectron {
  readonly app = new EventEmitter()
  readonly dialogs = new FakeDialogs()
  readonly webContents = Object.assign(new EventEmitter(), {
    mainFrame: { url: '' },
    send: (channel: string, ...args: unknown[]) => this.renderer.send(channel, structuredClone(args)),
    setWindowOpenHandler: (handler: () => unknown) => (this.openWindow = handler),
    reload: () => void this.load(this.webContents.mainFrame.url),
  })
  readonly window = Object.assign(new EventEmitter(), {
    webContents: this.webContents,
    loadURL: (url: string) => this.load(url),
    setTitle: (title: string) => (this.title = title),
    setDocumentEdited: () => undefined,
    isDestroyed: () => this.isClosed,
    isMinimized: () => false,
    focus: () => undefined,
    close: () => this.close(),
  })

  title = ''
  isClosed = false
  hasQuit = false
  isFirstInstance = true
  workAreaSize = { width: 1920, height: 1040 }
  switches: string[] = []
  menus: MenuItemConstructorOptions[] = []
  windowOptions?: BrowserWindowConstructorOptions
  openWindow?: () => unknown
  filterRequest?: (details: { url: string }, decide: (verdict: { cancel: boolean }) => void) => void
  checkPermission?: (page: null, permission: string) => boolean

  private isReady = false
  private readonly privilegedSchemes = new Set<string>()
  private readonly schemes = new Map<string, (request: Request) => Promise<Response>>()
  private readonly channels = new Map<string, Listener>()

  constructor(
    private readonly userFolder: string,
    private readonly renderer: Renderer,
  ) {}

  /** What the main process is handed in place of the module. */
  get api(): ElectronApi {
    const openWindow = (options: BrowserWindowConstructorOptions) => {
      this.expectReady(true, 'new BrowserWindow')
      this.windowOptions = options
      this.title = options.title ?? ''
      return this.window
    }
    return {
      app: Object.assign(this.app, {
        requestSingleInstanceLock: () => this.isFirstInstance,
        disableDomainBlockingFor3DAPIs: () => this.expectReady(false, 'disableDomainBlockingFor3DAPIs'),
        commandLine: {
          appendSwitch: (name: string) => {
            this.expectReady(false, 'appendSwitch')
            this.switches.push(name)
          },
        },
        whenReady: () => new Promise(setImmediate).then(() => (this.isReady = true)),
        getPath: () => this.userFolder,
        addRecentDocument: () => undefined,
        quit: () => (this.hasQuit = true),
      }),
      BrowserWindow: function (options: BrowserWindowConstructorOptions) {
        return openWindow(options)
      },
      dialog: this.dialogs,
      ipcMain: { handle: (channel: string, listener: Listener) => this.channels.set(channel, listener) },
      Menu: {
        buildFromTemplate: (template: MenuItemConstructorOptions[]) => template,
        setApplicationMenu: (menus: MenuItemConstructorOptions[]) => (this.menus = menus),
      },
      nativeTheme: {},
      protocol: {
        registerSchemesAsPrivileged: (schemes: { scheme: string }[]) => {
          this.expectReady(false, 'registerSchemesAsPrivileged')
          for (const { scheme } of schemes) this.privilegedSchemes.add(scheme)
        },
        handle: (scheme: string, handler: (request: Request) => Promise<Response>) => {
          this.expectReady(true, 'protocol.handle')
          if (this.privilegedSchemes.has(scheme)) this.schemes.set(`${scheme}:`, handler)
        },
      },
      screen: {
        getPrimaryDisplay: () => {
          this.expectReady(true, 'screen')
          return { workAreaSize: this.workAreaSize }
        },
      },
      session: {
        defaultSession: {
          webRequest: { onBeforeRequest: (filter: FakeElectron['filterRequest']) => (this.filterRequest = filter) },
          setPermissionCheckHandler: (check: FakeElectron['checkPermission']) => (this.checkPermission = check),
          setPermissionRequestHandler: () => undefined,
          setSpellCheckerLanguages: () => undefined,
        },
      },
    } as unknown as ElectronApi
  }

  /** A message from the page. */
  async invoke(channel: string, args: unknown[], senderFrame: unknown = this.webContents.mainFrame): Promise<unknown> {
    const listener = this.channels.get(channel) as (event: unknown, ...args: unknown[]) => unknown
    return structuredClone(await listener({ senderFrame }, ...args))
  }

  /** Whether the session would let the page make a request. Nothing is sent. */
  allows(url: string): Promise<boolean> {
    return new Promise((resolve) => this.filterRequest!({ url }, ({ cancel }) => resolve(!cancel)))
  }

  /** A request to a scheme that the main process handles. */
  async fetch(url: string): Promise<Response> {
    if (!(await this.allows(url))) throw new Error(`The session cancelled ${url}.`)
    return this.schemes.get(new URL(url).protocol)!(new Request(url))
  }

  private load(url: string): Promise<void> {
    this.webContents.mainFrame.url = url
    return this.renderer.load(url, this.windowOptions!.webPreferences!.preload!)
  }

  private close(): void {
    if (this.isClosed || isPrevented(this.window, 'close')) return
    this.isClosed = true
    this.app.emit('window-all-closed')
  }

  private expectReady(ready: boolean, call: string): void {
    if (this.isReady !== ready) throw new Error(`${call} may be used only ${ready ? 'after' : 'before'} "ready".`)
  }
}
