import { Document, type Node } from '@gltf-transform/core'
import { boxDiagonal, boxOf } from '../../math/box.ts'
import { createPoser } from '../../pose/poser.ts'
import type { MeshAttachment } from '../../rig/attachment.ts'
import { indexOfId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { listLosses, type ExportedMesh } from './list-losses.ts'
import { hasStillVertices, packWeights } from './pack-weights.ts'
import { writeAnimation } from './write-animations.ts'
import { createMaterialWriter } from './write-materials.ts'
import { writeMesh } from './write-mesh.ts'
import { createSkinWriter, writeSkeleton } from './write-skeleton.ts'

/** The bones, the meshes that the setup pose shows with these skins, and the animations. */
export function buildDocument(rig: Rig, skins: readonly string[]): { document: Document; warnings: string[] } {
  const poser = createPoser(rig, { skins })
  const shown = poser.skin().filter(({ slot, attachment }) => slot.exported && attachment.exported)
  const exported = shown.flatMap(({ slot, attachment: mesh }): ExportedMesh[] => {
    if (mesh.kind !== 'mesh' || mesh.surface.triangles.length === 0) return []
    const { binding } = mesh
    const jointOfBone = binding?.bones.map(({ bone }) => indexOfId(rig.bones, bone)) ?? []
    const isSkinned = binding && jointOfBone.length > 0
    return [{ slot, mesh, weights: isSkinned ? packWeights(binding.weights, jointOfBone, rig.bones.length) : null }]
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
  const addSkin = createSkinWriter(document, poser, joints)
  const meshNodes = new Map<MeshAttachment, Node>()
  for (const { slot, mesh, weights } of exported) {
    const node = document
      .createNode(slot.name)
      .setMesh(writeMesh(document, rig, mesh, weights?.sets ?? [], addMaterial))
    if (mesh.binding && weights) node.setSkin(addSkin(mesh.binding))
    const parent = mesh.binding || slot.bone === null ? scene : joints[indexOfId(rig.bones, slot.bone)]
    parent.addChild(node)
    meshNodes.set(mesh, node)
  }

  const modelSize = boxDiagonal(boxOf(...shown.map(({ vertices }) => vertices))) || 1
  for (const animation of animations) writeAnimation(document, animation, { poser, joints, meshNodes, modelSize })
  return { document, warnings: listLosses(rig, exported, skins) }
}
