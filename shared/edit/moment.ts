import { createPoser, type Poser } from '../pose/poser.ts'
import type { Id } from '../rig/id.ts'
import { byId, findById } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'

/** The pose that an edit is made in. In an animation a change of pose becomes a key; else it goes to the setup pose. */
export interface Moment {
  readonly animation: Id | null
  /** Seconds. */
  readonly time: number
  /** The active skins; the later one wins. */
  readonly skins?: readonly Id[]
}

export const SETUP: Moment = { animation: null, time: 0 }

export function poserFor(rig: Rig, skins: readonly Id[] = []): Poser {
  return createPoser(rig, { skins: skins.flatMap((id) => findById(rig.skins, id)?.name ?? []) })
}

export function poseAt(rig: Rig, { animation, time, skins }: Moment = SETUP): Poser {
  const poser = poserFor(rig, skins)
  if (animation !== null) poser.seek(byId(rig.animations, animation), time)
  return poser
}
