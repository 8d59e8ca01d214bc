import { setCapsule } from '../../../../shared/edit/zones.ts'
import { lerp } from '../../../../shared/math/vec3.ts'
import { toHex } from '../colors.ts'
import { capsuleRadii } from '../layers/bone-painter.ts'
import { pixelDistance, type Lens, type Pixel } from '../lens.ts'
import type { StagedBone } from '../stage.ts'
import { circlePath, formatLength, snapLength, type EditDrag, type Handle } from './handle.ts'

/** `along` runs from the head to the tail. The middle one lies on the other side, so that it never covers an end. */
const PLACES = [
  { id: 'head', along: 0, side: -1, hint: "Drag to change the radius at the bone's head" },
  { id: 'tail', along: 1, side: -1, hint: "Drag to change the radius at the bone's tail" },
  { id: 'both', along: 0.5, side: 1, hint: "Drag to change the capsule's radius" },
] as const

export function capsuleHandles(lens: Lens, staged: StagedBone): Handle[] {
  const { bone, from, to } = staged
  const radii = capsuleRadii(lens, staged)
  const span = pixelDistance(from, to)
  const across = span < 1 ? { x: 1, y: 0 } : { x: (from.y - to.y) / span, y: (to.x - from.x) / span }
  return PLACES.map(({ id, along, side, hint }): Handle => {
    const centre = lens.project(lerp(staged.head, staged.tail, along))
    const reach = Math.max(10, radii[0] + along * (radii[1] - radii[0]))
    const outward = { x: across.x * side, y: across.y * side }
    return {
      id: `radius-${id}`,
      hint,
      color: id === 'both' ? '#fff' : toHex(bone.color),
      shape: circlePath({ x: centre.x + outward.x * reach, y: centre.y + outward.y * reach }, id === 'both' ? 6 : 5),
      begin: (origin) => resize(lens, staged, along, outward, origin),
    }
  })
}

function resize(
  lens: Lens,
  { bone, head, tail, size }: StagedBone,
  along: number,
  outward: Pixel,
  origin: Pixel,
): EditDrag {
  const units = lens.unitsPerPixel(lerp(head, tail, along)) / (size || 1)
  return {
    label: 'Resize Capsule',
    to(pixel, snaps) {
      const growth = ((pixel.x - origin.x) * outward.x + (pixel.y - origin.y) * outward.y) * units
      const grown = (radius: number): number => Math.max(0, snapLength(radius + growth, units, snaps))
      const headRadius = along < 1 ? grown(bone.capsule.headRadius) : bone.capsule.headRadius
      const tailRadius = along > 0 ? grown(bone.capsule.tailRadius) : bone.capsule.tailRadius
      return {
        edit: (rig) => setCapsule(rig, bone.id, { headRadius, tailRadius }),
        readout: formatLength(headRadius + along * (tailRadius - headRadius)),
      }
    },
  }
}
