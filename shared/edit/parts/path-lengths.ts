import { sameNumbers } from '../../base/arrays.ts'
import { cubic } from '../../pose/sample-keys.ts'
import type { Id } from '../../rig/id.ts'
import { byId, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { poseAt, SETUP } from '../moment.ts'
import { withAttachment } from '../replace.ts'

const STEPS = 64

/** Per knot, the length up to the end of the curve that leaves it. The last curve leads back to the first knot. */
export function pathLengthsOf(points: ArrayLike<number>): Float32Array {
  let total = 0
  return Float32Array.from({ length: points.length / 9 }, (_, knot) => {
    const [a, b, c, d] = [1, 2, 3, 4].map((step) => ((knot * 3 + step) * 3) % points.length)
    const along = (axis: number, step: number): number =>
      cubic(points[a + axis], points[b + axis], points[c + axis], points[d + axis], step / STEPS)
    for (let step = 0; step < STEPS; step++) {
      total += Math.hypot(along(0, step + 1) - along(0, step), along(1, step + 1) - along(1, step))
    }
    return total
  })
}

/** Measures a path again, in the world of the setup pose. Other attachments are left alone. */
export function remeasurePath(rig: Rig, id: Id): Rig {
  const path = byId(rig.attachments, id)
  if (path.kind !== 'path' || !placementsOf(rig).has(id)) return rig
  // With every skin on, so that each bone has a place.
  const lengths = pathLengthsOf(poseAt(rig, { ...SETUP, skins: rig.skins.map((skin) => skin.id) }).verticesOf(id))
  return sameNumbers(lengths, path.lengths) ? rig : withAttachment(rig, { ...path, lengths })
}
