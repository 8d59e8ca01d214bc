// npm test

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { ensureChromium } from './chromium.js'
import { ROOT } from './folders.js'
import { installPackages } from './install.js'
import { attempt, ensureBuilt, toolScript } from './run.js'

installPackages()
ensureBuilt()

// The unit tests run while Chromium is found or installed, and beside the browser tests.
const unitTests = spawn(process.execPath, [toolScript('vitest', 'vitest'), 'run'], {
  cwd: ROOT,
  stdio: ['ignore', 'inherit', 'inherit'],
})
const unitTestsEnd = once(unitTests, 'exit')
process.on('exit', () => unitTests.kill())

await ensureChromium()
const browserCode = attempt(process.execPath, [toolScript('@playwright/test', 'playwright'), 'test'])
const [unitCode] = await unitTestsEnd
console.log(
  `Unit tests ${unitCode === 0 ? 'passed' : 'failed'}. Browser tests ${browserCode === 0 ? 'passed' : 'failed'}.`,
)
process.exitCode = unitCode === 0 && browserCode === 0 ? 0 : 1
