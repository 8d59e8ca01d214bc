import { range } from '../base/arrays.ts'
import { isInBindPose, rebaseBinding, rebaseMesh } from '../bind/rebase.ts'
import { IDENTITY, transformPoint, transformVector, type Mat4 } from '../math/mat4.ts'
import { add, addScaled, pointAt, subtract, ZERO, type Vec3 } from '../math/vec3.ts'
import type { Poser } from '../pose/poser.ts'
import type { DeformTimeline } from '../rig/animation.ts'
import type { MeshAttachment } from '../rig/attachment.ts'
import type { Binding } from '../rig/binding.ts'
import type { Id } from '../rig/id.ts'
import { byId, meshById, placementsOf } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { sourceMeshOf } from '../rig/shapes.ts'
import { joinChunks, splitIntoChunks, type Weights } from '../rig/weights.ts'
import { mapDeforms } from './deform-timelines.ts'
import { withAttachment } from './replace.ts'

/** What a 2D mesh, a path, a box and a clipping polygon have in common. */
interface FlatPoints {
  readonly id: Id
  readonly positions: Float32Array
  readonly binding: Binding | null
}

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

/** Whether corrections or deform keys place a 2D mesh's vertices bone by bone, so that new weights would move them. */
export function isPlacedPerBone(rig: Rig, { id, binding }: MeshAttachment): boolean {
  const isOwn = (keyed: Id): boolean => sourceMeshOf(rig, byId(rig.attachments, keyed))?.id === id
  return (
    Boolean(binding?.corrections) ||
    rig.animations.some(({ timelines }) =>
      timelines.some((line) => line.kind === 'deform' && line.per === 'influence' && isOwn(line.attachment)),
    )
  )
}

/** The present deform and the corrections become part of the positions, and the deform keys are measured from there. */
function rebaseFlat(rig: Rig, poser: Poser, mesh: MeshAttachment): Rig {
  const { id, binding, surface } = mesh
  const points = { id, binding, positions: surface.positions }
  const pulls = pullsOf(poser, points)
  const morphs = mesh.morphs.map((morph) => {
    const turned = pulls.flatMap((own, vertex) =>
      own.reduce((sum, { weight, world, inverseBind }) => {
        const inBone = transformVector(inverseBind, pointAt(morph.offsets, vertex))
        return addScaled(sum, transformVector(world, inBone), weight)
      }, ZERO),
    )
    return { ...morph, offsets: Float32Array.from(turned) }
  })
  const amounts = morphs.map((_, index) => poser.morphWeight(id, index))
  const positions = poser
    .verticesOf(id)
    .map((value, at) => morphs.reduce((rest, { offsets }, index) => rest - amounts[index] * offsets[at], value))

  const stays = (value: number, at: number): boolean =>
    Math.abs(value - surface.positions[at]) <= 1e-6 * (1 + Math.abs(value))
  if (binding && isInBindPose(poser, binding) && !isPlacedPerBone(rig, mesh) && positions.every(stays)) return rig
  return withAttachment(rebaseDeforms(rig, poser, points, positions), {
    ...mesh,
    morphs,
    surface: { ...surface, positions },
    binding: binding && withWholeWeights({ ...rebaseBinding(poser, binding), corrections: null }),
  })
}

/** Measures the deform keys of all animations from `rest`, in the world, so that each keeps its shape in this pose. */
export function rebaseDeforms(rig: Rig, poser: Poser, points: FlatPoints, rest: Float32Array): Rig {
  const pair = (values: Float32Array | null | undefined, at: number): Vec3 =>
    values && at >= 0 ? [values[at * 2], values[at * 2 + 1], 0] : ZERO
  return mapDeforms(rig, points.id, (timeline): DeformTimeline => {
    const pulls = pullsOf(poser, points)
    const size = timeline.offsets.length / timeline.keys.times.length
    const offsets = range(timeline.keys.times.length).flatMap((key) => {
      const keyed = timeline.offsets.subarray(key * size, (key + 1) * size)
      const [perVertex, perInfluence] = timeline.per === 'vertex' ? [keyed, null] : [null, keyed]
      return pulls.flatMap((own, vertex) => {
        const point = add(pointAt(points.positions, vertex), pair(perVertex, vertex))
        const placed = own.reduce((sum, { influence, weight, world, inverseBind }) => {
          const offset = add(pair(points.binding?.corrections, influence), pair(perInfluence, influence))
          return addScaled(sum, transformPoint(world, add(transformPoint(inverseBind, point), offset)), weight)
        }, ZERO)
        return subtract(placed, pointAt(rest, vertex)).slice(0, 2)
      })
    })
    return { ...timeline, per: 'vertex', offsets: Float32Array.from(offsets) }
  })
}

/** Imported weights need not sum to 1. Left so, they would go on scaling the vertex about the origin. */
function withWholeWeights(binding: Binding): Binding {
  const { recipe } = binding
  if (recipe.base.kind !== 'imported') return binding
  const base = { ...recipe.base, weights: summingToOne(recipe.base.weights) }
  return { ...binding, weights: summingToOne(binding.weights), recipe: { ...recipe, base } }
}

function summingToOne(weights: Weights): Weights {
  const { starts, bones, values } = joinChunks(weights)
  const scaled = values.slice()
  for (let vertex = 0; vertex < starts.length - 1; vertex++) {
    const own = scaled.subarray(starts[vertex], starts[vertex + 1])
    const total = own.reduce((sum, value) => sum + value, 0)
    if (total > 0 && Math.abs(total - 1) > 1e-7) own.set(own.map((value) => value / total))
  }
  return scaled.every((value, at) => value === values[at])
    ? weights
    : splitIntoChunks({ starts, bones, values: scaled })
}

function pullsOf(poser: Poser, { id, binding, positions }: FlatPoints): Pull[][] {
  const slotBone = binding ? null : (placementsOf(poser.rig).get(id)?.slot.bone ?? null)
  const whole: Pull = {
    influence: -1,
    weight: 1,
    world: slotBone === null ? IDENTITY : poser.boneMatrix(slotBone),
    inverseBind: IDENTITY,
  }
  if (!binding) return range(positions.length / 3).map(() => [whole])
  const { starts, bones, values } = joinChunks(binding.weights)
  const matrices = binding.bones.map(({ bone, inverseBind }) => ({ world: poser.boneMatrix(bone), inverseBind }))
  return range(positions.length / 3).map((vertex) => {
    const influences = range(starts[vertex + 1] - starts[vertex]).map((at) => starts[vertex] + at)
    return influences.length === 0
      ? [whole]
      : influences.map((influence) => ({ influence, weight: values[influence], ...matrices[bones[influence]] }))
  })
}
