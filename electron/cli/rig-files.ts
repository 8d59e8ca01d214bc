import { extensionOf } from '../../shared/base/paths.ts'
import { isSpineFile, isWritable, listExtensions, WRITABLE_EXTENSIONS } from '../../shared/formats/file-types.ts'
import { readMotions } from '../../shared/formats/mqo/read-motions.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { readBytes } from '../files/read-bytes.ts'
import { loadRig, saveRig } from '../library/index.ts'
import { UsageError } from './arguments.ts'
import { warn, type Terminal } from './terminal.ts'

/** The flags of every command that reads a rig. */
export interface InputFlags {
  readonly motion?: readonly string[]
  readonly encoding?: string
  readonly atlas?: string
}

export async function readInput(path: string, flags: InputFlags, terminal: Terminal): Promise<Rig> {
  const { motion = [], encoding, atlas } = flags
  if (atlas !== undefined && !isSpineFile(path))
    warn(terminal, ['Only a Spine skeleton takes an atlas, so --atlas has no effect.'])
  let rig = await loadRig(path, { encoding, atlas, onWarning: (warning) => warn(terminal, [warning]) })
  for (const name of motion) {
    const result = readMotions(rig, { name, bytes: await readBytes(name) }, { encoding })
    warn(terminal, result.warnings)
    rig = result.rig
  }
  return rig
}

/** Call it before reading, so that a bad call fails at once. */
export function checkOutputName(path: string): void {
  const extension = extensionOf(path)
  if (isWritable(extension)) return
  const problem =
    extension === '' ? `"${path}" has no extension.` : `This version of Sinew cannot write .${extension} files.`
  throw new UsageError(`${problem} End the output's name in ${listExtensions(WRITABLE_EXTENSIONS)}.`)
}

export async function writeOutput(
  rig: Rig,
  path: string,
  terminal: Terminal,
  skins?: readonly string[],
): Promise<void> {
  await saveRig(rig, path, { skins, onWarning: (warning) => warn(terminal, [warning]) })
}
