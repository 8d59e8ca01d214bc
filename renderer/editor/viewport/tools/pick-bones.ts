import { distanceToSegment, type Vec3 } from '../../../../shared/math/vec3.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { goalsOf } from '../constraints/holds.ts'
import { pixelDistance, type Pixel } from '../lens.ts'
import type { Stage } from '../stage.ts'

const REACH_PIXELS = 9
/** The radius within which an IK target or a pole is grabbed. */
export const GOAL_PIXELS = 13

function flat({ x, y }: Pixel): Vec3 {
  return [x, y, 0]
}

/** The likeliest first. At a joint, that is the bone that starts there. */
export function bonesAt({ bones, poser }: Stage, pixel: Pixel): Id[] {
  const goals = goalsOf(poser.rig.constraints)
  return bones
    .map(({ bone, from, to }) => {
      const fromHead = pixelDistance(pixel, from)
      if (goals.has(bone.id) && fromHead <= GOAL_PIXELS)
        return { id: bone.id, distance: 0, cost: fromHead - 2 * GOAL_PIXELS }
      const distance = distanceToSegment(flat(pixel), flat(from), flat(to))
      const isAtTail = Math.hypot(pixel.x - to.x, pixel.y - to.y) < REACH_PIXELS
      // A bone without length can be picked only on its marker, so there it comes first. So does an IK target.
      return {
        id: bone.id,
        distance,
        cost: bone.length === 0 || goals.has(bone.id) ? distance - REACH_PIXELS : distance + (isAtTail ? 3 : 0),
      }
    })
    .filter(({ distance }) => distance <= REACH_PIXELS)
    .reverse()
    .sort((a, b) => a.cost - b.cost)
    .map(({ id }) => id)
}

/** Those whose middle lies in the box. */
export function bonesInBox({ bones }: Stage, corner: Pixel, opposite: Pixel): Id[] {
  const isBetween = (value: number, a: number, b: number): boolean => (value - a) * (value - b) <= 0
  return bones
    .filter(
      ({ from, to }) =>
        isBetween((from.x + to.x) / 2, corner.x, opposite.x) && isBetween((from.y + to.y) / 2, corner.y, opposite.y),
    )
    .map(({ bone }) => bone.id)
}
