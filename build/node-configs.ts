import { join } from 'node:path'
import type { InlineConfig, Rolldown } from 'vite'
import { OUT, ROOT } from './folders.js'

/** Every dependency is bundled, so what is built needs no `node_modules`. Electron supplies its own module. */
function nodeConfig(folder: string, entries: Record<string, string>, output: Rolldown.OutputOptions): InlineConfig {
  const input = Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, join(ROOT, 'electron', path)]))
  return {
    root: ROOT,
    publicDir: false,
    ssr: { noExternal: true },
    build: {
      ssr: true,
      outDir: join(OUT, folder),
      emptyOutDir: false,
      target: 'node20.19',
      rolldownOptions: { input, external: ['electron'], output },
    },
  }
}

/** Chunks lie beside the entries, so `import.meta.dirname` is the same folder in all of them. */
const MODULES: Rolldown.OutputOptions = {
  entryFileNames: '[name].js',
  chunkFileNames: 'chunk-[name].js',
  // Comments are half of some libraries, and Node has to read them. Names and lines stay, for stacks and profiles.
  comments: false,
}

export const commandLineConfig: InlineConfig = {
  ...nodeConfig(
    'node',
    { sinew: 'cli/main.ts', library: 'library/index.ts', elimination: 'cli/elimination.worker.ts' },
    MODULES,
  ),
  // Draco's loader is CommonJS and reads this name, even when it is handed its WebAssembly.
  define: { __dirname: 'import.meta.dirname' },
}

export const mainConfig: InlineConfig = nodeConfig('electron', { main: 'main/index.ts' }, MODULES)

/** A sandboxed preload must be a single CommonJS file. */
export const preloadConfig: InlineConfig = nodeConfig(
  'electron',
  { preload: 'preload/index.ts' },
  { format: 'cjs', entryFileNames: '[name].cjs' },
)
