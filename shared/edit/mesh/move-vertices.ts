import { range, sameNumbers } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import { resolve } from '../../bind/create-binding.ts'
import { IDENTITY, multiplyMatrices, transformVector } from '../../math/mat4.ts'
import type { Poser } from '../../pose/poser.ts'
import { pathLengthsOf } from '../parts/path-lengths.ts'
import type { DeformTimeline } from '../../rig/animation.ts'
import type { Attachment } from '../../rig/attachment.ts'
import type { Binding } from '../../rig/binding.ts'
import type { Id } from '../../rig/id.ts'
import { pointCountOf } from '../../rig/integrity-attachments.ts'
import { byId, isBoundMesh, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { joinChunks } from '../../rig/weights.ts'
import { withWeights } from '../carry-influences.ts'
import { withTimeline } from '../key-values.ts'
import { poseAt, SETUP, type Moment } from '../moment.ts'
import { requireNumbers, withAttachment } from '../replace.ts'
import { findDeform, keyOwnerOf, restingDeform, sampleDeform, setDeformKey } from './deform-keys.ts'

/** An attachment with vertices of its own. */
type Shaped = Extract<Attachment, { readonly binding: Binding | null }>

/** A vertex that moves into other zones gets other weights, which move it again. This many rounds settle it. */
const SETTLING_ROUNDS = 3

/**
 * Puts each vertex of a 2D mesh, linked mesh, path, clipping or box at a world xyz, as `poseAt` shows it: in the setup
 * shape, or as a deform key in an animation. A linked mesh changes its source's shape, and its keys if it follows them.
 */
export function moveVertices(rig: Rig, id: Id, worldPositions: Float32Array, moment: Moment = SETUP): Rig {
  const shaped = shapedOf(rig, id)
  if (worldPositions.length !== pointCountOf(shaped) * 3) throw new RangeError('Each vertex needs one xyz.')
  requireNumbers(worldPositions, "the vertices' places")
  if (moment.animation !== null) return keyVertices(rig, id, worldPositions, moment)

  let moved = reshape(rig, id, worldPositions, moment)
  for (let round = 0; round < SETTLING_ROUNDS && moved !== rig; round++) {
    const mesh = byId(moved.attachments, shaped.id)
    if (!isBoundMesh(mesh)) break
    const solved = resolve(moved.bones, mesh)
    moved = withWeights(moved, solved)
    if (solved.binding.weights === mesh.binding.weights) break
    moved = reshape(moved, id, worldPositions, moment)
  }
  return moved
}

/** Keys the setup shape at this moment, for all the vertices or only some. */
export function resetDeform(rig: Rig, id: Id, moment: Moment, vertices?: Iterable<number>): Rig {
  const { binding } = shapedOf(rig, id)
  const old = findDeform(rig, id, moment)
  if (!old) return rig
  const shown = sampleDeform(old, moment.time)
  const offsets = vertices ? shown.slice() : new Float32Array(shown.length)
  const starts = old.per === 'influence' && binding ? joinChunks(binding.weights).starts : undefined
  for (const vertex of vertices ?? []) {
    offsets.fill(0, 2 * (starts?.[vertex] ?? vertex), 2 * (starts?.[vertex + 1] ?? vertex + 1))
  }
  return sameNumbers(offsets, shown) ? rig : withTimeline(rig, moment, old, setDeformKey(old, moment.time, offsets))
}

function shapedOf(rig: Rig, id: Id): Shaped {
  const own = byId(rig.attachments, id)
  const shaped = own.kind === 'linkedMesh' ? byId(rig.attachments, own.source) : own
  if (rig.space === '3d') throw new EditError('Only the vertices of a 2D rig can be moved.')
  if (!('binding' in shaped)) throw new EditError(`"${own.name}" has no vertices to move.`)
  return shaped
}

function reshape(rig: Rig, id: Id, wanted: Float32Array, moment: Moment): Rig {
  const shaped = shapedOf(rig, id)
  const shifts = shiftsTo(poseAt(rig, moment), id, wanted)
  const before = shaped.kind === 'mesh' ? shaped.surface.positions : shaped.positions
  const positions = before.map((value, at) => (at % 3 === 2 ? value : value + shifts[at - Math.floor(at / 3)]))
  if (sameNumbers(positions, before)) return rig
  if (shaped.kind === 'mesh') return withAttachment(rig, { ...shaped, surface: { ...shaped.surface, positions } })
  if (shaped.kind === 'path') return withAttachment(rig, { ...shaped, positions, lengths: pathLengthsOf(wanted) })
  return withAttachment(rig, { ...shaped, positions })
}

function keyVertices(rig: Rig, id: Id, wanted: Float32Array, moment: Moment): Rig {
  const shaped = shapedOf(rig, id)
  const poser = poseAt(rig, moment)
  const shifts = shiftsTo(poser, id, wanted)
  if (shifts.every((shift) => shift === 0)) return rig
  const old = findDeform(rig, id, moment)
  const timeline = old ?? restingDeform(keyOwnerOf(rig, id), pointCountOf(shaped))
  // A poser deforms only what its slot shows, so the shifts of a hidden attachment are measured from its setup shape.
  const slot = placementsOf(rig).get(id)?.slot
  const inSlot = slot && poser.attachmentIn(slot.id)
  const offsets = sampleDeform(timeline, moment.time)
  if (!inSlot || keyOwnerOf(rig, inSlot.id) !== timeline.attachment) offsets.fill(0)
  addShifts(offsets, timeline.per, shaped.binding, shifts)
  return withTimeline(rig, moment, old, setDeformKey(timeline, moment.time, offsets))
}

function addShifts(offsets: Float32Array, per: DeformTimeline['per'], binding: Binding | null, shifts: number[]): void {
  if (per === 'vertex' || !binding) {
    offsets.forEach((_, at) => (offsets[at] += shifts[at]))
    return
  }
  const { starts, bones } = joinChunks(binding.weights)
  for (let vertex = 0; vertex < starts.length - 1; vertex++) {
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
      const [x, y] = transformVector(binding.bones[bones[at]].inverseBind, [
        shifts[vertex * 2],
        shifts[vertex * 2 + 1],
        0,
      ])
      offsets[at * 2] += x
      offsets[at * 2 + 1] += y
    }
  }
}

