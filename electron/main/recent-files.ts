import { readFile, stat } from 'node:fs/promises'
import * as v from 'valibot'
import { MOST_RECENT_FILES } from '../../shared/host/conventions.ts'
import { writeFileSafely } from '../files/safe-save.ts'

/** Absolute paths, the latest first, kept as JSON. The list is a convenience, so no failure of it is reported. */
export class RecentFiles {
  private paths: Promise<readonly string[]>

  constructor(private readonly listFile: string) {
    this.paths = readFile(listFile, 'utf8')
      .then((text) => v.parse(v.array(v.string()), JSON.parse(text)))
      .catch(() => [])
  }

  /** A missing file is left out but not forgotten, since its disk may come back. */
  async list(): Promise<string[]> {
    const paths = await this.paths
    const stats = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)))
    return paths.filter((_path, index) => stats[index] !== undefined)
  }

  async note(path: string): Promise<void> {
    this.paths = this.paths.then(async (earlier) => {
      const paths = [path, ...earlier.filter((other) => other !== path)].slice(0, MOST_RECENT_FILES)
      await writeFileSafely(this.listFile, new TextEncoder().encode(JSON.stringify(paths))).catch(() => undefined)
      return paths
    })
    await this.paths
  }
}
