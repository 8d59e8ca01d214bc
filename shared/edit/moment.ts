import { createPoser, type Poser } from '../pose/poser.ts'
import type { Id } from '../rig/id.ts'
import { byId } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'

/** A place in an animation. An edit that is given none works on the setup pose. */
export interface Moment {
  readonly animation: Id
  /** Seconds. */
  readonly time: number
}

export function poseAt(rig: Rig, moment: Moment | undefined): Poser {
  const poser = createPoser(rig)
  if (moment) poser.seek(byId(rig.animations, moment.animation), moment.time)
  return poser
}
