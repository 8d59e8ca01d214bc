import { AnimationMixer, LoopOnce, Mesh, SkinnedMesh, Vector3 } from 'three'
import { NO_FILES } from '../../../shared/formats/files.ts'
import { readRig, writeRig } from '../../../shared/formats/index.ts'
import { boxDiagonal, boxOf } from '../../../shared/math/box.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { loadInThree } from '../../support/three-player.ts'

/** World xyz for the corners of each triangle, by the name of the mesh's node. */
type Corners = Map<string, number[]>
type Player = (animation: number, time: number) => Corners

async function playInThree(glb: Uint8Array): Promise<Player> {
  const { scene, animations } = await loadInThree(glb)
  const mixer = new AnimationMixer(scene)
  const point = new Vector3()
  return (animation, time) => {
    mixer.stopAllAction()
    if (animation >= 0) mixer.clipAction(animations[animation]).setLoop(LoopOnce, 1).play().clampWhenFinished = true
    mixer.setTime(time)
    scene.updateMatrixWorld(true)
    const corners: Corners = new Map()
    scene.traverse((mesh) => {
      if (!(mesh instanceof Mesh)) return
      if (mesh instanceof SkinnedMesh) mesh.skeleton.update()
      const { count } = mesh.geometry.attributes.position
      const world = new Float64Array(count * 3)
      for (let at = 0; at < count; at++)
        mesh
          .getVertexPosition(at, point)
          .applyMatrix4(mesh.matrixWorld)
          .toArray(world, at * 3)
      const name = mesh.userData.name ?? mesh.parent!.userData.name
      const list = corners.get(name) ?? []
      for (const at of mesh.geometry.index?.array ?? Array(count).keys())
        list.push(world[at * 3], world[at * 3 + 1], world[at * 3 + 2])
      corners.set(name, list)
    })
    return corners
  }
}

function playInSinew(rig: Rig): Player {
  const poser = createPoser(rig)
  return (animation, time) => {
    poser.seek(rig.animations[animation] ?? null, time)
    const corners: Corners = new Map()
    for (const { slot, attachment, vertices } of poser.skin()) {
      if (attachment.kind !== 'mesh') continue
      const { triangles, wedgeVertices } = attachment.surface
      const list: number[] = []
      for (const wedge of triangles)
        for (let axis = 0; axis < 3; axis++) list.push(vertices[wedgeVertices[wedge] * 3 + axis])
      corners.set(slot.name, list)
    }
    return corners
  }
}

/** A triangle may run either way round, as a mirrored one does. */
function largestMiss(wanted: Corners, found: Corners): number {
  if (wanted.size !== found.size) return Infinity
  let largest = 0
  for (const [name, a] of wanted) {
    const b = found.get(name)
    if (b?.length !== a.length) return Infinity
    const miss = (i: number, j: number) =>
      Math.sqrt((a[i] - b[j]) ** 2 + (a[i + 1] - b[j + 1]) ** 2 + (a[i + 2] - b[j + 2]) ** 2)
    for (let at = 0; at < a.length; at += 9) {
      const same = Math.max(miss(at + 3, at + 3), miss(at + 6, at + 6))
      largest = Math.max(largest, miss(at, at), Math.min(same, Math.max(miss(at + 3, at + 6), miss(at + 6, at + 3))))
    }
  }
  return largest
}

/** The rig after a .sinew file, and its export. */
export async function throughProject(rig: Rig) {
  const { bytes } = await writeRig(rig, 'a.sinew')
  const reopened = (await readRig({ name: 'a.sinew', bytes, neighbours: NO_FILES })).rig
  return { reopened, glb: (await writeRig(reopened, 'a.glb')).bytes }
}

/**
 * How far the rig in Sinew, or its export in three.js, strays from the original in three.js, as a share of the model's
 * size. It looks at the setup pose, and at each animation's end and evenly spread times that miss its keys.
 */
export async function largestMissFromOriginal(original: Uint8Array, rig: Rig, exported: Uint8Array, samples = 11) {
  const [theirs, ...ours] = [await playInThree(original), playInSinew(rig), await playInThree(exported)]
  const size = boxDiagonal(boxOf(...theirs(-1, 0).values()))
  const shares = [...Array.from({ length: samples }, (_, step) => (step + 0.371) / samples), 1]
  const moments = rig.animations.flatMap(({ duration }, animation) =>
    shares.map((share) => [animation, share * duration]),
  )
  let largest = 0
  for (const [animation, time] of [[-1, 0], ...moments]) {
    const wanted = theirs(animation, time)
    for (const player of ours) largest = Math.max(largest, largestMiss(wanted, player(animation, time)))
  }
  return largest / size
}
