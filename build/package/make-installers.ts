// npm run package [-- --dir]

import { parseArgs } from 'node:util'
import { build } from 'electron-builder'
import { messageOf } from '../../shared/base/errors.ts'
import { RELEASE, ROOT } from '../folders.js'
import { ensureBuilt } from '../run.js'
import { installerConfig } from './config.ts'

try {
  const { dir } = parseArgs({ options: { dir: { type: 'boolean' } } }).values
  ensureBuilt()
  await build({ projectDir: ROOT, config: installerConfig(), dir, publish: 'never' })
  console.log(`Written to ${RELEASE}`)
} catch (error) {
  console.error(messageOf(error))
  process.exitCode = 1
}
