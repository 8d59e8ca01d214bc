import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { build } from 'vite'
import { race } from './pose-2d-race.ts'

const EXAMPLES = fileURLToPath(new URL('../../../shared/corpus/spine/4.2/', import.meta.url))
const RACE = fileURLToPath(new URL('pose-2d-race.ts', import.meta.url))

/** Both runtimes go into one bundle, which turns the constants that their modules share into plain numbers. */
async function raceBundled() {
  const outDir = mkdtempSync(join(tmpdir(), 'sinew-bench-'))
  try {
    await build({
      configFile: false,
      publicDir: false,
      logLevel: 'error',
      ssr: { noExternal: true },
      build: {
        ssr: RACE,
        outDir,
        rolldownOptions: { output: { entryFileNames: 'race.mjs', chunkFileNames: '[name].mjs' } },
      },
    })
    const script = 'import(process.argv[1]).then(({ race }) => race(process.argv[2]))'
    execFileSync(process.execPath, ['-e', script, pathToFileURL(join(outDir, 'race.mjs')).href, EXAMPLES], {
      stdio: 'inherit',
    })
  } finally {
    rmSync(outDir, { recursive: true })
  }
}

export async function run() {
  if (!existsSync(EXAMPLES)) return console.log('  Skipped: it needs the models in ../shared/corpus, which is absent.')
  console.log('  A frame of timelines, constraints and skinning; the target is 1.5 times as fast, with no allocation')
  console.log('  Bundled, as Sinew ships')
  await raceBundled()
  console.log('  From the source files')
  await race(EXAMPLES)
}
