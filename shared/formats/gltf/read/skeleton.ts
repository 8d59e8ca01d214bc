import { sameNumbers } from '../../../base/arrays.ts'
import { FileError } from '../../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../../base/limits.ts'
import { IDENTITY, multiplyMatrices, type Mat4 } from '../../../math/mat4.ts'
import { AXES } from '../../../math/vec3.ts'
import { boneColor, type Bone } from '../../../rig/bone.ts'
import type { Id } from '../../../rig/id.ts'
import { targetOf } from './channel-target.ts'
import { readTransform } from './node-transform.ts'
import { nodeName, type NodeTree } from './node-tree.ts'
import { uniqueNames, type Reading } from './reading.ts'

/** Where a node stands in the rig. */
export interface PlacedNode {
  /** Its own bone, or else its parent's. */
  readonly bone: Id | null
  /** From the node's space to that bone's. */
  readonly offset: Mat4
  readonly world: Mat4
  readonly visible: boolean
}

export interface Skeleton {
  /** Still without axes, lengths and capsules. */
  readonly bones: readonly Bone[]
  readonly placed: ReadonlyMap<number, PlacedNode>
}

/** Every node becomes a bone, except a still leaf that holds something and the container that Sinew's export adds. */
export function readSkeleton(reading: Reading, { order, parents, inScene }: NodeTree): Skeleton {
  const { nodes, skins, animations } = reading.json
  const usedSkins = new Set([...inScene].flatMap((node) => nodes[node].skin ?? []))
  const joints = new Set([...usedSkins].flatMap((skin) => skins[skin].joints))
  const targets = animations.flatMap(({ channels }) => channels.map(targetOf))
  const moved = new Set(targets.flatMap((target) => (target && target.path !== 'weights' ? [target.node] : [])))
  const hasLight = (node: number): boolean => nodes[node].extensions?.KHR_lights_punctual !== undefined
  const isEmpty = (node: number): boolean =>
    nodes[node].mesh === undefined && nodes[node].camera === undefined && !hasLight(node)

  const transforms = new Map(order.map((node) => [node, readTransform(reading, nodes[node], nodeName(reading, node))]))
  const boneNodes = order.filter((node) => {
    if (joints.has(node) || moved.has(node)) return true
    const isContainer = nodes[node].extras?.sinew === 'container' && parents[node] < 0
    if (isContainer && sameNumbers(transforms.get(node)?.matrix ?? [], IDENTITY)) return false
    return nodes[node].children.length > 0 || isEmpty(node)
  })
  if (boneNodes.length > LIMITS.bones) throw new FileError(reading.fileName, OVER_LIMIT.bones, 'nodes')
  const names = uniqueNames(boneNodes.map((node) => nodeName(reading, node)))

  const bones: Bone[] = []
  const placed = new Map<number, PlacedNode>()
  for (const [node, { setup, matrix, isSheared }] of transforms) {
    const { camera, extras, extensions } = nodes[node]
    if (camera !== undefined)
      reading.warn('Sinew has no cameras, so those of % were left out.', nodeName(reading, node))
    if (hasLight(node)) reading.warn('Sinew has no lights, so those of % were left out.', nodeName(reading, node))
    const parent = placed.get(parents[node])
    const world = multiplyMatrices(parent?.world ?? IDENTITY, matrix)
    const visible = parent?.visible !== false && extensions?.KHR_node_visibility?.visible !== false
    if (boneNodes[bones.length] !== node) {
      placed.set(node, { bone: parent?.bone ?? null, offset: matrix, world, visible })
      continue
    }
    const [id, name] = [reading.ids.take('bone'), names[bones.length]]
    if (name !== nodeName(reading, node)) reading.warn('Bones need names of their own, so repeats became %.', name)
    if (isSheared) reading.warn('A bone cannot hold a shear, so that in the matrices of % was left out.', name)
    placed.set(node, { bone: id, offset: IDENTITY, world, visible })
    bones.push({
      id,
      name,
      parent: parent?.bone ?? null,
      setup,
      length: 1,
      axis: AXES[1],
      color: boneColor(bones.length),
      deform: extras?.sinew === undefined && (joints.size > 0 ? joints.has(node) : isEmpty(node)),
      capsule: { headRadius: 0, tailRadius: 0 },
      needsSkin: false,
    })
  }
  return { bones, placed }
}
