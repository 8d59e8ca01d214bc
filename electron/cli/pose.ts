import { createPoser, type Poser } from '../../shared/pose/poser.ts'
import { named } from './arguments.ts'
import { readInput, type InputFlags } from './rig-files.ts'
import type { Terminal } from './terminal.ts'

export interface PoseFlags extends InputFlags {
  readonly animation?: string
  readonly time?: readonly number[]
  readonly skin?: readonly string[]
  readonly physics?: boolean
}

export async function runPose(input: string, flags: PoseFlags, terminal: Terminal): Promise<void> {
  const rig = await readInput(input, flags, terminal)
  const animation = flags.animation === undefined ? null : named(rig.animations, flags.animation, 'animation')
  const poser = createPoser(rig, { skins: flags.skin?.map((name) => named(rig.skins, name, 'skin').name) })

  // Written pose by pose, because all the poses of a large mesh would not fit in one string.
  terminal.out('{"poses":[\n')
  for (const [index, time] of (flags.time ?? [0]).entries()) {
    if (flags.physics) poser.seekWithPhysics(animation, time)
    else poser.seek(animation, time)
    terminal.out((index > 0 ? ',\n' : '') + JSON.stringify(describePose(poser, time)))
  }
  terminal.out('\n]}\n')
}

function describePose(poser: Poser, time: number): object {
  const active = poser.rig.bones.filter(({ id }) => poser.isBoneActive(id))
  return {
    time,
    bones: Object.fromEntries(active.map(({ id, name }) => [name, poser.boneMatrix(id)])),
    slots: poser.skin().map(({ slot, attachment, vertices }) => ({
      name: slot.name,
      attachment: attachment.name,
      // Nine digits hold all that a 32-bit number has.
      vertices: Array.from(vertices, (value) => Number(value.toPrecision(9))),
    })),
  }
}
