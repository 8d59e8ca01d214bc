import { column, invertMatrix } from '../math/mat4.ts'
import { ZERO } from '../math/vec3.ts'
import type { BoundBone } from '../rig/binding.ts'
import type { Influences } from '../rig/weights.ts'
import { normalizeRotation } from './sample-keys.ts'

/** Per bone: the rotation, its dual part, and a 3×4 matrix (by columns) with whatever is not rigid. */
const STRIDE = 20
const STRETCH = 8

/**
 * Skinning that keeps the volume of a bent or twisted joint. Dual quaternions carry only rigid motion, so each bone's
 * scale and shear, taken about its head, are blended linearly and applied first.
 */
export class DualQuaternionSkinning {
  private readonly heads: Float64Array
  private readonly parts: Float64Array
  private readonly blended = new Float64Array(STRIDE)

  constructor(bones: readonly BoundBone[]) {
    const heads = bones.flatMap(({ inverseBind }) => {
      const bind = invertMatrix(inverseBind)
      return bind ? column(bind, 3) : ZERO
    })
    this.heads = Float64Array.from(heads)
    this.parts = new Float64Array(bones.length * STRIDE)
  }

  /** `matrices` has 16 numbers per bound bone. */
  setMatrices(matrices: Float64Array): void {
    const { parts, heads, blended: scratch } = this
    for (let bone = 0; bone < heads.length / 3; bone++) {
      const from = bone * 16
      const at = bone * STRIDE
      writeRotationOf(matrices, from, parts, at)
      for (let axis = 0; axis < 3; axis++) {
        const source = from + axis * 4
        rotate(
          parts,
          at,
          -1,
          matrices[source],
          matrices[source + 1],
          matrices[source + 2],
          parts,
          at + STRETCH + axis * 3,
        )
      }
      const x = heads[bone * 3]
      const y = heads[bone * 3 + 1]
      const z = heads[bone * 3 + 2]
      rotate(parts, at, 1, x, y, z, scratch, 0)
      for (let row = 0; row < 3; row++) {
        const s = at + STRETCH + row
        const m = from + row
        parts[s + 9] = heads[bone * 3 + row] - (parts[s] * x + parts[s + 3] * y + parts[s + 6] * z)
        scratch[row] =
          (matrices[m] * x + matrices[m + 4] * y + matrices[m + 8] * z + matrices[m + 12] - scratch[row]) / 2
      }
      parts[at + 4] = scratch[0] * parts[at + 3] + scratch[1] * parts[at + 2] - scratch[2] * parts[at + 1]
      parts[at + 5] = scratch[1] * parts[at + 3] + scratch[2] * parts[at] - scratch[0] * parts[at + 2]
      parts[at + 6] = scratch[2] * parts[at + 3] + scratch[0] * parts[at + 1] - scratch[1] * parts[at]
      parts[at + 7] = -(scratch[0] * parts[at] + scratch[1] * parts[at + 1] + scratch[2] * parts[at + 2])
    }
  }

  /** Skins points, or with `wedgeVertices` the normals of those wedges. */
  skin(influences: Influences, wedgeVertices: Uint32Array | null, values: Float32Array, out: Float32Array): void {
    const b = this.blended
    const w = wedgeVertices ? 0 : 1
    for (let item = 0, at = 0; at < out.length; item++, at += 3) {
      const x = values[at]
      const y = values[at + 1]
      const z = values[at + 2]
      this.blend(influences, wedgeVertices ? wedgeVertices[item] : item)
      const stretchedX = b[8] * x + b[11] * y + b[14] * z + b[17] * w
      const stretchedY = b[9] * x + b[12] * y + b[15] * z + b[18] * w
      const stretchedZ = b[10] * x + b[13] * y + b[16] * z + b[19] * w
      rotate(b, 0, 1, stretchedX, stretchedY, stretchedZ, b, STRETCH)
      out[at] = b[8] + 2 * w * (b[3] * b[4] - b[7] * b[0] + b[1] * b[6] - b[2] * b[5])
      out[at + 1] = b[9] + 2 * w * (b[3] * b[5] - b[7] * b[1] + b[2] * b[4] - b[0] * b[6])
      out[at + 2] = b[10] + 2 * w * (b[3] * b[6] - b[7] * b[2] + b[0] * b[5] - b[1] * b[4])
    }
  }

  private blend({ starts, bones, values }: Influences, vertex: number): void {
    const { parts, blended } = this
    for (let part = 0; part < STRIDE; part++) blended[part] = 0
    for (let influence = starts[vertex]; influence < starts[vertex + 1]; influence++) {
      const at = bones[influence] * STRIDE
      const weight = values[influence]
      let agreement = 0
      for (let part = 0; part < 4; part++) agreement += blended[part] * parts[at + part]
      const signed = agreement < 0 ? -weight : weight
      for (let part = 0; part < STRETCH; part++) blended[part] += signed * parts[at + part]
      for (let part = STRETCH; part < STRIDE; part++) blended[part] += weight * parts[at + part]
    }
    const size = Math.sqrt(blended[0] ** 2 + blended[1] ** 2 + blended[2] ** 2 + blended[3] ** 2)
    if (size > 0) for (let part = 0; part < STRETCH; part++) blended[part] /= size
    else blended[3] = blended[8] = blended[12] = blended[16] = 1
  }
}

/** Turns a vector by the quaternion at `at`, or back by it when `sign` is −1. */
function rotate(
  q: Float64Array,
  at: number,
  sign: number,
  x: number,
  y: number,
  z: number,
  out: Float64Array,
  atOut: number,
): void {
  const w = q[at + 3] * sign
  const twiceX = 2 * (q[at + 1] * z - q[at + 2] * y)
  const twiceY = 2 * (q[at + 2] * x - q[at] * z)
  const twiceZ = 2 * (q[at] * y - q[at + 1] * x)
  out[atOut] = x + w * twiceX + q[at + 1] * twiceZ - q[at + 2] * twiceY
  out[atOut + 1] = y + w * twiceY + q[at + 2] * twiceX - q[at] * twiceZ
  out[atOut + 2] = z + w * twiceZ + q[at] * twiceY - q[at + 1] * twiceX
}

/** A rotation near the matrix's own. It need not be the nearest: the stretch takes up the difference. */
function writeRotationOf(m: Float64Array, from: number, out: Float64Array, at: number): void {
  const one = Math.sqrt(m[from] ** 2 + m[from + 1] ** 2 + m[from + 2] ** 2)
  const xx = m[from]
  const yy = m[from + 5]
  const zz = m[from + 10]
  if (xx + yy + zz > 0) {
    out[at] = m[from + 6] - m[from + 9]
    out[at + 1] = m[from + 8] - m[from + 2]
    out[at + 2] = m[from + 1] - m[from + 4]
    out[at + 3] = one + xx + yy + zz
  } else {
    const i = xx >= yy && xx >= zz ? 0 : yy >= zz ? 1 : 2
    const j = (i + 1) % 3
    const k = (i + 2) % 3
    out[at + i] = one + m[from + i * 5] - m[from + j * 5] - m[from + k * 5]
    out[at + j] = m[from + i * 4 + j] + m[from + j * 4 + i]
    out[at + k] = m[from + i * 4 + k] + m[from + k * 4 + i]
    out[at + 3] = m[from + j * 4 + k] - m[from + k * 4 + j]
  }
  normalizeRotation(out, at)
}
