import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { OUT, ROOT } from './folders.js'

/** All that a build reads, apart from the packages that the lock file names. */
const SOURCES = [
  ...['build', 'electron', 'examples', 'renderer', 'shared', 'wasm'],
  ...['package.json', 'package-lock.json', 'tsconfig.json'],
]

const STAMP_NAME = 'built-from.txt'

/** @param {string} path A file or a folder. */
function filesIn(path) {
  if (!statSync(path).isDirectory()) return [path]
  return readdirSync(path, { recursive: true, encoding: 'utf8' })
    .map((name) => join(path, name))
    .filter((file) => statSync(file, { throwIfNoEntry: false })?.isFile())
    .sort()
}

/** Changes with any source's name or contents. */
export function digestSources(root = ROOT) {
  const hash = createHash('sha256')
  const paths = SOURCES.map((name) => join(root, name)).filter((path) => existsSync(path))
  for (const file of paths.flatMap(filesIn)) hash.update(`\0${file}\0`).update(readFileSync(file))
  return hash.digest('hex')
}

/**
 * The output's names are part of it, so that deleting any of them calls for a build.
 * @param {string} sources
 * @param {string} out
 */
function stampOf(sources, out) {
  const outputs = filesIn(out).filter((file) => file !== join(out, STAMP_NAME))
  return createHash('sha256')
    .update([sources, ...outputs].join('\0'))
    .digest('hex')
}

/** Whether the output is a whole build of today's sources. */
export function isBuilt(root = ROOT, out = OUT) {
  const stamp = join(out, STAMP_NAME)
  return existsSync(stamp) && readFileSync(stamp, 'utf8') === stampOf(digestSources(root), out)
}

export function forgetBuild(out = OUT) {
  rmSync(join(out, STAMP_NAME), { force: true })
}

/** @param {string} sources Their digest from before the build, so that an edit during it is not missed. */
export function noteBuild(sources, out = OUT) {
  writeFileSync(join(out, STAMP_NAME), stampOf(sources, out))
}
