import { bucketByKey } from '../../base/arrays.ts'
import { composeMatrix, IDENTITY, invertMatrix, multiplyMatrices, type Mat4 } from '../../math/mat4.ts'
import { ZERO } from '../../math/vec3.ts'
import { WeightsBuilder, type Weights } from '../../rig/weights.ts'
import { uprightTurn, type FbxNode } from './nodes.ts'
import { arrayIn, textIn } from './records.ts'
import { membersOf, type FbxObject, type Scene } from './scene.ts'

/** One bone's hold on a mesh. */
export interface Cluster {
  readonly object: FbxObject
  readonly node: FbxNode
}

export interface FbxSkin {
  readonly clusters: readonly Cluster[]
  readonly isDualQuaternion: boolean
}

export interface BindPose {
  /** From the mesh's node to the world, as it stood when it was bound. */
  readonly meshToWorld: Mat4
  /** From that world to each bone. */
  readonly inverseBinds: ReadonlyMap<FbxNode, Mat4>
}

/** Undefined for a mesh that no bone moves. */
export function findSkin(
  scene: Scene,
  geometry: FbxObject,
  nodes: ReadonlyMap<FbxObject, FbxNode>,
): FbxSkin | undefined {
  const skins = membersOf(geometry, 'Deformer', 'Skin')
  const clusters = skins.slice(0, 1).flatMap((skin) =>
    membersOf(skin, 'Deformer', 'Cluster').flatMap((object): Cluster[] => {
      const node = nodes.get(membersOf(object, 'Model')[0])
      return node ? [{ object, node }] : []
    }),
  )
  if (!clusters.some(({ object }) => arrayIn(object.record, 'Indexes').length > 0)) return undefined
  const type = textIn(skins[0].record, 'SkinningType')
  if (skins.length > 1) scene.warnings.add('A mesh has several skin deformers, of which only the first is used.')
  if (type === 'Blend') scene.warnings.add('A mesh blends linear and dual quaternion skinning. It is linear here.')
  return { clusters, isDualQuaternion: type === 'DualQuaternion' }
}

/** In a file, a cluster's Transform leads from the mesh to the bone, and its TransformLink from the bone to the world. */
export function bindPoseOf(scene: Scene, mesh: FbxNode, { clusters }: FbxSkin): BindPose {
  const upright = composeMatrix(ZERO, uprightTurn(scene.settings))
  const stated = clusters.map(({ object, node }) => {
    const link = matrixIn(object, 'TransformLink')
    const boneToWorld = link ? multiplyMatrices(upright, link) : node.world
    const meshToBone =
      matrixIn(object, 'Transform') ?? multiplyMatrices(invertMatrix(boneToWorld) ?? IDENTITY, mesh.world)
    return { node, boneToWorld, meshToBone }
  })
  const first = multiplyMatrices(stated[0].boneToWorld, stated[0].meshToBone)
  const worldToMesh = invertMatrix(first)
  const inverseBinds = new Map<FbxNode, Mat4>()
  for (const { node, meshToBone } of stated) {
    if (!inverseBinds.has(node)) inverseBinds.set(node, multiplyMatrices(meshToBone, worldToMesh ?? IDENTITY))
  }
  return { meshToWorld: worldToMesh ? first : IDENTITY, inverseBinds }
}

function matrixIn({ record }: FbxObject, name: string): Mat4 | undefined {
  const array = arrayIn(record, name)
  const matrix = array.length === 16 ? Array.from(array.read()) : undefined
  return matrix?.every(Number.isFinite) && invertMatrix(matrix) ? matrix : undefined
}

/** For the vertices in `kept`, of the `vertexCount` that the file has. Each one's weights sum to 1, or it has none. */
export function readWeights(
  scene: Scene,
  { clusters }: FbxSkin,
  bones: readonly FbxNode[],
  vertexCount: number,
  kept: Uint32Array,
): Weights {
  const numbers = new Map(bones.map((node, at) => [node, at]))
  const [vertices, boneNumbers, values]: number[][] = [[], [], []]
  for (const { object, node } of clusters) {
    const [indices, weights] = ['Indexes', 'Weights'].map((name) => arrayIn(object.record, name).read())
    if (indices.length !== weights.length)
      throw scene.damaged(object, 'This cluster does not have a weight for each vertex.')
    indices.forEach((vertex, at) => {
      if (!(vertex >= 0 && vertex < vertexCount) || !Number.isFinite(weights[at])) {
        scene.warnings.add(`Some weights of "${node.model.name}" are damaged or name no vertex, and were skipped.`)
      } else if (weights[at] > 0) {
        vertices.push(Math.floor(vertex))
        boneNumbers.push(numbers.get(node) ?? 0)
        values.push(weights[at])
      }
    })
  }

  const { starts, items } = bucketByKey(vertices, vertexCount)
  const sums = new Float64Array(bones.length)
  const builder = new WeightsBuilder()
  for (const vertex of kept) {
    const own = items.subarray(starts[vertex], starts[vertex + 1])
    let total = 0
    // A bone may be listed twice for one vertex.
    for (const item of own) {
      sums[boneNumbers[item]] += values[item]
      total += values[item]
    }
    for (const item of own) {
      if (sums[boneNumbers[item]] > 0) builder.add(boneNumbers[item], sums[boneNumbers[item]] / total)
      sums[boneNumbers[item]] = 0
    }
    builder.endVertex()
  }
  return builder.finish()
}
