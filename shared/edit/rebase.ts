import { range } from '../base/arrays.ts'
import { rebaseBinding, rebaseMesh } from '../bind/rebase.ts'
import { IDENTITY, transformPoint, transformVector, type Mat4 } from '../math/mat4.ts'
import { add, addScaled, pointAt, subtract, ZERO, type Vec3 } from '../math/vec3.ts'
import type { Poser } from '../pose/poser.ts'
import type { DeformTimeline } from '../rig/animation.ts'
import type { MeshAttachment } from '../rig/attachment.ts'
import type { Id } from '../rig/id.ts'
import { meshById, placementsOf, vertexCountOf } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { joinChunks } from '../rig/weights.ts'
import { mapDeforms } from './deform-timelines.ts'
import { withAttachment } from './replace.ts'

/** One bone's pull on one vertex of a 2D mesh. */
interface Pull {
  readonly influence: number
  readonly weight: number
  readonly world: Mat4
  readonly inverseBind: Mat4
}

/**
 * Makes the poser's pose the mesh's bind pose and the world its bind space, so that nothing moves in that pose. The
 * weights are kept. A mesh without a binding ends up in world space, and must be bound at once.
 */
export function rebase(rig: Rig, poser: Poser, id: Id): Rig {
  const mesh = meshById(poser.rig, id)
  return rig.space === '3d' ? withAttachment(rig, rebaseMesh(poser, mesh)) : rebaseFlat(rig, poser, mesh)
}

/** The present deform and the corrections become part of the positions, and the deform keys are measured from there. */
function rebaseFlat(rig: Rig, poser: Poser, mesh: MeshAttachment): Rig {
  const { binding, surface } = mesh
  const pulls = pullsOf(poser, mesh)
  const pair = (values: Float32Array | null | undefined, at: number): Vec3 =>
    values ? [values[at * 2], values[at * 2 + 1], 0] : ZERO
  // Imported weights need not sum to 1, and they go on scaling the vertex afterwards.
  const totals = pulls.map((own) => own.reduce((sum, { weight }) => sum + weight, 0) || 1)
  const shown = poser.verticesOf(mesh.id)
  const positions = shown.map((value, at) => value / totals[Math.floor(at / 3)])

  const rebaseKeys = (timeline: DeformTimeline): DeformTimeline => {
    const size = timeline.offsets.length / timeline.keys.times.length
    const offsets = range(timeline.keys.times.length).flatMap((key) => {
      const keyed = timeline.offsets.subarray(key * size, (key + 1) * size)
      return pulls.flatMap((own, vertex) => {
        const point = add(pointAt(surface.positions, vertex), timeline.per === 'vertex' ? pair(keyed, vertex) : ZERO)
        const placed = own.reduce((sum, { influence, weight, world, inverseBind }) => {
          const offset =
            influence < 0
              ? ZERO
              : add(pair(binding?.corrections, influence), timeline.per === 'influence' ? pair(keyed, influence) : ZERO)
          const inWorld = add(transformPoint(world, transformPoint(inverseBind, point)), transformVector(world, offset))
          return addScaled(sum, inWorld, weight / totals[vertex])
        }, ZERO)
        return subtract(placed, pointAt(positions, vertex)).slice(0, 2)
      })
    })
    return { ...timeline, per: 'vertex', offsets: Float32Array.from(offsets) }
  }
  return withAttachment(mapDeforms(rig, mesh.id, rebaseKeys), {
    ...mesh,
    surface: { ...surface, positions },
    binding: binding && { ...rebaseBinding(poser, binding), corrections: null },
  })
}

function pullsOf(poser: Poser, mesh: MeshAttachment): Pull[][] {
  const { binding } = mesh
  const slotBone = binding ? null : (placementsOf(poser.rig).get(mesh.id)?.slot.bone ?? null)
  const whole: Pull = {
    influence: -1,
    weight: 1,
    world: slotBone === null ? IDENTITY : poser.boneMatrix(slotBone),
    inverseBind: IDENTITY,
  }
  if (!binding) return range(vertexCountOf(mesh)).map(() => [whole])
  const { starts, bones, values } = joinChunks(binding.weights)
  const matrices = binding.bones.map(({ bone, inverseBind }) => ({ world: poser.boneMatrix(bone), inverseBind }))
  return range(vertexCountOf(mesh)).map((vertex) => {
    const influences = range(starts[vertex + 1] - starts[vertex]).map((at) => starts[vertex] + at)
    return influences.length === 0
      ? [whole]
      : influences.map((influence) => ({ influence, weight: values[influence], ...matrices[bones[influence]] }))
  })
}
