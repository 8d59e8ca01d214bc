import { minBy } from '../../../../../shared/base/arrays.ts'
import { limbMiddle } from '../../../../../shared/edit/bones/limb-middle.ts'
import { mirrorLineOf } from '../../../../../shared/edit/bones/mirror-bones.ts'
import { distance, scale, type Vec3 } from '../../../../../shared/math/vec3.ts'
import type { Id } from '../../../../../shared/rig/id.ts'
import { findById } from '../../../../../shared/rig/queries.ts'
import { useBoneTools } from '../../../state/bone-tools.ts'
import { pixelDistance, type Pixel } from '../../lens.ts'
import { poseBone, type Stage } from '../../stage.ts'
import { snapDistance } from '../snapping.ts'

const TAIL_REACH_PIXELS = 10
const MIRROR_REACH_PIXELS = 7

/** Where a new bone starts, and what it hangs on. */
export interface Start {
  readonly point: Vec3
  readonly parent: Id | null
  readonly isOnTail: boolean
}

/** In 3D, the middle of the limb under the pixel; beside the model, as far from the camera as `reference`. */
export function jointUnder({ poser, lens, attachments }: Stage, pixel: Pixel, reference: Vec3): Vec3 {
  const point = lens.pointUnder(pixel, reference)
  if (poser.rig.space === '2d') return [point[0], point[1], 0]
  const drawn = poser.skin().filter(({ attachment }) => attachments.includes(attachment))
  const nearest = lens.isFlat ? -Infinity : -distance(lens.eye, point)
  return limbMiddle(poser.rig, drawn, point, scale(lens.towardsEye(point), -1), nearest) ?? point
}

/** As `jointUnder`, snapped to the grid if that is asked for, and with mirroring on to the mirror when near it. */
export function newJoint(stage: Stage, pixel: Pixel, reference: Vec3, parent: Id | null, mod: boolean): Vec3 {
  const free = jointUnder(stage, pixel, reference)
  const units = stage.lens.unitsPerPixel(free)
  const [x, y, z] = free.map((value) => snapDistance(value, units, mod))
  const line = mirrorLineOf(stage.poser, parent)
  const isOnMirror = useBoneTools().options.mirror && Math.abs(x - line) < MIRROR_REACH_PIXELS * units
  return [isOnMirror ? line : x, y, z]
}

/** A start near a tail lies on it and hangs on its bone. Any other hangs on `selected`. */
export function startAt(stage: Stage, pixel: Pixel, selected: Id | null, mod: boolean): Start {
  const near = stage.bones.filter(({ to }) => pixelDistance(to, pixel) < TAIL_REACH_PIXELS)
  const joined = minBy(near, ({ bone, to }) => (bone.id === selected ? -1 : pixelDistance(to, pixel)))
  if (joined) return { point: joined.tail, parent: joined.bone.id, isOnTail: true }
  const { bones, space } = stage.poser.rig
  // A 2D skeleton has one root.
  const parent = findById(bones, selected) ?? (space === '2d' ? bones.at(0) : undefined)
  const reference = parent ? poseBone(stage.poser, parent).tail : stage.lens.orbit.target
  const id = parent?.id ?? null
  return { point: newJoint(stage, pixel, reference, id, mod), parent: id, isOnTail: false }
}
