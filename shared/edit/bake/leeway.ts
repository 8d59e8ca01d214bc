import { EditError } from '../../base/errors.ts'
import { boxDiagonal, boxOf } from '../../math/box.ts'
import { transformPoint } from '../../math/mat4.ts'
import { RADIANS_PER_DEGREE } from '../../math/scalar.ts'
import { distance, length, pointAt } from '../../math/vec3.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Animation } from '../../rig/animation.ts'
import { indexOfId, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { sourceMeshOf } from '../../rig/shapes.ts'
import { joinChunks } from '../../rig/weights.ts'

// From a distance that a vertex may stray, to how far each of a bone's own values may.

/** Of the model's size. */
export const DEFAULT_TOLERANCE_SHARE = 2e-4
const LOOKS_PER_SECOND = 15

/** In the units of the bone's local values. */
export interface Leeway {
  readonly position: number
  readonly degrees: number
  readonly quaternion: number
  readonly scale: number
  /** For a scale or a shear that lies outside the bone's own scale. */
  readonly stretch: number
}

export function checkTolerance(tolerance: number | undefined): void {
  if (tolerance === undefined || (tolerance > 0 && tolerance < Infinity)) return
  throw new EditError('Enter a tolerance above 0 for the baked keys.')
}

/** The diagonal of what the poser shows, or of its bones when it shows nothing. */
export function modelSizeOf(poser: Poser): number {
  const { bones } = poser.rig
  const shown = boxDiagonal(boxOf(...poser.skin().map(({ vertices }) => vertices)))
  if (shown > 0) return shown
  const origins = bones.flatMap(({ id }) => poser.boneMatrix(id).slice(12, 15))
  return Math.max(boxDiagonal(boxOf(origins)) || 0, ...bones.map((bone) => bone.length)) || 1
}

/** Per bone, in its own space: how far its tip, or the farthest vertex that it moves, lies from its origin. */
export function radiiOf(rig: Rig): Float64Array {
  const radii = Float64Array.from(rig.bones, (bone) => bone.length)
  const reach = (bone: number, radius: number): void => {
    if (bone >= 0) radii[bone] = Math.max(radii[bone], radius)
  }
  for (const attachment of rig.attachments) {
    const slotBone = indexOfId(rig.bones, placementsOf(rig).get(attachment.id)?.slot.bone ?? null)
    if (attachment.kind === 'region') {
      const { x, y, scaleX, scaleY, sprite } = attachment
      reach(slotBone, Math.hypot(x, y) + Math.hypot(sprite.width * scaleX, sprite.height * scaleY) / 2)
    }
    const mesh = sourceMeshOf(rig, attachment)
    if (!mesh) continue
    const { binding, surface } = mesh
    const influences = binding && joinChunks(binding.weights)
    const bones = binding?.bones.map(({ bone }) => indexOfId(rig.bones, bone)) ?? []
    for (let vertex = 0; vertex < surface.positions.length / 3; vertex++) {
      const point = pointAt(surface.positions, vertex)
      if (!binding || !influences) reach(slotBone, length(point))
      else {
        for (let at = influences.starts[vertex]; at < influences.starts[vertex + 1]; at++) {
          const bound = influences.bones[at]
          reach(bones[bound], length(transformPoint(binding.bones[bound].inverseBind, point)))
        }
      }
    }
  }
  return radii
}

/**
 * Per bone. Errors add up along a chain, so the bones that are `keyed` on the longest chain through a bone share the
 * tolerance. It moves the poser.
 */
export function leewaysOf(
  poser: Poser,
  animation: Animation,
  radii: Float64Array,
  keyed: ReadonlySet<number>,
  tolerance: number,
): Leeway[] {
  const { world } = poser
  const { parents } = poser.evaluator.layout
  const count = parents.length
  const [parentSizes, reaches, scaleReaches] = [0, 1, 2].map(() => new Float64Array(count))
  const axisOf = (bone: number, axis: number): number => length(pointAt(world.subarray(bone * 16 + axis * 4), 0))
  const axes = poser.rig.space === '2d' ? [0, 1] : [0, 1, 2]
  const looks = Math.ceil(animation.duration * LOOKS_PER_SECOND) || 1
  for (let look = 0; look <= looks; look++) {
    poser.seek(animation, (animation.duration * look) / looks)
    const sizes = radii.map((_, bone) => Math.max(...axes.map((axis) => axisOf(bone, axis))))
    const now = radii.map((radius, bone) => radius * sizes[bone])
    const originOf = (bone: number): ReturnType<typeof pointAt> => pointAt(world.subarray(bone * 16 + 12), 0)
    for (let bone = count - 1; bone >= 0; bone--) {
      const parent = parents[bone]
      const parentSize = parent < 0 ? 1 : sizes[parent]
      if (parent >= 0) now[parent] = Math.max(now[parent], now[bone] + distance(originOf(bone), originOf(parent)))
      parentSizes[bone] = Math.max(parentSizes[bone], parentSize)
      reaches[bone] = Math.max(reaches[bone], now[bone])
      const perScale = sizes[bone] > 1e-3 * parentSize ? now[bone] / sizes[bone] : radii[bone]
      scaleReaches[bone] = Math.max(scaleReaches[bone], perScale * parentSize)
    }
  }

  const [above, below] = [new Int32Array(count), new Int32Array(count)]
  parents.forEach((parent, bone) => (above[bone] = (parent < 0 ? 0 : above[parent]) + Number(keyed.has(bone))))
  for (let bone = count - 1; bone >= 0; bone--) {
    if (parents[bone] >= 0) below[parents[bone]] = Math.max(below[parents[bone]], below[bone] + Number(keyed.has(bone)))
  }
  return Array.from(parents, (_, bone) => {
    const share = tolerance / (2 * Math.max(1, above[bone] + below[bone]))
    // Below a millionth, the 32 bits of a key decide. Above a fiftieth, a bone that moves nothing would look wrong.
    const relative = (reach: number): number => Math.max(1e-6, Math.min(0.02, share / reach))
    const radians = relative(reaches[bone])
    return {
      position: share / (parentSizes[bone] || 1),
      degrees: radians / RADIANS_PER_DEGREE,
      quaternion: radians / 3,
      scale: relative(scaleReaches[bone]),
      stretch: radians,
    }
  })
}
