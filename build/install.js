import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './folders.js'
import { run } from './run.js'

/** @param {string} path Relative to the repository. */
function readJson(path) {
  return existsSync(join(ROOT, path)) ? JSON.parse(readFileSync(join(ROOT, path), 'utf8')) : undefined
}

function isInstalled() {
  /** @type {Record<string, { version: string, optional?: boolean, devOptional?: boolean }>} */
  const locked = readJson('package-lock.json').packages
  return Object.entries(locked).every(
    ([folder, { version, optional, devOptional }]) =>
      folder === '' || optional || devOptional || readJson(join(folder, 'package.json'))?.version === version,
  )
}

/** Installs the locked packages, unless they are there already. */
export function installPackages() {
  if (isInstalled()) return
  console.error('Installing packages…')
  // `npm ci` would delete what is there, so an existing installation is only brought up to date.
  const verb = existsSync(join(ROOT, 'node_modules')) ? ['install', '--no-save'] : ['ci']
  const args = [...verb, '--include=dev', '--no-audit', '--no-fund', '--loglevel=error']
  const npm = process.env.npm_execpath
  if (npm?.endsWith('npm-cli.js')) run(process.execPath, [npm, ...args])
  else run('npm', args, { shell: process.platform === 'win32' })
}