/** Per vertex, the xy in the space of its position that takes it from where it is shown to where it is wanted. */
function shiftsTo(poser: Poser, id: Id, wanted: Float32Array): number[] {
  const { binding, name } = shapedOf(poser.rig, id)
  const slotBone = binding ? null : (placementsOf(poser.rig).get(id)?.slot.bone ?? null)
  const whole = slotBone === null ? IDENTITY : poser.boneMatrix(slotBone)
  const skins = binding?.bones.map(({ bone, inverseBind }) => multiplyMatrices(poser.boneMatrix(bone), inverseBind))
  const influences = binding && joinChunks(binding.weights)
  const blended = (vertex: number, cell: number): number => {
    if (!skins || !influences || influences.starts[vertex] === influences.starts[vertex + 1]) return whole[cell]
    const { starts, bones, values } = influences
    let sum = 0
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) sum += values[at] * skins[bones[at]][cell]
    return sum
  }
  const shown = poser.verticesOf(id)
  return range(shown.length / 3).flatMap((vertex) => {
    const [x, y] = [0, 1].map((axis) => wanted[vertex * 3 + axis] - shown[vertex * 3 + axis])
    if (x === 0 && y === 0) return [0, 0]
    const [xx, xy, yx, yy] = [0, 1, 4, 5].map((cell) => blended(vertex, cell))
    const area = xx * yy - xy * yx
    if (Math.abs(area) < 1e-9) throw new EditError(`"${name}" is scaled to nothing here. Choose another pose.`)
    return [(yy * x - yx * y) / area, (xx * y - xy * x) / area]
  })
}
