import { resolve } from '../../shared/bind/create-binding.ts'
import { bindAutomatically } from '../../shared/edit/auto/bind-auto.ts'
import { withAttachment } from '../../shared/edit/replace.ts'
import { meshById, vertexCountOf } from '../../shared/rig/queries.ts'
import { influencesOf, WeightsBuilder } from '../../shared/rig/weights.ts'
import { boneAlongX, rigOf, tubeMesh } from './arm-rig.ts'

/** `change` gives a vertex other weights, as [bound bone, value] pairs. */
export function planted(rig, id, change) {
  const mesh = meshById(rig, id)
  const builder = new WeightsBuilder()
  for (let vertex = 0; vertex < vertexCountOf(mesh); vertex++) {
    const own = influencesOf(mesh.binding.weights, vertex).map(({ bone, value }) => [bone, value])
    for (const [bone, value] of change(vertex, own) ?? own) builder.add(bone, value)
    builder.endVertex()
  }
  const base = { kind: 'imported', weights: builder.finish() }
  return withAttachment(rig, resolve(rig.bones, mesh, { ...mesh.binding.recipe, base, uncovered: 'still' }))
}

/** Five bones, 10 long, in the tube "tail", whose vertex 4x lies at x. */
export function tailRig() {
  const bones = [0, 1, 2, 3, 4].map((at) => boneAlongX(`b${at}`, at ? `b${at - 1}` : null, [at ? 10 : 0, 0, 0]))
  return bindAutomatically(rigOf(bones, tubeMesh('tail', { length: 50, rings: 51 }))).rig
}

/** Vertex 20 of the tail, on its first bone, follows the last. */
export const strayRig = () => planted(tailRig(), 'tail', (vertex) => (vertex === 20 ? [[4, 1]] : undefined))
