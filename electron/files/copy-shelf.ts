import { rmSync } from 'node:fs'
import { readdir, readFile, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import * as v from 'valibot'
import { readBytes } from './read-bytes.ts'
import { writeFilesSafely } from './safe-save.ts'

const Note = v.object({
  name: v.string(),
  time: v.number(),
  fingerprint: v.optional(v.string()),
  /** The project that it is a copy of. */
  path: v.nullable(v.string()),
})

export type CopyNote = v.InferOutput<typeof Note>
export type ShelvedCopy = CopyNote & { readonly id: string; readonly size: number }

/** A folder of ordinary project files, `<id>.sinew`, each with a note about it in `<id>.json`. */
export class CopyShelf {
  constructor(private readonly folder: string) {}

  put(id: string, note: CopyNote, bytes: Uint8Array): Promise<void> {
    return writeFilesSafely(this.folder, [
      { path: `${id}.sinew`, bytes },
      { path: `${id}.json`, bytes: new TextEncoder().encode(JSON.stringify(note)) },
    ])
  }

  /** The latest first. */
  async list(): Promise<ShelvedCopy[]> {
    const ids = (await this.names()).flatMap((name) => /^([\w-]+)\.sinew$/.exec(name)?.[1] ?? [])
    const copies = await Promise.all(ids.map((id) => this.describe(id).catch(() => [])))
    return copies.flat().sort((a, b) => b.time - a.time)
  }

  read(id: string): Promise<Uint8Array> {
    return readBytes(join(this.folder, `${id}.sinew`))
  }

  /** At once, since the app may be about to quit. */
  remove(id: string): void {
    try {
      for (const name of [`${id}.sinew`, `${id}.json`]) rmSync(join(this.folder, name), { force: true })
    } catch {
      // One copy too many does no harm, and must not keep a window from closing.
    }
  }

  /** Removes what writes that were cut short have left. Call it before any begins. */
  async sweep(): Promise<void> {
    const leftovers = (await this.names()).filter((name) => name.endsWith('.tmp'))
    await Promise.allSettled(leftovers.map((name) => rm(join(this.folder, name))))
  }

  private names(): Promise<string[]> {
    return readdir(this.folder).catch(() => [])
  }

  /** A copy whose note is missing or damaged is still somebody's work. */
  private async describe(id: string): Promise<ShelvedCopy> {
    const { size, mtimeMs } = await stat(join(this.folder, `${id}.sinew`))
    const note = await readFile(join(this.folder, `${id}.json`), 'utf8')
      .then((text) => v.parse(Note, JSON.parse(text)))
      .catch(() => ({ name: 'untitled', time: mtimeMs, path: null }))
    return { ...note, id, size }
  }
}
