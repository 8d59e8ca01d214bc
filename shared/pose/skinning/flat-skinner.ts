import type { Morph } from '../../rig/attachment.ts'
import { byId } from '../../rig/queries.ts'
import type { Layout } from '../layout.ts'
import type { Pose } from '../pose.ts'
import { shapeOf, type FlatShape } from './flat-shape.ts'
import { NO_BONE, RUN_SIZE, type InfluenceRuns } from './influence-runs.ts'

/** Moves one 2D attachment with its bones. */
export class FlatSkinner {
  private readonly shape: FlatShape
  /** The shape's runs, with each bone replaced by where its matrix starts. Null when the slot's bone moves it all. */
  private readonly runs: Int32Array | null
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
    const { binding, influences } = this.shape
    const boundStartOf = (bone: number): number =>
      startOf(binding && bone !== NO_BONE ? layout.boneIndex(binding.bones[bone].bone) : -1)
    this.runs = influences && influences.runs.map((value, at) => (at % RUN_SIZE < 2 ? boundStartOf(value) : value))
    this.slotMatrixStart = startOf(slot < 0 ? -1 : layout.slotBones[slot])
    this.morphs = source.kind === 'mesh' ? source.morphs : []
    this.morphsAt = this.morphs.length > 0 ? layout.morphsAt(rig.attachments.indexOf(source)) : 0
  }

  get vertexCount(): number {
    return this.shape.vertexCount
  }

  /** Overwrites the x and y of each xyz in `out`. */
  skin(pose: Pose, out: Float32Array): void {
    const { slot, runs, shape } = this
    const changed = this.morphs.length > 0 || (slot >= 0 && pose.deformed[slot] === 1)
    const points = changed ? this.movePoints(pose) : shape.points
    if (runs && shape.influences) skinWeighted(shape.influences, runs, this.matrices, points, out)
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
  { vertices, weights }: InfluenceRuns,
  runs: Int32Array,
  matrices: Float64Array,
  points: Float64Array,
  out: Float32Array,
): void {
  for (let run = 0, pair = 0; run < runs.length; run += RUN_SIZE) {
    const a = runs[run]
    const b = runs[run + 1]
    const end = runs[run + 2]
    const adds = runs[run + 3] === 1
    const aXX = matrices[a]
    const aXY = matrices[a + 1]
    const aYX = matrices[a + 4]
    const aYY = matrices[a + 5]
    const aX = matrices[a + 12]
    const aY = matrices[a + 13]
    const bXX = matrices[b]
    const bXY = matrices[b + 1]
    const bYX = matrices[b + 4]
    const bYY = matrices[b + 5]
    const bX = matrices[b + 12]
    const bY = matrices[b + 13]
    for (; pair < end; pair++) {
      const at = vertices[pair] * 3
      const xInA = points[pair * 4]
      const yInA = points[pair * 4 + 1]
      const xInB = points[pair * 4 + 2]
      const yInB = points[pair * 4 + 3]
      const weightA = weights[pair * 2]
      const weightB = weights[pair * 2 + 1]
      const x = weightA * (aXX * xInA + aYX * yInA + aX) + weightB * (bXX * xInB + bYX * yInB + bX)
      const y = weightA * (aXY * xInA + aYY * yInA + aY) + weightB * (bXY * xInB + bYY * yInB + bY)
      out[at] = adds ? out[at] + x : x
      out[at + 1] = adds ? out[at + 1] + y : y
    }
  }
}
