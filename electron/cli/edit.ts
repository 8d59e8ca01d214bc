import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { UserError } from '../../shared/base/errors.ts'
import { projectFolderAt } from '../files/project-files.ts'
import { checkReadable } from '../files/read-bytes.ts'
import { electronPackageFolder } from './edit/electron-binary.ts'
import { openBrowser } from './edit/open-browser.ts'
import { runElectron } from './edit/run-electron.ts'
import { serveEditor } from './edit/server.ts'

/** Once built, this code lies in `node/`, beside `editor/` and `electron/`. */
const APP_FOLDER = resolve(import.meta.dirname, '..')

export interface EditOptions {
  readonly input?: string
  /** Serve the editor without trying Electron. */
  readonly browser?: boolean
  /** False only prints the address. */
  readonly open?: boolean
  readonly port?: number
}

/** Resolves when Electron has quit, or once the server listens; the server then keeps the process alive. */
export async function runEdit({ input: named, browser = false, open = true, port }: EditOptions): Promise<void> {
  const project = named === undefined ? undefined : projectFolderAt(named)
  if (named !== undefined && project === undefined) await checkReadable(named)
  const input = named === undefined ? undefined : resolve(project ?? named)
  const editorFolder = join(APP_FOLDER, 'editor')
  if (!existsSync(join(editorFolder, 'index.html'))) {
    throw new UserError('The editor has not been built. Run "npm run build", then try again.')
  }

  if (!browser) {
    const obstacle = await runElectron({ packageFolder: electronPackageFolder(), appFolder: APP_FOLDER, input })
    if (obstacle === undefined) return
    console.error(`${obstacle}, so the editor is served to a browser instead.`)
  }

  const { address } = await serveEditor({ editorFolder, input, port })
  console.log(address)
  if (process.stderr.isTTY) console.error('The editor is at this address until you press Ctrl+C.')
  if (open) openBrowser(address)
}
