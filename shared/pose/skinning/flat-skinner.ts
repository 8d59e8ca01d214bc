import type { Morph } from '../../rig/attachment.ts'
import { byId } from '../../rig/queries.ts'
import type { Layout } from '../layout.ts'
import type { Pose } from '../pose.ts'
import { NO_BONE, shapeOf, type FlatShape } from './flat-shape.ts'

/** Moves one 2D attachment with its bones. */
export class FlatSkinner {
  private readonly shape: FlatShape
  /** Per influence, where its bone's matrix starts. Null when the slot's bone moves it all. */
  private readonly matrixStarts: Int32Array | null
  private readonly slotMatrixStart: number
  private readonly morphs: readonly Morph[]
  private readonly morphsAt: number
  private moved: Float64Array | null = null

  /** `matrices` has 16 numbers per bone, and then the instance's. `slot` is −1 for an attachment that is in no skin. */
  constructor(
    private readonly layout: Layout,
    private readonly attachment: number,
    private readonly slot: number,
    private readonly matrices: Float64Array,
  ) {
    const { rig } = layout
    const own = rig.attachments[attachment]
    const source = own.kind === 'linkedMesh' ? byId(rig.attachments, own.source) : own
    const startOf = (bone: number): number => (bone < 0 ? rig.bones.length : bone) * 16
    this.shape = shapeOf(rig, own)
    const bound = this.shape.binding?.bones.map(({ bone }) => layout.boneIndex(bone))
    this.matrixStarts = bound ? this.shape.bones.map((bone) => startOf(bone === NO_BONE ? -1 : bound[bone])) : null
    this.slotMatrixStart = startOf(slot < 0 ? -1 : layout.slotBones[slot])
    this.morphs = source.kind === 'mesh' ? source.morphs : []
    this.morphsAt = this.morphs.length > 0 ? layout.morphsAt(rig.attachments.indexOf(source)) : 0
  }

  get vertexCount(): number {
    return this.shape.vertexCount
  }

  /** Overwrites the x and y of each xyz in `out`. */
  skin(pose: Pose, out: Float32Array): void {
    const { slot, matrixStarts } = this
    const changed = this.morphs.length > 0 || (slot >= 0 && pose.deformed[slot] === 1)
    const points = changed ? this.movePoints(pose) : this.shape.points
    if (matrixStarts) skinWeighted(this.shape, matrixStarts, this.matrices, points, out)
    else skinRigid(this.matrices, this.slotMatrixStart, points, out)
  }

  private movePoints(pose: Pose): Float64Array {
    const { slot, shape, morphs } = this
    const { keyOwners } = this.layout
    const moved = (this.moved ??= new Float64Array(shape.points.length))
    const isDeformed =
      slot >= 0 && pose.deformed[slot] === 1 && keyOwners[pose.shown[slot]] === keyOwners[this.attachment]
    const deform = isDeformed ? pose.deforms[slot] : undefined
    const { points } = shape
    if (deform) for (let at = 0; at < moved.length; at++) moved[at] = points[at] + deform[at]
    else moved.set(points)
    for (let morph = 0; morph < morphs.length; morph++) {
      const weight = pose.values[this.morphsAt + morph]
      if (weight === 0) continue
      const offsets = shape.offsetsOfMorph(morphs[morph])
      for (let at = 0; at < moved.length; at++) moved[at] += weight * offsets[at]
    }
    return moved
  }
}

function skinRigid(matrices: Float64Array, start: number, points: Float64Array, out: Float32Array): void {
  const xx = matrices[start]
  const xy = matrices[start + 1]
  const yx = matrices[start + 4]
  const yy = matrices[start + 5]
  const originX = matrices[start + 12]
  const originY = matrices[start + 13]
  for (let from = 0, at = 0; from < points.length; from += 2, at += 3) {
    const x = points[from]
    const y = points[from + 1]
    out[at] = xx * x + yx * y + originX
    out[at + 1] = xy * x + yy * y + originY
  }
}

function skinWeighted(
  { starts, weights, vertexCount }: FlatShape,
  matrixStarts: Int32Array,
  matrices: Float64Array,
  points: Float64Array,
  out: Float32Array,
): void {
  for (let vertex = 0, influence = 0; vertex < vertexCount; vertex++) {
    let sumX = 0
    let sumY = 0
    for (const end = starts[vertex + 1]; influence < end; influence++) {
      const m = matrixStarts[influence]
      const x = points[influence * 2]
      const y = points[influence * 2 + 1]
      const weight = weights[influence]
      sumX += weight * (matrices[m] * x + matrices[m + 4] * y + matrices[m + 12])
      sumY += weight * (matrices[m + 1] * x + matrices[m + 5] * y + matrices[m + 13])
    }
    out[vertex * 3] = sumX
    out[vertex * 3 + 1] = sumY
  }
}
