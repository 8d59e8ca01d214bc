import { count, countVertices } from '../base/words.ts'
import type { MeshAttachment } from '../rig/attachment.ts'
import { byId, findById, placementsOf, vertexCountOf } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'

/** How the mesh is bound, in a few words: "12 anchors, then capsules". */
export function describeBinding(rig: Rig, mesh: MeshAttachment): string {
  const { binding } = mesh
  if (!binding) {
    const bone = findById(rig.bones, placementsOf(rig).get(mesh.id)?.slot.bone ?? null)
    return bone ? `Hangs on "${bone.name}"` : 'Not bound'
  }
  const { base, anchors } = binding.recipe
  const baseWords =
    base.kind === 'rigid'
      ? `rigid on "${byId(rig.bones, base.bone).name}"`
      : { auto: 'automatic weights', capsules: 'capsules', imported: 'imported weights' }[base.kind]
  const anchorCount = anchors.filter((anchor) => anchor.enabled).length
  if (anchorCount === 0) return baseWords[0].toUpperCase() + baseWords.slice(1)
  const byBase = vertexCountOf(mesh) - binding.coverage.anchoredCount - binding.coverage.uncovered.length
  return count(anchorCount, 'anchor') + (byBase > 0 ? `; ${baseWords} for ${countVertices(byBase)} outside them` : '')
}

/** What became of the vertices that no zone covers; undefined when there are none. */
export function describeUncovered({ binding }: MeshAttachment): string | undefined {
  const amount = binding?.coverage.uncovered.length ?? 0
  if (!binding || amount === 0) return undefined
  const s = amount === 1 ? 's' : ''
  const fate = binding.recipe.uncovered === 'nearest' ? `follow${s} the nearest bone` : `stay${s} still`
  return `${countVertices(amount)} in no zone ${fate}`
}
