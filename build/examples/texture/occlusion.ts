import { faceNormals } from '../../../shared/geometry/face-normals.ts'
import { faceCount, faceVertices, type PolygonMesh } from '../../../shared/geometry/polygon-mesh.ts'
import { add, addScaled, distance, dot, lerp, normalize, pointAt, ZERO, type Vec3 } from '../../../shared/math/vec3.ts'
import { steps } from '../modelling/tube.ts'

/** Model units. Short, so that a limb paints no shadow that would stay behind when it moves. */
const REACH = 9
/** Model units. Rays start this far out, to clear the voxels of their own surface. */
const CLEARANCE = 1.8
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5))
const RAY_COUNT = 96
const RAYS = steps(RAY_COUNT, (ray): Vec3 => {
  const height = 1 - (2 * ray + 1) / RAY_COUNT
  const radius = Math.sqrt(1 - height * height)
  return [radius * Math.cos(ray * GOLDEN_ANGLE), height, radius * Math.sin(ray * GOLDEN_ANGLE)]
})

/** The unit cubes that a surface passes through. */
export type Voxels = ReadonlySet<number>

/** Unique within 512 units of the origin. */
function voxelAt([x, y, z]: Vec3): number {
  return (Math.round(x) * 1024 + Math.round(y)) * 1024 + Math.round(z)
}

export function voxelize(quads: PolygonMesh): Voxels {
  const voxels = new Set<number>()
  for (let face = 0; face < faceCount(quads); face++) {
    const [a, b, c, d] = Array.from(faceVertices(quads, face), (vertex) => pointAt(quads.positions, vertex))
    const cuts = Math.ceil(2 * Math.max(distance(a, c), distance(b, d)))
    for (let row = 0; row <= cuts; row++) {
      const [start, end] = [lerp(a, d, row / cuts), lerp(b, c, row / cuts)]
      for (let column = 0; column <= cuts; column++) voxels.add(voxelAt(lerp(start, end, column / cuts)))
    }
  }
  return voxels
}

/** How shaded each vertex is, from 0 to 1: by nearby surfaces, and a little by facing down. */
export function vertexShade(mesh: PolygonMesh, voxels: Voxels): number[] {
  const ofFace = faceNormals(mesh)
  const normals = steps(mesh.positions.length / 3, () => ZERO)
  for (let face = 0; face < faceCount(mesh); face++) {
    for (const vertex of faceVertices(mesh, face)) normals[vertex] = add(normals[vertex], pointAt(ofFace, face))
  }
  return normals.map(normalize).map((normal, vertex) => {
    const blocked = blockedShare(addScaled(pointAt(mesh.positions, vertex), normal, CLEARANCE), normal, voxels)
    return Math.min(1, 0.8 * blocked + 0.1 * Math.max(0, -normal[1]))
  })
}

function blockedShare(origin: Vec3, normal: Vec3, voxels: Voxels): number {
  let [blocked, total] = [0, 0]
  for (const ray of RAYS) {
    const weight = dot(ray, normal)
    if (weight <= 0) continue
    let travelled = 0
    while (travelled < REACH && !voxels.has(voxelAt(addScaled(origin, ray, travelled)))) travelled += 0.75
    blocked += weight * (1 - (travelled / REACH) ** 2)
    total += weight
  }
  return blocked / total
}
