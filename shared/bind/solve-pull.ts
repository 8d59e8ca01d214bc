import { minBy, range } from '../base/arrays.ts'
import { invertMatrix, matrixFromColumns, transformVector } from '../math/mat4.ts'
import { addScaled, AXES, dot, scale, subtract, ZERO, type Vec3 } from '../math/vec3.ts'

/**
 * The weights w, none below 0 and with the sum of `present`, that minimise
 * |Σ (w − present) × place − pull|² + stiffness × |w − present|², where a place is where one bone alone would put the
 * vertex. The second term, which must be above 0, decides what the first cannot. It is an active-set search, in which
 * each step is a 3 × 3 solve however many bones there are.
 */
export function solvePull(
  places: readonly Vec3[],
  present: readonly number[],
  pull: Vec3,
  stiffness: number,
): number[] {
  // In units where the stiffness is 1, so that the matrix is well scaled for any size of model.
  const unit = 1 / Math.sqrt(stiffness)
  const arms = places.map((place) => scale(place, unit))
  const bones = range(arms.length)
  const isFree = bones.map(() => true)
  let weights = [...present]
  for (let round = 0; round < 4 * bones.length + 4; round++) {
    const best = unboundedBest(arms, present, scale(pull, unit), isFree)
    const from = weights
    const stepTo = (bone: number): number => from[bone] / (from[bone] - best[bone])
    const blocking = minBy(
      bones.filter((bone) => isFree[bone] && best[bone] < 0),
      stepTo,
    )
    const step = blocking === undefined ? 1 : stepTo(blocking)
    if (blocking !== undefined) isFree[blocking] = false
    weights = from.map((value, bone) => (isFree[bone] ? Math.max(0, value + step * (best[bone] - value)) : 0))
    if (blocking !== undefined) continue
    const released = minBy(
      bones.filter((bone) => !isFree[bone] && best[bone] > 1e-9),
      (bone) => -best[bone],
    )
    if (released === undefined) break
    isFree[released] = true
  }
  return weights
}

/** The best weights with the bones that are not free held at 0. For those, a value above 0 says that it should be freed. */
function unboundedBest(arms: readonly Vec3[], present: readonly number[], pull: Vec3, isFree: boolean[]): number[] {
  const free = arms.filter((_, bone) => isFree[bone])
  const centre = free.reduce((sum, arm) => addScaled(sum, arm, 1 / free.length), ZERO)
  const offsets = arms.map((arm) => subtract(arm, centre))
  let given = 0
  let wanted = pull
  let columns = [...AXES]
  offsets.forEach((offset, bone) => {
    if (isFree[bone]) columns = columns.map((sum, axis) => addScaled(sum, offset, offset[axis]))
    else {
      given += present[bone]
      wanted = addScaled(wanted, offset, present[bone])
    }
  })
  const inverse = invertMatrix(matrixFromColumns(columns[0], columns[1], columns[2], ZERO))
  const force = inverse ? transformVector(inverse, wanted) : ZERO
  return offsets.map((offset, bone) => present[bone] + given / free.length + dot(offset, force))
}
