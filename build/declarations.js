// The build's part `types`. It runs in a process of its own, and without tsx, which would parse the whole compiler.

import { mkdir, rm, writeFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { dirname, join, relative, resolve } from 'node:path'
import { OUT, ROOT } from './folders.js'

/** The sources of what package.json exports. */
const ENTRIES = ['electron/library/index.ts', 'renderer/player/index.ts', 'renderer/player/three.ts']

/** The packages that public types may mention, because those who use them have installed these too. */
const PEERS = ['three']

const TYPES_OUT = join(OUT, 'types')

// An import would first scan all nine megabytes of it for the names that it exports.
/** @type {typeof import('typescript')} */
const ts = createRequire(import.meta.url)('typescript')

const entries = ENTRIES.map((path) => join(ROOT, path))
const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), (path) => ts.sys.readFile(path))
const program = ts.createProgram(entries, {
  ...ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options,
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
  // Finding type errors is `npm run typecheck`'s job.
  noCheck: true,
  noEmit: false,
  declaration: true,
  emitDeclarationOnly: true,
})

/** @param {string} path */
function declarationOf(path) {
  const source = program.getSourceFile(path)
  if (!source) throw new Error(`A declaration leads to ${path}, which is no source file.`)
  let declaration = ''
  program.emit(source, (_name, text) => (declaration = text))
  return declaration
}

await rm(TYPES_OUT, { recursive: true, force: true })

// Only what the entries' declarations lead to, which is a small part of what their code does.
const reached = new Set(entries)
for (const path of reached) {
  const declaration = declarationOf(path)
  for (const { fileName } of ts.preProcessFile(declaration).importedFiles) {
    if (fileName.startsWith('.')) reached.add(resolve(dirname(path), fileName))
    else if (!PEERS.includes(fileName)) throw new Error(`The types of ${path} need "${fileName}", which users lack.`)
  }
  const target = join(TYPES_OUT, relative(ROOT, path)).replace(/\.ts$/, '.d.ts')
  await mkdir(dirname(target), { recursive: true })
  await writeFile(target, declaration)
}
