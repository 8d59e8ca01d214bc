import { readFileSync, statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { CORPUS, corpusFiles } from '../support/corpus.ts'
import type { Sample } from './mutate.ts'

/** Larger files would leave time for few mutations. */
const MOST_BYTES = 300_000

/** Other people's files, by path. They are read in place, and find their neighbours there. */
export function corpusSamples(): Record<string, Sample> {
  const paths = corpusFiles('.', /\.(mqoz?|mkm|mks|mqx|obj|fbx|glb|gltf|skel|json|atlas)$/i)
  return Object.fromEntries(
    paths.flatMap((path) => {
      const [file, name] = [join(CORPUS, path), basename(path)]
      if (statSync(file).size > MOST_BYTES) return []
      return [[path, { name, files: { [name]: readFileSync(file) }, folder: dirname(file) }]]
    }),
  )
}
