// npm run build [-- kernels|player|editor|node|electron|types ...]

import { execFile } from 'node:child_process'
import { chmod, copyFile, mkdir, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { build, mergeConfig, type InlineConfig, type Plugin } from 'vite'
import manifest from '../package.json'
import { APP_ID } from '../electron/main/app-id.ts'
import { messageOf } from '../shared/base/errors.ts'
import { editorConfig } from './editor-config.ts'
import { OUT, ROOT } from './folders.js'
import { digestSources, forgetBuild, noteBuild } from './freshness.js'
import { writeKernels } from './kernels.ts'
import { commandLineConfig, mainConfig, preloadConfig } from './node-configs.ts'
import { collectBundled, writeNotices } from './notices.ts'
import { playerConfigs } from './player-configs.ts'

const bundled = new Set<string>()

async function bundle(folder: string, ...configs: InlineConfig[]): Promise<void> {
  await rm(join(OUT, folder), { recursive: true, force: true })
  const plugins = (): Plugin[] => [collectBundled(bundled)]
  // On a busy machine, every plugin would be reported as slow.
  const rolldownOptions = { checks: { bundlerTimings: false } }
  for (const config of configs) {
    const common = { plugins: plugins(), worker: { plugins, rolldownOptions }, build: { rolldownOptions } }
    await build({ ...mergeConfig(config, common), configFile: false, logLevel: 'warn' })
  }
}

async function buildCommandLine(): Promise<void> {
  await bundle('node', commandLineConfig)
  await chmod(join(OUT, 'node', 'sinew.js'), 0o755)
}

async function buildShell(): Promise<void> {
  await bundle('electron', mainConfig, preloadConfig)
  await copyFile(join(ROOT, 'build', 'package', 'icons', '256x256.png'), join(OUT, 'electron', 'icon.png'))
}

async function writeDeclarations(): Promise<void> {
  await promisify(execFile)(process.execPath, [join(ROOT, 'build', 'declarations.js')])
}

const PARTS = new Map<string, () => Promise<void>>([
  ['kernels', writeKernels],
  ['player', () => bundle('player', ...playerConfigs)],
  ['editor', () => bundle('editor', editorConfig)],
  ['electron', buildShell],
  ['node', buildCommandLine],
  ['types', writeDeclarations],
])

/** Makes the output an app of its own, which Node and Electron can run wherever it lies. */
async function writeManifest(): Promise<void> {
  const { name, productName, version, description, license, type } = manifest
  const app = { main: 'electron/main.js', desktopName: `${APP_ID}.desktop` }
  await mkdir(OUT, { recursive: true })
  await writeFile(
    join(OUT, 'package.json'),
    JSON.stringify({ name, productName, version, description, license, type, ...app }, null, 2),
  )
}

const wanted = process.argv.slice(2)
const unknown = wanted.find((name) => !PARTS.has(name))
if (unknown !== undefined) {
  console.error(`There is no part named "${unknown}". Choose from: ${[...PARTS.keys()].join(', ')}.`)
  process.exit(2)
}

const isWanted = (name: string): boolean => wanted.length === 0 || wanted.includes(name)

async function buildInOrder(): Promise<void> {
  for (const [name, buildPart] of PARTS) if (name !== 'types' && isWanted(name)) await buildPart()
}

try {
  const sources = digestSources()
  forgetBuild()
  await writeManifest()
  // No other part needs the types, so they are written meanwhile.
  await Promise.all([isWanted('types') && writeDeclarations(), buildInOrder()])
  if (wanted.length === 0) {
    await writeNotices(bundled)
    noteBuild(sources)
  }
} catch (error) {
  // The message shows the place in our source; the stack would show only the bundler's.
  console.error(messageOf(error))
  process.exitCode = 1
}
