import { cross, pointAt, subtract } from '../../../math/vec3.ts'

/** Wide enough for normals that were stored in eight bits. */
const UNIT_TOLERANCE = 0.02

/** Whether the normal at this offset was meant as a direction, but is not one. */
export function isFaultyNormal(normals: Float32Array, at: number): boolean {
  return !(Math.abs(lengthAt(normals, at) - 1) < UNIT_TOLERANCE)
}

/** Brings each wedge's normal to unit length, in place. One without a direction takes that of the wedge's triangles. */
export function repairNormals(normals: Float32Array, positions: Float32Array, triangles: Uint32Array): void {
  const isLost = new Uint8Array(normals.length / 3).map((_, wedge) => Number(!makeUnit(normals, wedge * 3)))
  for (let at = 0; at < triangles.length; at += 3) {
    if (isLost[triangles[at]] + isLost[triangles[at + 1]] + isLost[triangles[at + 2]] === 0) continue
    const a = pointAt(positions, triangles[at])
    const normal = cross(
      subtract(pointAt(positions, triangles[at + 1]), a),
      subtract(pointAt(positions, triangles[at + 2]), a),
    )
    for (let corner = at; corner < at + 3; corner++) {
      const wedge = triangles[corner]
      for (let axis = 0; isLost[wedge] === 1 && axis < 3; axis++) normals[wedge * 3 + axis] += normal[axis]
    }
  }
  isLost.forEach((lost, wedge) => {
    if (lost === 1 && !makeUnit(normals, wedge * 3)) normals[wedge * 3 + 1] = 1
  })
}

/** False when there is no direction, and then the normal is zero. */
function makeUnit(normals: Float32Array, at: number): boolean {
  const length = lengthAt(normals, at)
  const isUsable = length > 0 && length < Infinity
  for (let axis = at; axis < at + 3; axis++) normals[axis] = isUsable ? normals[axis] / length : 0
  return isUsable
}

function lengthAt(normals: Float32Array, at: number): number {
  return Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2)
}
