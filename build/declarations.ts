import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { OUT, ROOT } from './folders.js'
import { runTool } from './run.js'

/** Writes `node/library.d.ts` and the declarations that it leads to. Finding type errors is `npm run typecheck`'s job. */
export async function writeDeclarations(): Promise<void> {
  const project = join(ROOT, 'electron', 'tsconfig.library.json')
  runTool('typescript', 'tsc', ['--project', project, '--outDir', join(OUT, 'node', 'types')])
  await writeFile(join(OUT, 'node', 'library.d.ts'), "export * from './types/electron/library/index.js'\n")
}
