import { memoize } from '../../base/memo.ts'
import { eulerFromQuat, normalizeQuat, quatAt, type Quat } from '../../math/quat.ts'
import { distance, type Vec3 } from '../../math/vec3.ts'
import type { Keys } from '../../rig/keys.ts'

/** Of all the angles in degrees that give this rotation, those nearest to `near`. */
export function eulerNear(rotation: Quat, near: Vec3): Vec3 {
  const [x, y, z] = eulerFromQuat(normalizeQuat(rotation))
  const wound = (angle: number, axis: number): number => angle + 360 * Math.round((near[axis] - angle) / 360)
  const plain: Vec3 = [wound(x, 0), wound(y, 1), wound(z, 2)]
  const over: Vec3 = [wound(180 - x, 0), wound(y + 180, 1), wound(z + 180, 2)]
  return distance(over, near) < distance(plain, near) ? over : plain
}

/** Rotation keys as angles that run on from key to key, without jumps at ±180°. */
export const eulerKeysOf = memoize(({ times, values }: Keys): Vec3[] => {
  let previous = eulerFromQuat(normalizeQuat(quatAt(values, 0)))
  return Array.from(times, (_, key) => (previous = eulerNear(quatAt(values, key * 4), previous)))
})
