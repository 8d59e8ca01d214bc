// npm run demo [-- --no-open]

import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { openBrowser } from '../../electron/cli/edit/open-browser.ts'
import { writeFilesSafely } from '../../electron/files/safe-save.ts'
import { RELEASE } from '../folders.js'
import { ensureBuilt } from '../run.js'
import { demoFiles } from './demo-page.ts'

const { values } = parseArgs({ options: { 'no-open': { type: 'boolean' } } })
const folder = join(RELEASE, 'demo')
ensureBuilt()
await writeFilesSafely(folder, await demoFiles())
const address = pathToFileURL(join(folder, 'index.html')).href
console.log(address)
if (!values['no-open']) openBrowser(address)
