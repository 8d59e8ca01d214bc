import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import { uniqueName } from '../../base/words.ts'
import { boneColor, type Bone } from '../../rig/bone.ts'
import type { IdSource } from '../../rig/id.ts'
import type { MeshSource } from './meshes.ts'
import type { FbxNode } from './nodes.ts'
import type { Scene } from './scene.ts'

/**
 * Every node becomes a bone, except for cameras, lights and meshes that nothing depends on: no child, no skin, and
 * no motion of their own that shows. The shapes of the bones are left for `fitBones`.
 */
export function buildBones(
  scene: Scene,
  nodes: readonly FbxNode[],
  meshes: readonly MeshSource[],
  moves: (node: FbxNode) => boolean,
  ids: IdSource,
): Map<FbxNode, Bone> {
  const meshOf = new Map(meshes.map((mesh) => [mesh.node, mesh]))
  const links = new Set(meshes.flatMap(({ skin }) => skin?.clusters.map(({ node }) => node) ?? []))
  const needed = new Set<FbxNode | undefined>(links)
  for (const node of nodes.toReversed()) {
    const mesh = meshOf.get(node)
    const isRigid = mesh !== undefined && !mesh.skin
    if (!mesh && !/Camera|Light/.test(node.model.subkind)) needed.add(node)
    else if (isRigid && !needed.has(node) && moves(node)) needed.add(node)
    if (needed.has(node) || isRigid) needed.add(node.parent)
  }

  const kept = nodes.filter((node) => needed.has(node))
  if (kept.length > LIMITS.bones) throw scene.error(kept[LIMITS.bones].model, OVER_LIMIT.bones)
  const taken = new Set(kept.map(({ model }) => model.name))
  const given = new Set<string>([''])
  const bones = new Map<FbxNode, Bone>()
  for (const node of kept) {
    const wanted = node.model.name
    const name = given.has(wanted) ? uniqueName(wanted || 'bone', taken) : wanted
    taken.add(name)
    given.add(name)
    bones.set(node, {
      id: ids.take('bone'),
      name,
      parent: (node.parent && bones.get(node.parent)?.id) ?? null,
      setup: node.setup,
      length: 0,
      axis: [0, 1, 0],
      color: boneColor(bones.size),
      deform: links.size > 0 ? links.has(node) : !meshOf.has(node),
      capsule: { headRadius: 0, tailRadius: 0 },
      needsSkin: false,
    })
  }
  return bones
}
