import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type * as Electron from 'electron'
import { extensionOf, safeFileName } from '../../shared/base/paths.ts'
import type { FileFilter } from '../../shared/host/host.ts'
import type { ElectronApi, Window } from './electron-api.ts'

/** Native dialogs that start where the user last was, which Electron does not do by itself. */
export class FileDialogs {
  private lastFolder: string | undefined

  constructor(
    private readonly dialog: ElectronApi['dialog'],
    private readonly window: Window,
    private readonly firstFolder: () => Promise<string>,
  ) {}

  startBeside(file: string): void {
    this.lastFolder = dirname(file)
  }

  async chooseFiles(title: string, filters: readonly FileFilter[]): Promise<string[]> {
    const paths = await this.open({
      title,
      filters: filters.map(nativeFilter),
      properties: ['openFile', 'multiSelections'],
    })
    if (paths.length > 0) this.startBeside(paths[0])
    return paths
  }

  async chooseFolder(title: string): Promise<string | undefined> {
    return (await this.open({ title, properties: ['openDirectory'] })).at(0)
  }

  async chooseOutputFolder(title: string): Promise<string | undefined> {
    return (await this.open({ title, properties: ['openDirectory', 'createDirectory'] })).at(0)
  }

  /** The folder that a project proposes, another that the user prefers, or undefined. */
  async confirmOutputFolder(title: string, path: string): Promise<string | undefined> {
    const { response } = await this.dialog.showMessageBox(this.window, {
      type: 'question',
      message: 'Export to this folder?',
      detail: path,
      buttons: ['Export', 'Choose Another…', 'Cancel'],
      defaultId: 0,
      cancelId: 2,
      noLink: true,
    })
    if (response === 1) return this.chooseOutputFolder(title)
    return response === 0 ? path : undefined
  }

  async chooseSaveTarget(title: string, suggestedName: string, filter: FileFilter): Promise<string | undefined> {
    const { canceled, filePath } = await this.dialog.showSaveDialog(this.window, {
      title,
      defaultPath: join(await this.startFolder(), safeFileName(suggestedName)),
      filters: [nativeFilter(filter)],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    })
    if (canceled) return undefined
    this.startBeside(filePath)
    if (filter.extensions.length === 0 || filter.extensions.includes(extensionOf(filePath))) return filePath
    // Linux adds no extension, and so its dialog has not asked about the file that will really be written.
    const completed = `${filePath}.${filter.extensions[0]}`
    return !existsSync(completed) || (await this.mayReplace(completed)) ? completed : undefined
  }

  private async open(options: Electron.OpenDialogOptions): Promise<string[]> {
    const defaultPath = await this.startFolder()
    const { canceled, filePaths } = await this.dialog.showOpenDialog(this.window, { ...options, defaultPath })
    return canceled ? [] : filePaths
  }

  private async startFolder(): Promise<string> {
    return this.lastFolder ?? this.firstFolder()
  }

  private async mayReplace(path: string): Promise<boolean> {
    const { response } = await this.dialog.showMessageBox(this.window, {
      type: 'warning',
      message: `"${basename(path)}" already exists. Replace it?`,
      buttons: ['Replace', 'Cancel'],
      defaultId: 1,
      cancelId: 1,
      noLink: true,
    })
    return response === 0
  }
}

function nativeFilter({ name, extensions }: FileFilter): Electron.FileFilter {
  return { name, extensions: [...extensions] }
}
