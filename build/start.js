// npm start [-- IN --browser --no-open --port N]

import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { OUT } from './folders.js'
import { installPackages } from './install.js'
import { ensureBuilt } from './run.js'

installPackages()
ensureBuilt()

// npm has moved to the repository, but a path among the arguments is relative to where the user stood.
process.chdir(process.env.INIT_CWD ?? '.')

// A signal sent to npm alone ends only the shell that it started, and would leave the server behind.
const shell = process.ppid
setInterval(() => {
  if (process.ppid !== shell) process.exit()
}, 500).unref()

const command = join(OUT, 'node', 'sinew.js')
process.argv.splice(1, 1, command, 'edit')
await import(pathToFileURL(command).href)
