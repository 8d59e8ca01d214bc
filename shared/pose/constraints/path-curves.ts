import type { PathAttachment } from '../../rig/attachment.ts'
import type { Pose } from '../pose.ts'
import type { FlatSkinner } from '../skinning/flat-skinner.ts'

/** A point on a path, and then a vector of any length along the path there. */
export const SAMPLE_SIZE = 4

/** A curve is measured by a few chords, and searched by more. Both counts decide where bones land. */
const MEASURING_CHORDS = 4
const SEARCHING_CHORDS = 10
/** Per curve, for x and then for y: the coefficients of 1, t, t² and t³. */
const CURVE_SIZE = 8

/** A path attachment in the present pose. */
export class PathCurves {
  /** As of the latest `update`. */
  length = 0
  readonly curveCount: number
  private readonly vertices: Float32Array
  private readonly curves: Float64Array
  /** Per curve, the distance to its end. */
  private readonly ends: Float64Array
  private readonly chordEnds = new Float64Array(SEARCHING_CHORDS)

  constructor(
    private readonly path: PathAttachment,
    private readonly skinner: FlatSkinner,
  ) {
    this.vertices = new Float32Array(path.positions.length)
    this.curveCount = Math.max(0, Math.floor(path.positions.length / 9) - (path.closed ? 0 : 1))
    this.curves = new Float64Array(this.curveCount * CURVE_SIZE)
    this.ends = Float64Array.from({ length: this.curveCount }, (_, curve) => path.lengths[curve])
  }

  update(pose: Pose): void {
    const { vertices, curves, ends, curveCount } = this
    this.skinner.skin(pose, vertices)
    for (let curve = 0; curve < curveCount; curve++) {
      const from = curve * 9
      const to = from + 9 < vertices.length ? from + 9 : 0
      for (let axis = 0; axis < 2; axis++) {
        const start = vertices[from + 3 + axis]
        const leaving = vertices[from + 6 + axis]
        const arriving = vertices[to + axis]
        const at = curve * CURVE_SIZE + axis * 4
        curves[at] = start
        curves[at + 1] = 3 * (leaving - start)
        curves[at + 2] = 3 * (start - 2 * leaving + arriving)
        curves[at + 3] = vertices[to + 3 + axis] - start + 3 * (leaving - arriving)
      }
      if (!this.path.constantSpeed) continue
      this.measure(curve, MEASURING_CHORDS)
      ends[curve] = (curve > 0 ? ends[curve - 1] : 0) + this.chordEnds[MEASURING_CHORDS - 1]
    }
    this.length = ends[curveCount - 1]
  }

  /** Overwrites `samples` with one for each distance along the path. */
  sample(distances: Float64Array, samples: Float64Array): void {
    const { curves, ends, chordEnds, length, curveCount } = this
    const { closed, constantSpeed } = this.path
    let curve = 0
    let chord = 0
    let measured = -1
    let start = 0
    let end = ends[0]
    let previous = 0
    for (let index = 0, to = 0; index < distances.length; index++, to += SAMPLE_SIZE) {
      let distance = distances[index]
      if (distance < 0 || distance >= length) {
        if (closed) distance = length > 0 ? distance - Math.floor(distance / length) * length : 0
        else if (distance !== length) {
          this.extend(distances, index, samples)
          continue
        }
      }
      // On an open path the runtimes only search forwards, so a negative spacing extends the curve in hand backwards.
      if (closed && distance < previous) {
        curve = chord = start = 0
        end = ends[0]
      }
      previous = distance
      while (distance > end && curve < curveCount - 1) {
        start = end
        end = ends[++curve]
      }
      let along = end > start ? (distance - start) / (end - start) : 0
      if (constantSpeed) {
        if (curve !== measured) {
          this.measure(curve, SEARCHING_CHORDS)
          measured = curve
          chord = 0
        }
        const wanted = along * chordEnds[SEARCHING_CHORDS - 1]
        let after = chordEnds[chord]
        while (wanted > after && chord < SEARCHING_CHORDS - 1) after = chordEnds[++chord]
        const before = chord > 0 ? chordEnds[chord - 1] : 0
        along = after > before ? (chord + (wanted - before) / (after - before)) * (1 / SEARCHING_CHORDS) : 0
      }
      const at = curve * CURVE_SIZE
      const linearX = curves[at + 1]
      const squareX = curves[at + 2]
      const cubeX = curves[at + 3]
      const linearY = curves[at + 5]
      const squareY = curves[at + 6]
      const cubeY = curves[at + 7]
      const slopeAt = along < 0.001 ? 0 : along
      samples[to] = curves[at] + along * (linearX + along * (squareX + along * cubeX))
      samples[to + 1] = curves[at + 4] + along * (linearY + along * (squareY + along * cubeY))
      samples[to + 2] = linearX + slopeAt * (2 * squareX + 3 * slopeAt * cubeX)
      samples[to + 3] = linearY + slopeAt * (2 * squareY + 3 * slopeAt * cubeY)
    }
  }

  /** Beyond an open path's ends, it goes straight on along the end's handle. */
  private extend(distances: Float64Array, index: number, samples: Float64Array): void {
    const { vertices } = this
    const isBefore = distances[index] < 0
    const knot = isBefore ? 3 : vertices.length - 6
    const from = isBefore ? knot : knot - 3
    const x = vertices[from + 3] - vertices[from]
    const y = vertices[from + 4] - vertices[from + 1]
    const size = Math.sqrt(x * x + y * y)
    const beyond = isBefore ? distances[index] : distances[index] - this.length
    const to = index * SAMPLE_SIZE
    samples[to] = vertices[knot] + (size > 0 ? x / size : 1) * beyond
    samples[to + 1] = vertices[knot + 1] + (size > 0 ? y / size : 0) * beyond
    samples[to + 2] = x
    samples[to + 3] = y
  }

  private measure(curve: number, chords: number): void {
    const { curves, chordEnds } = this
    const at = curve * CURVE_SIZE
    const linearX = curves[at + 1]
    const squareX = curves[at + 2]
    const cubeX = curves[at + 3]
    const linearY = curves[at + 5]
    const squareY = curves[at + 6]
    const cubeY = curves[at + 7]
    const step = 1 / chords
    let total = 0
    let fromX = 0
    let fromY = 0
    for (let chord = 0; chord < chords; chord++) {
      const along = (chord + 1) * step
      const x = along * (linearX + along * (squareX + along * cubeX))
      const y = along * (linearY + along * (squareY + along * cubeY))
      total += Math.sqrt((x - fromX) * (x - fromX) + (y - fromY) * (y - fromY))
      chordEnds[chord] = total
      fromX = x
      fromY = y
    }
  }
}
