import type { FolderEntry, OutputFile } from '../formats/files.ts'
import type { FileFilter, FileRef, Menu } from './host.ts'
import type { CopyLabel, KeptCopy } from './kept-copies.ts'

/** The property of `window` under which the preload leaves the bridge. */
export const BRIDGE_NAME = 'sinewDesktop'

export interface FolderRef {
  readonly token: string
  readonly location: string
}

/** What the page may ask of the main process. Each name is also its IPC channel. */
export interface DesktopRequests {
  /** From now on the page wants its events. */
  listen(): undefined
  chooseFiles(title: string, filters: readonly FileFilter[]): FileRef[]
  /** Only the preload may name paths: it takes them from files that were really dropped. */
  acceptDrop(paths: readonly string[]): FileRef[]
  chooseFolderToOpen(title: string): FileRef[]
  read(token: string): Uint8Array
  chooseFolder(title: string): FolderRef | undefined
  /** `token` stands for a folder, or for a file and so for the folder that it lies in. */
  listNeighbours(token: string, folder: string): readonly FolderEntry[]
  readNeighbour(token: string, path: string): Uint8Array | undefined
  /** Text that changes whenever the file does. */
  stampNeighbour(token: string, path: string): string | undefined
  chooseSaveTarget(title: string, suggestedName: string, filter: FileFilter): FileRef | undefined
  chooseProjectFolder(title: string, suggestedName: string): FileRef | undefined
  write(token: string, bytes: Uint8Array): undefined
  chooseOutputFolder(title: string): FolderRef | undefined
  /** `path` leads from the folder of the file whose token is `beside`, or is whole. */
  findOutputFolder(title: string, path: string, beside: string | null): FolderRef | undefined
  /** `token` stands for an output folder. */
  writeFiles(token: string, files: readonly OutputFile[]): undefined
  /** Unsaved work travels in slices, which the next `keepWork` joins. */
  addSlice(bytes: Uint8Array, isFirst: boolean): undefined
  keepWork(label: CopyLabel, token: string | null): undefined
  dropWork(): undefined
  lostWork(): KeptCopy<FileRef>[]
  keepVersion(label: CopyLabel, token: string, bytes: Uint8Array): undefined
  versionsOf(token: string): KeptCopy<FileRef>[]
  readCopy(id: string): Uint8Array
  removeCopy(id: string): undefined
  recentFiles(): FileRef[]
  noteRecent(token: string): undefined
  showDocument(name: string | null, hasUnsavedWork: boolean): undefined
  setMenus(menus: readonly Menu[]): undefined
  /** The answer to a `saveBeforeClosing` event. */
  finishClosing(isSaved: boolean): undefined
}

export type RequestName = keyof DesktopRequests

export type DesktopEvent =
  | { readonly kind: 'runCommand'; readonly id: string }
  | { readonly kind: 'openFile'; readonly file: FileRef }
  | { readonly kind: 'saveBeforeClosing' }

export const EVENT_CHANNEL = 'event'

/** An error would lose its class on the way to the page, so a failure that the user can act on travels as data. */
export type Outcome<T> = { readonly ok: true; readonly value: T } | { readonly ok: false; readonly message: string }

export type Reply<Name extends RequestName> = Promise<Outcome<ReturnType<DesktopRequests[Name]>>>

/** `DroppedFile` is the page's `File`. */
export type DesktopBridge<DroppedFile> = {
  readonly [Name in Exclude<RequestName, 'listen' | 'acceptDrop'>]: (
    ...args: Parameters<DesktopRequests[Name]>
  ) => Reply<Name>
} & {
  listen(onEvent: (event: DesktopEvent) => void): Reply<'listen'>
  acceptDrop(...files: DroppedFile[]): Reply<'acceptDrop'>
}
