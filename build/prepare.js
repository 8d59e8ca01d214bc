// npm runs this after `npm install` in a checkout, before `npm pack`, and when it installs from a git URL.

import { ensureBuilt } from './run.js'

ensureBuilt()
