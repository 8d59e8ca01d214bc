import { extensionOf } from '../../shared/base/paths.ts'
import { scaleRig } from '../../shared/edit/scale-rig.ts'
import { PROJECT_EXTENSION } from '../../shared/formats/file-types.ts'
import { named, UsageError } from './arguments.ts'
import { checkOutputName, readInput, writeOutput, type InputFlags } from './rig-files.ts'
import { warn, type Terminal } from './terminal.ts'

export interface ConvertFlags extends InputFlags {
  readonly output: string
  readonly skin?: readonly string[]
  readonly scale?: number
  readonly spine?: string
}

export async function runConvert(input: string, flags: ConvertFlags, terminal: Terminal): Promise<void> {
  const { output, skin = [], scale = 1 } = flags
  checkOutputName(output)
  if (flags.spine !== undefined) {
    throw new UsageError('This version of Sinew cannot write Spine data. Leave out --spine.')
  }
  const rig = await readInput(input, flags, terminal)
  const skins = skin.map((name) => named(rig.skins, name, 'skin').name)
  if (skins.length > 0 && extensionOf(output) === PROJECT_EXTENSION) {
    warn(terminal, ['A project keeps every skin, so --skin has no effect.'])
  }
  await writeOutput(scaleRig(rig, scale), output, terminal, skins)
}
