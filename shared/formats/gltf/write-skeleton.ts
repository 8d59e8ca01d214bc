import type { Document, Node, Scene, Skin } from '@gltf-transform/core'
import { sameNumbers } from '../../base/arrays.ts'
import { uniqueName } from '../../base/words.ts'
import { IDENTITY, invertMatrix } from '../../math/mat4.ts'
import { normalizeQuat } from '../../math/quat.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Binding } from '../../rig/binding.ts'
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

export type SkinWriter = (binding: Binding) => Skin

/**
 * Every skin lists all the joints, so that importers build one whole skeleton, and meshes bound in the same pose
 * share a skin. `poser` shows the setup pose, which stands in for the bones that a mesh is not bound to.
 */
export function createSkinWriter(document: Document, poser: Poser, joints: readonly Node[]): SkinWriter {
  const { bones } = poser.rig
  const setup = new Float32Array(joints.length * 16)
  joints.forEach((_, index) => {
    const inverse = index < bones.length ? invertMatrix(poser.boneMatrix(bones[index].id)) : undefined
    setup.set(inverse ?? IDENTITY, index * 16)
  })
  const skins: { matrices: Float32Array; skin: Skin }[] = []

  return (binding) => {
    const matrices = setup.slice()
    for (const { bone, inverseBind } of binding.bones) {
      // The bottom row has no effect in Sinew, and glTF insists on its exact values.
      matrices.set(
        inverseBind.map((value, at) => (at % 4 === 3 ? IDENTITY[at] : value)),
        indexOfId(bones, bone) * 16,
      )
    }
    const known = skins.find((other) => sameNumbers(other.matrices, matrices))
    if (known) return known.skin
    const skin = document.createSkin().setInverseBindMatrices(addAccessor(document, 'MAT4', matrices))
    for (const joint of joints) skin.addJoint(joint)
    skins.push({ matrices, skin })
    return skin
  }
}
