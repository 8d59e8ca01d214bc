import { AnimationMixer, LoopOnce, Mesh, SkinnedMesh, Texture, Vector3, type Object3D } from 'three'
import { GLTFLoader, type GLTF } from 'three/examples/jsm/loaders/GLTFLoader.js'
import { boxDiagonal, boxOf } from '../../shared/math/box.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import type { Rig } from '../../shared/rig/rig.ts'

/** Loads a .glb with three.js's own loader. Node cannot decode images, so textures are blank. */
export function loadInThree(glb: Uint8Array): Promise<GLTF> {
  const loader = new GLTFLoader().register(() => ({ name: 'blank', loadTexture: () => Promise.resolve(new Texture()) }))
  return loader.parseAsync(new Uint8Array(glb).buffer, '')
}

/** The three.js meshes of a slot, one per primitive. three.js renames nodes, and keeps the file's name aside. */
function meshesOfSlot(gltf: GLTF, slotName: string): Mesh[] {
  const { nodes } = gltf.parser.json as { nodes: { name: string; mesh?: number }[] }
  const index = nodes.findIndex((node) => node.name === slotName && node.mesh !== undefined)
  if (index < 0) throw new Error(`The file has no mesh node named "${slotName}".`)
  const meshes: Mesh[] = []
  gltf.scene.traverse((object: Object3D) => {
    if (object instanceof Mesh && gltf.parser.associations.get(object)?.meshes === nodes[index].mesh)
      meshes.push(object)
  })
  return meshes
}

/** Where three.js puts the corner of each triangle, in the order of the file. */
function* cornersOf(meshes: Mesh[]): Generator<Vector3> {
  const point = new Vector3()
  for (const mesh of meshes) {
    if (mesh instanceof SkinnedMesh) mesh.skeleton.update()
    for (const index of mesh.geometry.index!.array)
      yield mesh.getVertexPosition(index, point).applyMatrix4(mesh.matrixWorld)
  }
}

/**
 * Plays the export with three.js's mixer beside Sinew's poser, at evenly spread times that miss the keys and at both
 * ends. Gives the largest distance between the two for any corner of any triangle, as a share of the model's size.
 */
export async function largestMissInThree(rig: Rig, glb: Uint8Array, animationName: string | null, samples = 37) {
  const gltf = await loadInThree(glb)
  const poser = createPoser(rig)
  const size = boxDiagonal(boxOf(...poser.skin().map(({ vertices }) => vertices)))
  const duration = rig.animations.find(({ name }) => name === animationName)?.duration ?? 0
  const mixer = new AnimationMixer(gltf.scene)
  const clip = gltf.animations.find(({ name }) => name === animationName)
  if (animationName !== null && !clip) throw new Error(`The file has no animation named "${animationName}".`)
  const action = clip && mixer.clipAction(clip).setLoop(LoopOnce, 1)
  if (action) action.clampWhenFinished = true

  const between = Array.from({ length: clip ? samples : 0 }, (_, step) => ((step + 0.371) / samples) * duration)
  const ours = new Vector3()
  let largest = 0
  for (const time of [0, ...between, duration]) {
    action?.reset().play()
    mixer.setTime(time)
    gltf.scene.updateMatrixWorld(true)
    poser.seek(animationName, time)
    for (const { slot, attachment, vertices } of poser.skin()) {
      if (attachment.kind !== 'mesh' || attachment.surface.triangles.length === 0) continue
      const { triangles, wedgeVertices } = attachment.surface
      let corner = 0
      for (const theirs of cornersOf(meshesOfSlot(gltf, slot.name))) {
        largest = Math.max(largest, theirs.distanceTo(ours.fromArray(vertices, wedgeVertices[triangles[corner++]] * 3)))
      }
      if (corner !== triangles.length) throw new Error(`"${slot.name}" has ${corner} corners, not ${triangles.length}.`)
    }
  }
  return largest / size
}
