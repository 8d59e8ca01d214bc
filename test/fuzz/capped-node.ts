import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build, mergeConfig } from 'vite'
import { ROOT } from '../../build/folders.js'
import { commandLineConfig } from '../../build/node-configs.ts'

/** Bundles a file of the project as the command line is bundled, into a scratch folder. */
export async function bundled(entry: string) {
  const outDir = await mkdtemp(join(tmpdir(), 'sinew-bundle-'))
  const config = mergeConfig(commandLineConfig, { configFile: false, logLevel: 'error', build: { outDir } })
  config.build.rolldownOptions = { ...config.build.rolldownOptions, input: { entry: join(ROOT, entry) } }
  await build(config)
  await writeFile(join(outDir, 'package.json'), '{ "type": "module" }')
  return { script: join(outDir, 'entry.js'), remove: () => rm(outDir, { recursive: true, force: true }) }
}

/**
 * The command that runs Node within so much memory. Node's own flag caps only the heap. Linux's limit on data also
 * counts typed arrays and WebAssembly, even before they are touched; other systems have no such limit.
 */
export function cappedNode(mebibytes: number, args: string[]): [command: string, args: string[]] {
  const flagged = [`--max-old-space-size=${mebibytes}`, ...args]
  if (process.platform !== 'linux') return [process.execPath, flagged]
  return ['sh', ['-c', `ulimit -c 0 && ulimit -d ${mebibytes * 1024} && exec "$@"`, 'sh', process.execPath, ...flagged]]
}
