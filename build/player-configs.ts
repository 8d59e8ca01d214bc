import { join } from 'node:path'
import type { InlineConfig, LibraryOptions } from 'vite'
import { PAGE_SCRIPT, PLAYER_SCRIPT } from '../shared/formats/html/embed.ts'
import { OUT, ROOT } from './folders.js'
import { licenceBanner } from './notices.ts'
import { slimThree } from './slim-three.ts'

const SOURCE = join(ROOT, 'renderer', 'player')

/** With `sharesThree`, three.js is left for the user's bundler to find. */
function playerConfig(entry: string, lib: Omit<LibraryOptions, 'entry'>, sharesThree: boolean): InlineConfig {
  return {
    root: ROOT,
    publicDir: false,
    plugins: sharesThree ? [licenceBanner] : [slimThree, licenceBanner],
    build: {
      outDir: join(OUT, 'player'),
      emptyOutDir: false,
      target: 'es2023',
      reportCompressedSize: false,
      lib: { entry: join(SOURCE, entry), ...lib },
      rolldownOptions: {
        external: sharesThree ? ['three'] : [],
        // Without this, modules that only share a file with what the player uses would bring their libraries along.
        treeshake: { moduleSideEffects: (id) => id.startsWith(SOURCE.replaceAll('\\', '/')) },
        output: { minify: !sharesThree },
      },
    },
  }
}

const ELEMENT_FILES: Readonly<Record<string, string>> = { es: 'player.js', iife: PLAYER_SCRIPT }

export const playerConfigs: InlineConfig[] = [
  playerConfig('index.ts', { name: 'sinew', formats: ['es', 'iife'], fileName: (kind) => ELEMENT_FILES[kind] }, false),
  playerConfig('three.ts', { formats: ['es'], fileName: () => 'three.js' }, true),
  playerConfig('page/main.ts', { name: 'page', formats: ['iife'], fileName: () => PAGE_SCRIPT }, false),
]
