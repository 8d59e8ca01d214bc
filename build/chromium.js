import { existsSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { attempt, toolScript } from './run.js'

const COMMANDS = ['chromium', 'google-chrome', 'google-chrome-stable', 'microsoft-edge']

const USUAL_PLACES = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  ...[process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)'], process.env.LOCALAPPDATA].flatMap((folder) =>
    folder === undefined
      ? []
      : [join(folder, 'Google/Chrome/Application/chrome.exe'), join(folder, 'Microsoft/Edge/Application/msedge.exe')],
  ),
]

/** The browser for end-to-end tests: the one that SINEW_CHROMIUM names, else Playwright's, else the system's. */
export async function findChromium() {
  if (process.env.SINEW_CHROMIUM) return process.env.SINEW_CHROMIUM
  // Imported only now, since on a fresh clone this module loads before the packages are installed.
  const { chromium } = await import('@playwright/test')
  // A snap has a temporary folder of its own, and would not see the files that the tests make.
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.startsWith('/snap/'))
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)))
  return [chromium.executablePath(), ...onPath, ...USUAL_PLACES].find((path) => existsSync(path))
}

/** Installs a Chromium if none can be found, and ends the process if that fails. */
export async function ensureChromium() {
  if (await findChromium()) return
  console.error('Installing Chromium for the end-to-end tests…')
  const isRoot = process.getuid?.() === 0
  if (isRoot && isDebian()) {
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
    attempt('apt-get', ['update', '-qq'], { env })
    attempt('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', 'chromium'], { env })
  } else {
    const playwright = toolScript('@playwright/test', 'playwright')
    attempt(process.execPath, [playwright, 'install', '--no-shell', ...(isRoot ? ['--with-deps'] : []), 'chromium'])
  }
  if (await findChromium()) return
  console.error('Chromium could not be installed. Install it or Chrome yourself, or set SINEW_CHROMIUM to its path.')
  process.exit(1)
}

/** Not its derivatives: Ubuntu's package is a snap. */
function isDebian() {
  return existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'))
}
