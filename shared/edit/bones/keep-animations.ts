import { IDENTITY, multiplyMatrices, type Mat4 } from '../../math/mat4.ts'
import type { Id } from '../../rig/id.ts'
import { byId, findById } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { localOf } from '../bone-locals.ts'
import type { Moment } from '../moment.ts'
import { rekey, type WantedLocal } from './rekey.ts'
import { freeWorldOf, localFor, spaceOf } from './world-locals.ts'

/**
 * After setup poses or parents changed between `old` and `rig`, changes the keys so that every animation moves in the
 * world as it did. A bone that slid under its images has an entry in `slides`, from its new space to its old; it keeps
 * that offset, so that the images keep their motion.
 */
export function keepAnimations(old: Rig, rig: Rig, slides: ReadonlyMap<Id | null, Mat4>, moment?: Moment): Rig {
  const changed = rig.bones.filter(({ id, parent, setup }) => {
    const was = findById(old.bones, id)
    return (
      was &&
      (was.setup !== setup || was.parent !== parent || (slides.has(id) && !slides.has(parent)) || slides.has(parent))
    )
  })
  const wanted: WantedLocal = (poser, id) => {
    const [was, { parent }, local] = [byId(old.bones, id), byId(rig.bones, id), localOf(poser, id)]
    if (parent === was.parent && !slides.has(id) && !slides.has(parent)) return local
    const slid = (world: Mat4, bone: Id | null): Mat4 => multiplyMatrices(world, slides.get(bone) ?? IDENTITY)
    return (
      localFor(slid(spaceOf(poser, parent), parent), slid(freeWorldOf(poser, was), id), local, byId(rig.bones, id)) ??
      local
    )
  }
  // A slider's animation lies over the setup pose, which it must not pull back.
  const played = rig.animations.filter(
    ({ id }) => !rig.constraints.some((constraint) => constraint.kind === 'slider' && constraint.animation === id),
  )
  const ids = changed.map(({ id }) => id)
  return rekey(old, rig, ids, played, wanted, moment)
}
