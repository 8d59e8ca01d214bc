import { AnimationMixer, LoopOnce, Mesh, SkinnedMesh, Vector3 } from 'three'
import { modelSizeOf } from '../../../shared/edit/bake/leeway.ts'
import { timeInFile } from '../../../shared/formats/gltf/gltf-difference.ts'
import { nodeNamesOf, withoutLookNumber } from '../../../shared/formats/gltf/mesh-names.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { shapeOf } from '../../../shared/rig/shapes.ts'
import { loadInThree } from '../../support/three-player.ts'

export interface Shown {
  readonly name: string
  readonly mesh: Mesh
  /** Of each triangle, in the world. */
  readonly corners: Vector3[]
}

/** Gives what three.js would draw at a moment, from back to front. A mesh that is a single point is not drawn. */
export async function threePlayer(glb: Uint8Array) {
  const { scene, animations } = await loadInThree(glb)
  const mixer = new AnimationMixer(scene)
  return (animation: string | null, time = 0): Shown[] => {
    mixer.stopAllAction()
    const clip = animations.find(({ name }) => name === animation)
    if (animation !== null && !clip) throw new Error(`The file has no animation named "${animation}".`)
    if (clip) mixer.clipAction(clip).setLoop(LoopOnce, 1).play().clampWhenFinished = true
    mixer.setTime(timeInFile(time))
    scene.updateMatrixWorld(true)
    const shown: Shown[] = []
    scene.traverse((mesh) => {
      if (!(mesh instanceof Mesh)) return
      if (mesh instanceof SkinnedMesh) mesh.skeleton.update()
      const points = Array.from({ length: mesh.geometry.attributes.position.count }, (_, at) =>
        mesh.getVertexPosition(at, new Vector3()).applyMatrix4(mesh.matrixWorld),
      )
      if (points.every((point) => point.distanceTo(points[0]) < 1e-3)) return
      const corners = Array.from(mesh.geometry.index!.array, (at: number) => points[at])
      const name = mesh.userData.name ?? mesh.parent!.userData.name
      // The primitives of one mesh come one after another.
      const known = shown.find((other) => other.name === name)
      if (known) corners.forEach((corner) => known.corners.push(corner))
      else shown.push({ name, mesh, corners })
    })
    return shown.sort((a, b) => a.corners[0].z - b.corners[0].z)
  }
}

/**
 * By attachment name, how far three.js puts a corner from where Sinew does, as a share of the model's size. A mesh that
 * only one of them shows, or in 2D one that is out of order, counts as infinitely far. With physics it looks only at
 * the steps of the simulation.
 */
export async function missesInThree(rig: Rig, glb: Uint8Array, skins: readonly string[] = [], samples = 7) {
  const play = await threePlayer(glb)
  const poser = createPoser(rig, { skins })
  const size = modelSizeOf(poser)
  const isFlat = rig.space === '2d'
  const hasPhysics = rig.constraints.some(({ kind }) => kind === 'physics')
  const shares = [0, ...Array.from({ length: samples }, (_, step) => (step + 0.371) / samples)]
  const moments = rig.animations.flatMap(({ name, duration, exported }) => {
    const times = shares.map((share) => (hasPhysics ? Math.floor(share * duration * 60) / 60 : share * duration))
    return exported ? [...times, duration].map((time) => [name, time] as const) : []
  })
  const misses = new Map<string, number>()
  const note = (name: string, miss: number) => misses.set(name, Math.max(miss, misses.get(name) ?? 0))
  for (const [animation, time] of [[null, 0] as const, ...moments]) {
    if (animation === null) poser.seek(null)
    else poser.seekWithPhysics(animation, time)
    const theirs = play(animation, time)
    let depth = -Infinity
    for (const { attachment, vertices, color } of poser.skin()) {
      const at = theirs.findIndex(({ name }) => withoutLookNumber(name) === nodeNamesOf(rig).get(attachment.id))
      const isPoint = vertices.every((value, index) => Math.abs(value - vertices[index % 3]) < size * 1e-4)
      if (at < 0) {
        if (color[3] >= 0.5 && !isPoint) note(attachment.name, Infinity)
        continue
      }
      const [{ corners }] = theirs.splice(at, 1)
      const { triangles, wedgeVertices } = shapeOf(rig, attachment)!.surface
      if (isFlat && corners[0].z <= depth) note(attachment.name, Infinity)
      depth = corners[0].z
      triangles.forEach((wedge, corner) => {
        const ours = new Vector3().fromArray(vertices, wedgeVertices[wedge] * 3)
        note(attachment.name, (isFlat ? ours.setZ(corners[corner].z) : ours).distanceTo(corners[corner]) / size)
      })
    }
    for (const { name } of theirs) note(name, Infinity)
  }
  return misses
}

export const largestOf = (misses: Map<string, number>) => Math.max(...misses.values())
