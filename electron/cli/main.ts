#!/usr/bin/env node
import { errorCode } from '../files/disk-errors.ts'
import { runCommandLine } from './program.ts'

process.stdout.on('error', (error: Error) => {
  // A reader such as `head` closes the pipe once it has seen enough.
  if (errorCode(error) === 'EPIPE') process.exit(0)
  console.error(`error: The results could not be written (${error.message}).`)
  process.exit(1)
})

process.exitCode = await runCommandLine(process.argv.slice(2), {
  out: (text) => process.stdout.write(text),
  err: (text) => process.stderr.write(text),
})
