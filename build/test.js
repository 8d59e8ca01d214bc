// npm test

import { ensureChromium } from './chromium.js'
import { installPackages } from './install.js'
import { runBuild, runTool } from './run.js'

installPackages()
runBuild([])
runTool('vitest', 'vitest', ['run'])
await ensureChromium()
runTool('@playwright/test', 'playwright', ['test'])
