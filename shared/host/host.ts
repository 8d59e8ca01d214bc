import type { FileSource, OutputFile } from '../formats/files.ts'
import type { KeptCopies } from './kept-copies.ts'

/** A file that the user chose. Only the host knows what the token stands for. */
export interface FileRef {
  readonly token: string
  readonly name: string
  /** Where it lies, for display; empty when the host cannot tell. */
  readonly location: string
  /** Whether `write` replaces this very file. */
  readonly writable: boolean
  /** A project in its folder form. It is read and written as the bytes of a project file. */
  readonly isFolder?: boolean
}

export interface ChosenFolder extends FileSource {
  /** Its whole path, or only its name where the host cannot tell. */
  readonly location: string
}

/** A folder that the user chose for exports. */
export interface OutputFolder {
  /** Its whole path, or only its name where the host cannot tell. Empty when the files are downloaded instead. */
  readonly location: string
  /** What it holds now. */
  readonly contents: FileSource
  /** Writes all the files or none. Where they are downloaded, several go into one archive of this stem. */
  write(files: readonly OutputFile[], archiveStem: string): Promise<void>
}

export interface FileFilter {
  readonly name: string
  /** Without dots. */
  readonly extensions: readonly string[]
}

export type MenuItem =
  | { readonly kind: 'separator' }
  | { readonly kind: 'submenu'; readonly label: string; readonly items: readonly MenuItem[] }
  | {
      readonly kind: 'command'
      readonly id: string
      readonly label: string
      /** Such as "Mod+Shift+S", where Mod is Command on macOS and Ctrl elsewhere. The page handles the keys itself. */
      readonly shortcut?: string
      readonly enabled: boolean
      readonly checked?: boolean
    }

export interface Menu {
  readonly label: string
  readonly items: readonly MenuItem[]
}

export interface HostListeners {
  /** A native menu item was chosen. */
  runCommand(id: string): void
  /** The command line or the desktop asks for a file. */
  openFile(file: FileRef): void
  /** The user is closing the window and chose to save. Resolves to whether the work is now saved. */
  saveBeforeClosing(): Promise<boolean>
}

/**
 * All that the editor needs from outside. A choice that the user cancels resolves to undefined; a failure rejects with
 * a `UserError`. `Drop` is the page's `DataTransfer`.
 */
export interface Host<Drop> {
  readonly hasNativeMenus: boolean
  /** Call once, when the editor is ready. Files asked for earlier are delivered then. */
  listen(listeners: HostListeners): void

  /** Several, since a page sees a model's textures only if they are chosen with it. Empty when cancelled. */
  chooseFiles(title: string, filters: readonly FileFilter[]): Promise<FileRef[]>
  /** Call during the drop event. A dropped folder gives the files directly in it, unless it is a project. */
  acceptDrop(drop: Drop): Promise<FileRef[]>
  /** Gives what dropping the folder would. */
  chooseFolderToOpen(title: string): Promise<FileRef[]>
  read(file: FileRef): Promise<Uint8Array>
  /** As much of the file's folder as the host may show. */
  neighboursOf(file: FileRef): FileSource
  /** Lets the user grant another folder, such as the one that holds a missing texture. */
  chooseFolder(title: string): Promise<ChosenFolder | undefined>
  /**
   * Calls back once the file is there and has stopped changing: at first, and after each change. `folder` is from
   * `neighboursOf` or `chooseFolder`. Gives the function that ends the watch.
   */
  watch(folder: FileSource, path: string, onChange: () => void): () => void

  chooseSaveTarget(title: string, suggestedName: string, filter: FileFilter): Promise<FileRef | undefined>
  /** A place for a project in its folder form. It may hold one already. */
  chooseProjectFolder(title: string, suggestedName: string): Promise<FileRef | undefined>
  /** Replaces the file whole or not at all. */
  write(file: FileRef, bytes: Uint8Array): Promise<void>

  chooseOutputFolder(title: string): Promise<OutputFolder | undefined>
  /**
   * The folder that a project names, from the folder of the file `beside`. A project may be anybody's, so the user is
   * asked unless they have chosen that folder already. A host that cannot follow paths lets them choose one.
   */
  findOutputFolder(title: string, path: string, beside: FileRef | null): Promise<OutputFolder | undefined>

  readonly copies: KeptCopies<FileRef>

  /** The latest first. */
  recentFiles(): Promise<FileRef[]>
  noteRecent(file: FileRef): Promise<void>

  /** Sets the window's title, and whether closing it needs a question. */
  showDocument(name: string | null, hasUnsavedWork: boolean): void
  setMenus(menus: readonly Menu[]): void
}
