// npm run build [-- kernels|editor|node|electron|types ...]

import { chmod, mkdir, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { build, type InlineConfig } from 'vite'
import manifest from '../package.json'
import { messageOf } from '../shared/base/errors.ts'
import { writeDeclarations } from './declarations.ts'
import { editorConfig } from './editor-config.ts'
import { OUT } from './folders.js'
import { writeKernels } from './kernels.ts'
import { commandLineConfig, mainConfig, preloadConfig } from './node-configs.ts'

async function bundle(folder: string, ...configs: InlineConfig[]): Promise<void> {
  await rm(join(OUT, folder), { recursive: true, force: true })
  for (const config of configs) await build({ ...config, configFile: false, logLevel: 'warn' })
}

async function buildCommandLine(): Promise<void> {
  await bundle('node', commandLineConfig)
  await chmod(join(OUT, 'node', 'sinew.js'), 0o755)
}

const PARTS = new Map<string, () => Promise<void>>([
  ['kernels', writeKernels],
  ['editor', () => bundle('editor', editorConfig)],
  ['electron', () => bundle('electron', mainConfig, preloadConfig)],
  ['node', buildCommandLine],
  ['types', writeDeclarations],
])

/** Makes the output an app of its own, which Node and Electron can run wherever it lies. */
async function writeManifest(): Promise<void> {
  const { name, productName, version, type } = manifest
  await mkdir(OUT, { recursive: true })
  await writeFile(
    join(OUT, 'package.json'),
    JSON.stringify({ name, productName, version, type, main: 'electron/main.js' }, null, 2),
  )
}

const wanted = process.argv.slice(2)
const unknown = wanted.find((name) => !PARTS.has(name))
if (unknown !== undefined) {
  console.error(`There is no part named "${unknown}". Choose from: ${[...PARTS.keys()].join(', ')}.`)
  process.exit(2)
}

try {
  await writeManifest()
  for (const [name, buildPart] of PARTS) {
    if (wanted.length === 0 || wanted.includes(name)) await buildPart()
  }
} catch (error) {
  // The message shows the place in our source; the stack would show only the bundler's.
  console.error(messageOf(error))
  process.exitCode = 1
}
