// These scripts are plain JavaScript, because they run before anything is installed.

import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './folders.js'
import { isBuilt } from './freshness.js'

/**
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {number} The exit code.
 */
export function attempt(command, args, options) {
  return spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options }).status ?? 1
}

/**
 * Ends this process if the command fails, which has by then said why.
 * @param {Parameters<typeof attempt>} call
 */
export function run(...call) {
  const code = attempt(...call)
  if (code !== 0) process.exit(code)
}

/**
 * The script behind a package's command. Running it with Node needs no shell on any system.
 * @param {string} packageName
 * @param {string} command
 */
export function toolScript(packageName, command) {
  const folder = join(ROOT, 'node_modules', packageName)
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  return join(folder, typeof bin === 'string' ? bin : bin[command])
}

/**
 * @param {string} packageName
 * @param {string} command
 * @param {string[]} args
 */
function runTool(packageName, command, args) {
  run(process.execPath, [toolScript(packageName, command), ...args])
}

/** Builds everything, unless no source has changed since that was last done. */
export function ensureBuilt() {
  if (!isBuilt()) runTool('tsx', 'tsx', [join(ROOT, 'build', 'build.ts')])
}
