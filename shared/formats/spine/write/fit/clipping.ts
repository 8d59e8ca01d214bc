import { convexHull } from '../../../../geometry/convex-hull.ts'
import type { Attachment, ClippingAttachment } from '../../../../rig/attachment.ts'
import type { Rig } from '../../../../rig/rig.ts'
import { ofKinds } from '../writing.ts'
import { allTimelines, warnOf, type Target } from './target.ts'

/** Before 4.3 a polygon clips to its own inside. One that never changes shape can be replaced by its convex hull. */
export function withPlainClipping(rig: Rig, target: Target): Rig {
  const deformed = new Set(ofKinds(allTimelines(rig), 'deform').map(({ attachment }) => attachment))
  const isRigid = ({ id, binding }: ClippingAttachment): boolean => !binding && !deformed.has(id)
  const polygons = ofKinds(rig.attachments, 'clipping')
  warnOf(
    target,
    polygons.filter(({ inverse }) => inverse),
    (names, spine) => `${spine} has no inverse clipping, so ${names} will keep the inside instead of the outside.`,
  )
  warnOf(
    target,
    polygons.filter((polygon) => polygon.convex && !polygon.inverse && !isRigid(polygon)),
    (names, spine) => `${spine} cannot clip to a convex hull, so ${names} will clip to the polygon as it is drawn.`,
  )
  const attachments = rig.attachments.map((attachment): Attachment => {
    if (attachment.kind !== 'clipping') return attachment
    const { positions, convex } = attachment
    const plain = { ...attachment, convex: false, inverse: false }
    if (!convex || !isRigid(attachment)) return plain
    const hull = convexHull(positions).flatMap((point) => [...positions.subarray(point * 3, point * 3 + 3)])
    return { ...plain, positions: Float32Array.from(hull) }
  })
  return { ...rig, attachments }
}
