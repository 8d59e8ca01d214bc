import { range } from '../../../base/arrays.ts'
import { FileError } from '../../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../../base/limits.ts'
import { composeMatrix, IDENTITY, type Mat4 } from '../../../math/mat4.ts'
import { normalizeQuat, quatAt } from '../../../math/quat.ts'
import { pointAt, ZERO } from '../../../math/vec3.ts'
import type { Accessors } from './accessors.ts'
import { isSurface } from './primitives.ts'
import type { Reading } from './reading.ts'

/** Each is a slot in the rig. */
const MOST_MESHES = 100_000

/** Counts every copy of every mesh from the JSON alone, so that too much is refused before any is read. */
export function checkMeshCounts(reading: Reading, nodes: Iterable<number>): void {
  const perMesh = reading.json.meshes.map(({ primitives }, mesh) => {
    const accessors = new Set(primitives.filter(isSurface).map(({ attributes }) => attributes.POSITION))
    return [...accessors].reduce((sum, index) => sum + reading.get('accessors', index, `meshes[${mesh}]`).count, 0)
  })
  let [vertices, meshes] = [0, 0]
  for (const node of nodes) {
    const { mesh } = reading.json.nodes[node]
    if (mesh === undefined) continue
    reading.get('meshes', mesh, `nodes[${node}].mesh`)
    const copies = instanceCount(reading, node)
    vertices += copies * perMesh[mesh]
    meshes += copies
    if (vertices > LIMITS.vertices) throw new FileError(reading.fileName, OVER_LIMIT.vertices, `meshes[${mesh}]`)
    if (meshes > MOST_MESHES) {
      throw new FileError(
        reading.fileName,
        'It shows more than the limit of 100,000 meshes. Join some.',
        `nodes[${node}]`,
      )
    }
  }
}

function instanceCount(reading: Reading, node: number): number {
  const attributes = Object.values(reading.json.nodes[node].extensions?.EXT_mesh_gpu_instancing?.attributes ?? {})
  const counts = new Set(attributes.map((index) => reading.get('accessors', index, `nodes[${node}]`).count))
  if (counts.size > 1) reading.fail(`nodes[${node}]`, 'The attributes of its instances differ in their counts.')
  return [...counts].at(0) ?? 1
}

/** Where a node shows its mesh, in its own space: once, or once for each of its GPU instances. */
export function readInstances(reading: Reading, accessors: Accessors, node: number): Mat4[] {
  const attributes = reading.json.nodes[node].extensions?.EXT_mesh_gpu_instancing?.attributes
  if (!attributes) return [IDENTITY]
  const read = (key: string, type: 'VEC3' | 'VEC4'): Float32Array | undefined =>
    key in attributes ? accessors.floats(attributes[key], [type], `nodes[${node}]`).data : undefined
  const [positions, rotations, scales] = [read('TRANSLATION', 'VEC3'), read('ROTATION', 'VEC4'), read('SCALE', 'VEC3')]
  return range(instanceCount(reading, node)).map((at) =>
    composeMatrix(
      positions ? pointAt(positions, at) : ZERO,
      rotations && normalizeQuat(quatAt(rotations, at * 4)),
      scales && pointAt(scales, at),
    ),
  )
}
