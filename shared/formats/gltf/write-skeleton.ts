import type { Document, Node, Scene, Skin } from '@gltf-transform/core'
import { range, sameNumbers } from '../../base/arrays.ts'
import { uniqueName } from '../../base/words.ts'
import { IDENTITY, invertMatrix, type Mat4 } from '../../math/mat4.ts'
import { normalizeQuat } from '../../math/quat.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Binding } from '../../rig/binding.ts'
import type { Id } from '../../rig/id.ts'
import { indexOfId, namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { addAccessor } from './accessors.ts'

/**
 * A node per bone, in the order of `rig.bones`. Several roots get a container node, because the joints of a skin need
 * a common root. With `forceContainer` there is one in any case, and it comes last in the list.
 */
export function writeSkeleton(document: Document, scene: Scene, rig: Rig, forceContainer: boolean): Node[] {
  const nodes = rig.bones.map(({ name, setup, deform }) => {
    const node = document.createNode(name)
    // Every bone is listed as a joint, so this is how the reader tells those that do not deform.
    if (!deform) node.setExtras({ sinew: 'control' })
    if (setup.space === '2d') return node
    return node
      .setTranslation([...setup.position])
      .setRotation([...normalizeQuat(setup.rotation)])
      .setScale([...setup.scale])
  })
  const roots: Node[] = []
  rig.bones.forEach(({ parent }, index) => {
    if (parent === null) roots.push(nodes[index])
    else nodes[indexOfId(rig.bones, parent)].addChild(nodes[index])
  })
  if (roots.length <= 1 && !forceContainer) {
    for (const root of roots) scene.addChild(root)
    return nodes
  }
  const container = document.createNode(uniqueName('Armature', new Set([...namesOf(rig.bones), ...namesOf(rig.slots)])))
  container.setExtras({ sinew: 'container' })
  for (const root of roots) container.addChild(root)
  scene.addChild(container)
  return forceContainer ? [...nodes, container] : nodes
}

export type SkinWriter = (binding: Binding, listsAll?: boolean) => Skin

/** Whether the binding's matrices are the very ones that a skin of the poser's pose has. */
export function isBoundAtRest(poser: Poser, { bones }: Binding): boolean {
  return bones.every(({ bone, inverseBind }) => sameNumbers(inverseBind, inverseAtRest(poser, bone)))
}

export function inverseAtRest(poser: Poser, bone: Id): Mat4 {
  return invertMatrix(poser.boneMatrix(bone)) ?? IDENTITY
}

/**
 * A skin lists all the joints, so that importers build one whole skeleton, and meshes bound in the same pose share it.
 * `poser` shows the setup pose, which stands in for the bones that a mesh is not bound to. Where scores of meshes have
 * a bind pose each, as in 2D, a skin can list just the binding's bones, and then the joint that stands still.
 */
export function createSkinWriter(document: Document, poser: Poser, joints: readonly Node[]): SkinWriter {
  const { bones } = poser.rig
  const setup = new Float32Array(joints.length * 16)
  joints.forEach((_, index) =>
    setup.set(index < bones.length ? inverseAtRest(poser, bones[index].id) : IDENTITY, index * 16),
  )
  const skins: { matrices: Float32Array; listed: readonly number[]; skin: Skin }[] = []

  return (binding, listsAll = true) => {
    const own = binding.bones.map(({ bone }) => indexOfId(bones, bone))
    const listed = listsAll ? range(joints.length) : [...own, ...range(joints.length).slice(bones.length)]
    const matrices = listsAll ? setup.slice() : Float32Array.from(listed.flatMap(() => IDENTITY))
    binding.bones.forEach(({ inverseBind }, bound) => {
      // The bottom row has no effect in Sinew, and glTF insists on its exact values.
      const values = inverseBind.map((value, at) => (at % 4 === 3 ? IDENTITY[at] : value))
      matrices.set(values, (listsAll ? own[bound] : bound) * 16)
    })
    const known = skins.find((other) => sameNumbers(other.listed, listed) && sameNumbers(other.matrices, matrices))
    if (known) return known.skin
    const skin = document.createSkin().setInverseBindMatrices(addAccessor(document, 'MAT4', matrices))
    for (const joint of listed) skin.addJoint(joints[joint])
    skins.push({ matrices, listed, skin })
    return skin
  }
}
