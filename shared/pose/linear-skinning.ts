import type { Influences } from '../rig/weights.ts'

/** Overwrites `out` with xyz per vertex. `matrices` has 16 numbers per bound bone. A vertex without weights stays. */
export function skinLinear(
  { starts, bones, values }: Influences,
  matrices: Float64Array,
  positions: Float32Array,
  out: Float32Array,
): void {
  const m = matrices
  for (let vertex = 0, at = 0; at < out.length; vertex++, at += 3) {
    const x = positions[at]
    const y = positions[at + 1]
    const z = positions[at + 2]
    const end = starts[vertex + 1]
    const still = starts[vertex] === end
    let sumX = still ? x : 0
    let sumY = still ? y : 0
    let sumZ = still ? z : 0
    for (let influence = starts[vertex]; influence < end; influence++) {
      const b = bones[influence] * 16
      const weight = values[influence]
      sumX += weight * (m[b] * x + m[b + 4] * y + m[b + 8] * z + m[b + 12])
      sumY += weight * (m[b + 1] * x + m[b + 5] * y + m[b + 9] * z + m[b + 13])
      sumZ += weight * (m[b + 2] * x + m[b + 6] * y + m[b + 10] * z + m[b + 14])
    }
    out[at] = sumX
    out[at + 1] = sumY
    out[at + 2] = sumZ
  }
}

/** The same for the normal of each wedge, as game engines do it. The results are not of unit length. */
export function skinNormalsLinear(
  { starts, bones, values }: Influences,
  matrices: Float64Array,
  wedgeVertices: Uint32Array,
  normals: Float32Array,
  out: Float32Array,
): void {
  const m = matrices
  for (let wedge = 0, at = 0; at < out.length; wedge++, at += 3) {
    const x = normals[at]
    const y = normals[at + 1]
    const z = normals[at + 2]
    const start = starts[wedgeVertices[wedge]]
    const end = starts[wedgeVertices[wedge] + 1]
    let sumX = start === end ? x : 0
    let sumY = start === end ? y : 0
    let sumZ = start === end ? z : 0
    for (let influence = start; influence < end; influence++) {
      const b = bones[influence] * 16
      const weight = values[influence]
      sumX += weight * (m[b] * x + m[b + 4] * y + m[b + 8] * z)
      sumY += weight * (m[b + 1] * x + m[b + 5] * y + m[b + 9] * z)
      sumZ += weight * (m[b + 2] * x + m[b + 6] * y + m[b + 10] * z)
    }
    out[at] = sumX
    out[at + 1] = sumY
    out[at + 2] = sumZ
  }
}

/** Moves packed xyz by the matrix at `at`. `w` is 1 for points and 0 for directions. */
export function transformAll(m: Float64Array, at: number, w: number, values: Float32Array, out: Float32Array): void {
  for (let item = 0; item < out.length; item += 3) {
    const x = values[item]
    const y = values[item + 1]
    const z = values[item + 2]
    out[item] = m[at] * x + m[at + 4] * y + m[at + 8] * z + m[at + 12] * w
    out[item + 1] = m[at + 1] * x + m[at + 5] * y + m[at + 9] * z + m[at + 13] * w
    out[item + 2] = m[at + 2] * x + m[at + 6] * y + m[at + 10] * z + m[at + 14] * w
  }
}
