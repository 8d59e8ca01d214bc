import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { UserError } from '../../../shared/base/errors.ts'
import { downloadElectron, ELECTRON_VERSION, hasDisplay, installedElectron, packageVersion } from './electron-binary.ts'

/** A failure this early comes from the system, such as a missing library or a sandbox that it forbids. */
const START_UP_MS = 10_000

const STOP_SIGNALS: readonly (string | null)[] = ['SIGINT', 'SIGTERM']

export interface ElectronOptions {
  /** The folder of the `electron` package. */
  readonly packageFolder: string | undefined
  /** The folder whose `package.json` names the main script. */
  readonly appFolder: string
  /** An absolute path. */
  readonly input?: string
}

/** Resolves to undefined when the user has left the editor, or to the reason why Electron cannot run. */
export async function runElectron({ packageFolder, appFolder, input }: ElectronOptions): Promise<string | undefined> {
  if (packageFolder === undefined) return `The package electron@${ELECTRON_VERSION} is not installed beside Sinew`
  const version = packageVersion(packageFolder)
  if (parseInt(version) < parseInt(ELECTRON_VERSION)) return `Electron ${version} is older than ${ELECTRON_VERSION}`
  if (!hasDisplay()) return 'Electron has no display to open a window on'
  const binary =
    installedElectron(packageFolder) ??
    (await downloadElectron(packageFolder, () => console.error('Downloading Electron, which happens only once…')))
  if (binary === undefined) return 'The Electron binary could not be downloaded'

  // Terminals inside other Electron apps may set this, and it would turn the binary into plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env
  const startedAt = performance.now()
  const child = spawn(binary, input === undefined ? [appFolder] : [appFolder, input], { stdio: 'inherit', env })
  await once(child, 'exit').catch(() => undefined)

  if (child.exitCode === 0 || STOP_SIGNALS.includes(child.signalCode)) return undefined
  if (performance.now() - startedAt < START_UP_MS) return 'Electron could not start'
  throw new UserError('The editor stopped unexpectedly. Start it again, with --browser if this keeps happening.')
}
