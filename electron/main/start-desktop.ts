import * as v from 'valibot'
import { messageOf } from '../../shared/base/errors.ts'
import { APP_ID } from './app-id.ts'
import { registerScheme, serveOnlyTheEditor } from './app-scheme.ts'
import { type CommandLine, filesNamed } from './command-line.ts'
import { EditorWindow, type WindowOptions } from './editor-window.ts'
import type { ElectronApi } from './electron-api.ts'

export interface DesktopOptions extends CommandLine, WindowOptions {
  readonly editorFolder: string
}

/** What a second launch hands to the first. Its own arguments would arrive reordered, and with Chromium's among them. */
const HandedOver = v.object({ paths: v.array(v.string()) })

/** Everything before the first `await` has to happen before Electron is ready. Resolves when the page has loaded. */
export async function startDesktop(electron: ElectronApi, options: DesktopOptions): Promise<void> {
  const { app, dialog } = electron
  const early = filesNamed(options)
  if (!app.requestSingleInstanceLock({ paths: early })) {
    app.quit()
    return
  }

  let editor: EditorWindow | undefined
  function open(paths: readonly string[]): void {
    if (editor) editor.open(paths)
    else early.push(...paths)
  }

  registerScheme(electron)
  // Otherwise a few crashes of the graphics driver would leave the viewport without WebGL.
  app.disableDomainBlockingFor3DAPIs()
  // Draws in software where the GPU is refused. The danger that the name warns of is from strangers' shaders, and the
  // page runs only ours.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader')
  // The installer gives its shortcuts this name, and the taskbar would not otherwise join the window to a pinned one.
  if (options.platform === 'win32' && !options.namesApp) app.setAppUserModelId(APP_ID)
  app.on('open-file', (event, path) => {
    event.preventDefault()
    open([path])
  })
  app.on('second-instance', (_event, _args, _folder, data) => open(v.is(HandedOver, data) ? data.paths : []))
  // On macOS too, so that a quit which the question about unsaved work interrupted needs no resuming.
  app.on('window-all-closed', () => app.quit())

  try {
    await app.whenReady()
    serveOnlyTheEditor(electron, options.editorFolder)
    // So that the menus and the title bar match the editor.
    electron.nativeTheme.themeSource = 'dark'
    editor = new EditorWindow(electron, options)
    editor.open(early)
    await editor.load()
  } catch (error) {
    dialog.showErrorBox('Sinew could not start', `${messageOf(error)}\n\nBuild or install it again.`)
    app.exit(1)
  }
}
