import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import type { FileRef } from '../../shared/host/host.ts'
import { type KeptCopy, surplusVersions } from '../../shared/host/kept-copies.ts'
import { CopyShelf, type ShelvedCopy } from '../files/copy-shelf.ts'
import type { Grants } from './grants.ts'
import type { Handlers } from './requests.ts'

export type CopyHandlers = Pick<
  Handlers,
  'addSlice' | 'keepWork' | 'dropWork' | 'lostWork' | 'keepVersion' | 'versionsOf' | 'readCopy' | 'removeCopy'
>

/** Keeps unsaved work and earlier versions in the user's data folder, which only one running Sinew uses. */
export class CopyKeeper {
  private readonly work: CopyShelf
  private readonly versions: CopyShelf
  private readonly swept: Promise<unknown>
  /** Names the present page's unsaved work. All other work on the shelf was lost by an earlier page. */
  private workId = `work-${randomUUID()}`
  private isAbandoned = false
  private slices: Uint8Array[] = []

  constructor(
    userFolder: string,
    private readonly grants: Grants,
  ) {
    this.work = new CopyShelf(join(userFolder, 'Recovery'))
    this.versions = new CopyShelf(join(userFolder, 'Versions'))
    this.swept = Promise.all([this.work.sweep(), this.versions.sweep()])
  }

  /** The page has crashed, so its work is to be offered to the next. */
  pageGone(): void {
    this.workId = `work-${randomUUID()}`
    this.slices = []
  }

  /** The user closes the window, having saved the work or given it up. */
  abandonWork(): void {
    this.isAbandoned = true
    this.work.remove(this.workId)
  }

  readonly handlers: CopyHandlers = {
    addSlice: (bytes, isFirst) => void (this.slices = [...(isFirst ? [] : this.slices), bytes]),
    keepWork: async (label, token) => {
      const [id, bytes] = [this.workId, Buffer.concat(this.slices.splice(0))]
      await this.swept
      await this.work.put(id, { ...label, path: token === null ? null : this.grants.pathOf(token) }, bytes)
      if (this.isAbandoned) this.work.remove(id)
    },
    dropWork: () => this.work.remove(this.workId),
    lostWork: async () => this.granted((await this.work.list()).filter(({ id }) => id !== this.workId)),
    keepVersion: async (label, token, bytes) => {
      const path = this.grants.pathOf(token)
      await this.swept
      await this.versions.put(`version-${randomUUID()}`, { ...label, path }, bytes)
      const surplus = surplusVersions(await this.versions.list(), (version) => version.path === path)
      for (const { id } of surplus) this.versions.remove(id)
    },
    versionsOf: async (token) => {
      const wanted = this.grants.pathOf(token)
      return this.granted((await this.versions.list()).filter(({ path }) => path === wanted))
    },
    readCopy: (id) => this.shelfOf(id).read(id),
    removeCopy: (id) => this.shelfOf(id).remove(id),
  }

  private shelfOf(id: string): CopyShelf {
    return id.startsWith('version-') ? this.versions : this.work
  }

  private granted(copies: readonly ShelvedCopy[]): KeptCopy<FileRef>[] {
    return copies.map(({ path, ...copy }) => ({ ...copy, file: path === null ? null : this.grants.grantFile(path) }))
  }
}
