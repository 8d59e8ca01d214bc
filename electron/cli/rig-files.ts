import { isSpineFile } from '../../shared/formats/file-types.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { readBytes } from '../files/read-bytes.ts'
import { loadRig, saveRig } from '../library/index.ts'
import { checkOutputFlags } from './export-flags.ts'
import { warn, type Terminal } from './terminal.ts'

/** The flags of every command that reads a rig. */
export interface InputFlags {
  readonly motion?: readonly string[]
  readonly encoding?: string
  readonly atlas?: string
  readonly skeleton?: string
}

export async function readInput(path: string, flags: InputFlags, terminal: Terminal): Promise<Rig> {
  const { motion = [], encoding, atlas, skeleton: skeletonKey } = flags
  if (atlas !== undefined && !isSpineFile(path))
    warn(terminal, ['Only a Spine skeleton takes an atlas, so --atlas has no effect.'])
  let rig = await loadRig(path, { encoding, atlas, skeletonKey, onWarning: (warning) => warn(terminal, [warning]) })
  for (const name of motion) {
    const { readMotions } = await import('../../shared/formats/mqo/read-motions.ts')
    const result = readMotions(rig, { name, bytes: await readBytes(name) }, { encoding })
    warn(terminal, result.warnings)
    rig = result.rig
  }
  return rig
}

export function checkOutputName(output: string): void {
  checkOutputFlags({ output })
}

export async function writeOutput(rig: Rig, path: string, terminal: Terminal): Promise<void> {
  await saveRig(rig, path, { onWarning: (warning) => warn(terminal, [warning]) })
}
