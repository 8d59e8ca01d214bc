import { FileError } from '../../base/errors.ts'

/** Ten times the major version, plus the minor one. */
const VERSIONS = [38, 40, 41, 42, 43] as const
export type Version = (typeof VERSIONS)[number]

export const EXPORT_AGAIN = 'Export it again from Spine.'

export function versionName(version: Version): string {
  return (version / 10).toFixed(1)
}

/** `text` is what the exporter wrote, such as "4.2.43" or "3.8-from-4.0.64". */
export function parseVersion(fileName: string, text: string, place: string, warnings: string[]): Version {
  const [, major, minor] = /^\s*(\d+)\.(\d+)/.exec(text) ?? []
  const version = VERSIONS.find((known) => versionName(known) === `${major}.${minor}`)
  const shown = text.slice(0, 40)
  if (version === undefined) {
    const problem = `Sinew reads Spine 3.8 to 4.3, and this is version "${shown}". Export it from Spine as one of those.`
    throw new FileError(fileName, problem, place)
  }
  if (text.includes('beta')) {
    warnings.push(
      `Spine ${shown} is a beta, whose format was still changing. If the rig looks wrong, export it again from a release.`,
    )
  }
  return version
}
