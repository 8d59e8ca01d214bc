import { exec } from 'node:child_process'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { ROOT } from '../../../build/folders.js'
import { writeFiles } from '../../support/write-files.ts'

/** Another project, far from our own `node_modules`, whose user types commands into a shell. */
export class Project {
  readonly env: NodeJS.ProcessEnv

  constructor(readonly folder: string) {
    // Without what npm and Playwright have set for this run, and without our own commands.
    const own = /^(npm_(package|lifecycle|config_local_prefix)|(NODE_PATH|FORCE_COLOR|SINEW_OUT|PATH)$)/i
    const paths = process.env.PATH!.split(delimiter).filter((path) => !path.includes('node_modules'))
    this.env = {
      ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !own.test(name))),
      PATH: [join(folder, 'node_modules', '.bin'), ...paths].join(delimiter),
    }
  }

  run(command: string, env: NodeJS.ProcessEnv = {}) {
    return promisify(exec)(command, { cwd: this.folder, env: { ...this.env, ...env } })
  }

  /** It needs no registry, as the package has no dependencies. */
  async installFromPack(): Promise<void> {
    const { stdout } = await this.run(`npm pack "${ROOT}" --silent`)
    await this.install(`--offline ./${stdout.trim().split('\n').at(-1)}`)
  }

  /** What is committed. npm clones it, installs its tools from the registry and builds it. */
  async installFromGit(): Promise<void> {
    const { stdout } = await this.run(`git -C "${ROOT}" rev-parse HEAD`)
    await this.install(`--prefer-offline "git+${pathToFileURL(ROOT).href}#${stdout.trim()}"`)
  }

  private async install(args: string): Promise<void> {
    await writeFiles(this.folder, { 'package.json': '{ "private": true, "type": "module" }' })
    await this.run(`npm install --no-audit --no-fund --no-update-notifier ${args}`)
  }
}
