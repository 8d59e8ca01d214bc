import { Document, type Node } from '@gltf-transform/core'
import { boxDiagonal, boxOf } from '../../math/box.ts'
import { createPoser, type Poser } from '../../pose/poser.ts'
import type { MeshAttachment } from '../../rig/attachment.ts'
import type { Bone } from '../../rig/bone.ts'
import { indexOfId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { listLosses, type ExportedMesh } from './list-losses.ts'
import { hasStillVertices, packWeights } from './pack-weights.ts'
import { writeAnimation } from './write-animations.ts'
import { createMaterialWriter } from './write-materials.ts'
import { writeMesh } from './write-mesh.ts'
import { createSkinWriter, isBoundAtRest, writeSkeleton } from './write-skeleton.ts'

/** A 3D rig whose bones follow nothing but their keys and their parents, as glTF's nodes do. */
export interface PlainRig {
  readonly rig: Rig
  readonly skins: readonly string[]
  /** For a rig that was 2D: its pose with every part switched on, which is the pose that its rigid parts are bound in. */
  readonly flatRest?: Poser
}

export function hasInheritSwitch({ inheritRotation, inheritScale }: Bone): boolean {
  return inheritRotation === false || inheritScale === false
}

/** The bones, the meshes that the setup pose shows with the skins, and the animations. */
export function buildDocument({ rig, skins, flatRest }: PlainRig): { document: Document; warnings: string[] } {
  const poser = createPoser(rig, { skins })
  const shown = poser.skin().filter(({ slot, attachment }) => slot.exported && attachment.exported)
  const exported = shown.flatMap(({ slot, attachment: mesh }): ExportedMesh[] => {
    if (mesh.kind !== 'mesh' || mesh.surface.triangles.length === 0) return []
    const { binding } = mesh
    if (!binding || binding.bones.length === 0) return [{ slot, mesh, weights: null }]
    const listsAll = !flatRest || isBoundAtRest(flatRest, binding)
    const jointOfBone = binding.bones.map(({ bone }, at) => (listsAll ? indexOfId(rig.bones, bone) : at))
    const stillJoint = listsAll ? rig.bones.length : binding.bones.length
    return [{ slot, mesh, listsAll, weights: packWeights(binding.weights, jointOfBone, stillJoint) }]
  })
  const animations = rig.animations.filter((animation) => animation.exported)

  const document = new Document()
  document.getRoot().getAsset().generator = 'Sinew'
  const scene = document.createScene()
  document.getRoot().setDefaultScene(scene)

  // A node that never moves serves as the joint of vertices without weights. Without bones it also gives an empty
  // scene or an empty animation something to hold, since glTF allows neither.
  const needsStillNode =
    exported.some(({ mesh, weights }) => weights && hasStillVertices(mesh.binding?.weights ?? [])) ||
    (rig.bones.length === 0 && (exported.length === 0 || animations.length > 0))
  const joints = writeSkeleton(document, scene, rig, needsStillNode)

  const addMaterial = createMaterialWriter(document, rig)
  const addSkin = createSkinWriter(document, flatRest ?? poser, joints)
  const meshNodes = new Map<MeshAttachment, Node>()
  for (const { slot, mesh, weights, listsAll } of exported) {
    const node = document
      .createNode(slot.name)
      .setMesh(writeMesh(document, rig, mesh, weights?.sets ?? [], addMaterial))
    if (mesh.binding && weights) node.setSkin(addSkin(mesh.binding, listsAll))
    const parent = mesh.binding || slot.bone === null ? scene : joints[indexOfId(rig.bones, slot.bone)]
    parent.addChild(node)
    meshNodes.set(mesh, node)
  }

  const modelSize = boxDiagonal(boxOf(...shown.map(({ vertices }) => vertices))) || 1
  const targets = { poser: flatRest ?? poser, joints, meshNodes, modelSize }
  for (const animation of animations) writeAnimation(document, animation, targets)
  return { document, warnings: listLosses(rig, exported, skins) }
}
