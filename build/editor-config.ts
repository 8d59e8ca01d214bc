import { existsSync } from 'node:fs'
import { cp } from 'node:fs/promises'
import { join } from 'node:path'
import vue from '@vitejs/plugin-vue'
import type { InlineConfig, Plugin, Rolldown } from 'vite'
import { PAGE_SCRIPT, PLAYER_SCRIPT } from '../shared/formats/html/embed.ts'
import { OUT, ROOT } from './folders.js'
import { translateTemplates } from './messages/translate-templates.ts'

const EDITOR_OUT = join(OUT, 'editor')

const copyExamples: Plugin = {
  name: 'copy-examples',
  async writeBundle() {
    const examples = join(ROOT, 'examples')
    if (existsSync(examples)) await cp(examples, join(EDITOR_OUT, 'examples'), { recursive: true })
  },
}

/** Exports hold these, and the page can reach nothing outside its own folder. */
const copyPlayer: Plugin = {
  name: 'copy-player',
  async writeBundle() {
    for (const name of [PLAYER_SCRIPT, PAGE_SCRIPT]) {
      const script = join(OUT, 'player', name)
      if (existsSync(script)) await cp(script, join(EDITOR_OUT, 'player', name))
      else this.warn(`Without ${name}, the editor cannot export it. Build the part "player" too.`)
    }
  },
}

const HARMLESS_WARNINGS: readonly RegExp[] = [
  // They mention Node's modules, on paths that a page never takes.
  /externalized for browser.*(@gltf-transform|draco3dgltf)/,
  // The worker holds these from the start, so that saving needs nothing more from a server that may have stopped.
  /(read|write)-project\.ts is dynamically imported.*file\.worker\.ts/,
]

const onLog: Rolldown.InputOptions['onLog'] = (level, log, report) => {
  if (!HARMLESS_WARNINGS.some((warning) => warning.test(log.message))) report(level, log)
}

export const editorConfig: InlineConfig = {
  root: join(ROOT, 'renderer', 'editor'),
  base: './',
  plugins: [translateTemplates(), vue(), copyExamples, copyPlayer],
  worker: { format: 'es', rolldownOptions: { onLog } },
  build: {
    outDir: EDITOR_OUT,
    emptyOutDir: true,
    target: 'es2023',
    // The content security policy allows no fonts or scripts from data URLs.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    // The editor loads from the local disk, where splitting it would gain nothing.
    chunkSizeWarningLimit: Infinity,
    reportCompressedSize: false,
    rolldownOptions: { onLog },
  },
}
