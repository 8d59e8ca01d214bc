import { randomUUID } from 'node:crypto'
import { stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { UserError } from '../../shared/base/errors.ts'
import type { FileSource } from '../../shared/formats/files.ts'
import { isHiddenName } from '../../shared/host/conventions.ts'
import type { FolderRef } from '../../shared/host/desktop-bridge.ts'
import type { FileRef } from '../../shared/host/host.ts'
import { confinedFolder, stampInside } from '../files/folder-source.ts'
import { projectFolderAt } from '../files/project-files.ts'

const NOT_GRANTED = 'Sinew has not been given this file. Choose it with Open or Save As.'

/** What the user has chosen. The page names files only by these tokens, so it can reach nothing else. */
export class Grants {
  private readonly tokens = new Map<string, string>()
  private readonly projectTokens = new Map<string, string>()
  private readonly files = new Map<string, string>()
  private readonly folders = new Map<string, string>()
  private readonly projectFolders = new Set<string>()
  private readonly outputFolders = new Map<string, string>()

  /** Lets the page read and replace the file, and read what lies in or below its folder. */
  grantFile(path: string): FileRef {
    const project = projectFolderAt(path)
    return project === undefined ? this.grantPath(path, this.tokens) : this.grantProjectFolder(project)
  }

  /** As `grantFile`, for a project in its folder form. It need not exist yet. */
  grantProjectFolder(path: string): FileRef {
    const file = this.grantPath(path, this.projectTokens)
    this.projectFolders.add(file.token)
    return { ...file, isFolder: true }
  }

  isProjectFolder(token: string): boolean {
    return this.projectFolders.has(token)
  }

  private grantPath(path: string, tokens: Map<string, string>): FileRef {
    const token = tokens.get(path) ?? randomUUID()
    tokens.set(path, token)
    this.files.set(token, path)
    this.folders.set(token, dirname(path))
    return { token, name: basename(path), location: dirname(path), writable: true }
  }

  /** Lets the page read what lies in or below the folder. */
  grantFolder(path: string): string {
    const token = randomUUID()
    this.folders.set(token, path)
    return token
  }

  /** Lets the page read and write in and below the folder. */
  grantOutputFolder(path: string): FolderRef {
    const token = this.grantFolder(path)
    this.outputFolders.set(token, path)
    return { token, location: path }
  }

  isOutputFolder(path: string): boolean {
    return [...this.outputFolders.values()].includes(path)
  }

  outputFolderOf(token: string): string {
    const path = this.outputFolders.get(token)
    if (path === undefined) throw new UserError('Sinew has not been given this folder. Choose it in the Export dialog.')
    return path
  }

  /** A folder gives the files directly in it, unless it is a project. */
  async grantDropped(path: string): Promise<FileRef[]> {
    const stats = await stat(path).catch(() => undefined)
    if (!stats?.isDirectory() || projectFolderAt(path) !== undefined) return [this.grantFile(path)]
    const entries = await confinedFolder(path).list('')
    return entries
      .filter(({ name, isFolder }) => !isFolder && !isHiddenName(name))
      .map(({ name }) => this.grantFile(join(path, name)))
  }

  pathOf(token: string): string {
    const path = this.files.get(token)
    if (path === undefined) throw new UserError(NOT_GRANTED)
    return path
  }

  folderOf(token: string): FileSource {
    return confinedFolder(this.rootOf(token))
  }

  stampWithin(token: string, path: string): Promise<string | undefined> {
    return stampInside(this.rootOf(token), path)
  }

  private rootOf(token: string): string {
    const folder = this.folders.get(token)
    if (folder === undefined) throw new UserError(NOT_GRANTED)
    return folder
  }
}
