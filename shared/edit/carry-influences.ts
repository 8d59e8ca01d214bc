import { byId, type BoundMesh } from '../rig/queries.ts'
import type { Binding } from '../rig/binding.ts'
import type { Rig } from '../rig/rig.ts'
import { joinChunks } from '../rig/weights.ts'
import { mapDeforms } from './deform-timelines.ts'
import { withAttachment } from './replace.ts'

/**
 * Puts a mesh with new weights on the same vertices into the rig. What is stored per influence, the corrections and some
 * deform keys, stays with its vertex and bone; a new influence starts without any.
 */
export function withWeights(rig: Rig, mesh: BoundMesh): Rig {
  const old = byId(rig.attachments, mesh.id)
  const before = old.kind === 'mesh' ? old.binding : null
  if (rig.space === '3d' || !before || before.weights === mesh.binding.weights) return withAttachment(rig, mesh)

  const sources = matchInfluences(before, mesh.binding)
  const oldCount = joinChunks(before.weights).bones.length
  const carry = (pairs: Float32Array): Float32Array => {
    const runs = oldCount === 0 ? 0 : pairs.length / (2 * oldCount)
    return Float32Array.from({ length: runs * sources.length * 2 }, (_, at) => {
      const source = sources[(at >> 1) % sources.length]
      return source < 0 ? 0 : pairs[(Math.floor((at >> 1) / sources.length) * oldCount + source) * 2 + (at & 1)]
    })
  }
  const carried = mapDeforms(rig, mesh.id, (timeline) =>
    timeline.per === 'influence' ? { ...timeline, offsets: carry(timeline.offsets) } : timeline,
  )
  const corrections = mesh.binding.corrections && carry(mesh.binding.corrections)
  return withAttachment(carried, { ...mesh, binding: { ...mesh.binding, corrections } })
}

/** For each new influence, the old one of the same vertex and bone, or −1. */
function matchInfluences(before: Binding, after: Binding): Int32Array {
  const [old, next] = [joinChunks(before.weights), joinChunks(after.weights)]
  const sources = new Int32Array(next.bones.length).fill(-1)
  for (let vertex = 0; vertex < next.starts.length - 1; vertex++) {
    for (let at = next.starts[vertex]; at < next.starts[vertex + 1]; at++) {
      for (let source = old.starts[vertex]; source < old.starts[vertex + 1]; source++) {
        if (before.bones[old.bones[source]].bone === after.bones[next.bones[at]].bone) sources[at] = source
      }
    }
  }
  return sources
}
