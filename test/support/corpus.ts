import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { readdir, readFile } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, it } from 'vitest'
import type { FileSource, InputFile } from '../../shared/formats/files.ts'

/** Other people's models. They lie beside the project, because their licences keep them out of it. */
export const CORPUS: string = fileURLToPath(new URL('../../../shared/corpus', import.meta.url))

/** A suite that reads the corpus. Without one, the body is not run and a skipped test gives the reason. */
export function describeCorpus(title: string, body: () => void): void {
  describe(title, existsSync(CORPUS) ? body : () => it.skip('needs the models in ../shared/corpus, which is absent'))
}

/** The files in and below a folder of the corpus whose paths match, relative to the corpus. */
export function corpusFiles(folder: string, pattern: RegExp): string[] {
  const paths = readdirSync(join(CORPUS, folder), { recursive: true, encoding: 'utf8' })
  return paths.flatMap((path) => (pattern.test(path) ? [join(folder, path)] : [])).sort()
}

/** `path` is absolute, or relative to the corpus. As in the editor, only what lies in or below its folder is seen. */
export function inputFileAt(path: string): InputFile {
  const absolute = resolve(CORPUS, path)
  return { name: basename(absolute), bytes: readFileSync(absolute), neighbours: folderAt(dirname(absolute)) }
}

/** `root` is absolute, or relative to the corpus. */
export function folderAt(root: string): FileSource {
  const leadsOut = (path: string): boolean => path.split('/').includes('..')
  return {
    async list(folder) {
      if (leadsOut(folder)) return []
      const entries = await readdir(resolve(CORPUS, root, folder), { withFileTypes: true }).catch(() => [])
      return entries.map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }))
    },
    read: async (path) => (leadsOut(path) ? undefined : readFile(resolve(CORPUS, root, path)).catch(() => undefined)),
  }
}
