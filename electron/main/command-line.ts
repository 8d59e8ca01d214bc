import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

export interface CommandLine {
  /** Without the executable. */
  readonly args: readonly string[]
  /** An app that is not packaged gets its own path as the first argument that is no switch. */
  readonly namesApp: boolean
  readonly workingFolder: string
}

/** Absolute paths. */
export function filesNamed({ args, namesApp, workingFolder }: CommandLine): string[] {
  const names = args.filter((arg) => arg !== '' && !arg.startsWith('-')).slice(namesApp ? 1 : 0)
  return names.map((name) => resolve(workingFolder, asPath(name)))
}

/** Launchers on Linux pass URLs. One that names no local file is left to be reported as missing. */
function asPath(name: string): string {
  try {
    return name.startsWith('file://') ? fileURLToPath(name) : name
  } catch {
    return name
  }
}
