import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import type { AutoInput } from '../../../shared/bind/auto/solve-auto.ts'
import { readRig } from '../../../shared/formats/index.ts'
import { transformPoint } from '../../../shared/math/mat4.ts'
import { scale, ZERO } from '../../../shared/math/vec3.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import { findById, isBoundMesh } from '../../../shared/rig/queries.ts'
import { influencesOf, type Influence } from '../../../shared/rig/weights.ts'

/** The corpus lies beside the project, or where SINEW_CORPUS says. */
export const CORPUS = process.env.SINEW_CORPUS ?? join(import.meta.dirname, '../../../../shared/corpus')

export interface Model {
  readonly name: string
  /** Welded, as Blender was given it. */
  readonly input: AutoInput
  /** The file's own weights, which the solver never sees. */
  readonly reference: Influence[][]
}

export async function loadModel(path: string): Promise<Model> {
  const neighbours = { list: async () => [], read: async () => undefined }
  const { rig } = await readRig({ name: basename(path), bytes: readFileSync(path), neighbours })
  const poser = createPoser(rig)
  const meshes = rig.attachments.filter(isBoundMesh).filter(({ binding }) => binding.recipe.base.kind === 'imported')
  const numbers = new Map<string, number>()
  const positions: number[] = []
  const triangles: number[] = []
  const named: { id: string; value: number }[][] = []
  for (const { id, surface, binding } of meshes) {
    const world = poser.verticesOf(id)
    const welded = Array.from({ length: world.length / 3 }, (_, vertex) => {
      const point = [...world.subarray(vertex * 3, vertex * 3 + 3)]
      const key = point.map((value) => Math.round(value * 1e5)).join()
      if (!numbers.has(key)) {
        numbers.set(key, named.length)
        positions.push(...point)
        named.push(
          influencesOf(binding.weights, vertex).map(({ bone, value }) => ({ id: binding.bones[bone].bone, value })),
        )
      }
      return numbers.get(key)!
    })
    for (const wedge of surface.triangles) triangles.push(welded[surface.wedgeVertices[wedge]])
  }
  const carrying = new Set(named.flat().map(({ id }) => id))
  const used = rig.bones.filter(({ id }) => carrying.has(id))
  const indexOf = (id: string | null) => used.findIndex((bone) => bone.id === id)
  const bones = used.map(({ id, axis, length, parent }) => {
    while (parent !== null && !carrying.has(parent)) parent = findById(rig.bones, parent)!.parent
    const world = poser.boneMatrix(id)
    return {
      head: transformPoint(world, ZERO),
      tail: transformPoint(world, scale(axis, length)),
      parent: indexOf(parent),
    }
  })
  return {
    name: basename(path),
    input: {
      positions: Float32Array.from(positions),
      triangles: Uint32Array.from(triangles),
      isFlat: false,
      bones,
      maxInfluences: 4,
    },
    reference: named.map((list) => list.map(({ id, value }) => ({ bone: indexOf(id), value }))),
  }
}
