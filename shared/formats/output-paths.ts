import { UserError } from '../base/errors.ts'

/** What Windows and macOS make of a path: they ignore letter case, the form of accents, or dots at a name's end. */
function onAnyDisk(path: string): string {
  return path
    .normalize('NFC')
    .toLowerCase()
    .replace(/[. ]+(?=\/|$)/g, '')
}

function leadsOutside(path: string): boolean {
  return path.includes('\0') || path.split(/[\\/]/).some((part) => /^[. ]*$/.test(part))
}

/** Refuses paths that would leave the folder written to, or that would be one file on some system. */
export function checkOutputPaths(paths: readonly string[]): void {
  const files = new Map<string, string>()
  for (const path of paths) {
    if (leadsOutside(path)) throw new UserError(`"${path}" is not a file inside the output folder. Use a plain name.`)
    const other = files.get(onAnyDisk(path))
    if (other === path)
      throw new UserError(`Two files would both be named "${path}". Rename what they are named after.`)
    if (other !== undefined) {
      throw new UserError(
        `"${other}" and "${path}" would be the same file on Windows and macOS. Rename what they are named after.`,
      )
    }
    files.set(onAnyDisk(path), path)
  }
  for (const [key, path] of files) {
    for (let end = key.indexOf('/'); end >= 0; end = key.indexOf('/', end + 1)) {
      const file = files.get(key.slice(0, end))
      if (file !== undefined)
        throw new UserError(`"${file}" would be a file, and also a folder of "${path}". Rename one.`)
    }
  }
}
