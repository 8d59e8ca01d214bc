import { memoize } from '../base/memo.ts'
import { vertexTriangles } from '../edit/transfer/source-surface.ts'
import { verticesWhere } from '../geometry/vertex-sets.ts'
import type { Poser } from '../pose/poser.ts'
import { skinMatrices } from '../pose/skin-matrices.ts'
import type { MeshAttachment } from '../rig/attachment.ts'
import { vertexCountOf } from '../rig/queries.ts'
import { joinChunks } from '../rig/weights.ts'

/** A side stretches badly at this many times the length that its bones would give it, */
const MOST_STRETCH = 4
/** if it also gains this share of the model's size. */
const LEAST_GAIN = 0.02
/** The inside of a tight joint always folds a little. Flipped triangles count when they cover this share of a mesh. */
const MOST_FLIPPED = { '2d': 0.005, '3d': 0.01 }

export interface Strain {
  /** Above 1 is a fault. */
  readonly severity: number
  readonly vertices: () => Uint32Array
}

interface Rest {
  readonly corners: Uint32Array
  /** Per vertex: its strongest bound bone, or −1 if it has none or if a morph moves it. */
  readonly leaders: Int32Array
}

const restOf = memoize((mesh: MeshAttachment): Rest => {
  const leaders = new Int32Array(vertexCountOf(mesh)).fill(mesh.binding ? -1 : 0)
  if (mesh.binding) {
    const { starts, bones, values } = joinChunks(mesh.binding.weights)
    for (let vertex = 0; vertex < leaders.length; vertex++) {
      for (let at = starts[vertex], most = 0; at < starts[vertex + 1]; at++) {
        if (values[at] > most) [leaders[vertex], most] = [bones[at], values[at]]
      }
    }
  }
  for (const { offsets } of mesh.morphs) {
    for (let at = 0; at < offsets.length; at++) if (offsets[at] !== 0) leaders[Math.floor(at / 3)] = -1
  }
  return { corners: vertexTriangles(mesh.surface), leaders }
})

const rest = new Float64Array(6)
const posed = new Float64Array(6)
const rigid = new Float64Array(6)

/** Compares each triangle of the posed `vertices` with what the bones of its corners would make of it alone. */
export function strainOf(
  poser: Poser,
  mesh: MeshAttachment,
  vertices: Float32Array,
  size: number,
): Record<'flip' | 'stretch', Strain> {
  const { corners, leaders } = restOf(mesh)
  const matrices = mesh.binding && skinMatrices(poser, mesh.binding)
  const isFlat = poser.rig.space === '2d'
  const flipped: number[][] = [[], []]
  const stretched: number[] = []
  const areas = [0, 0]
  let worstStretch = 0
  for (let at = 0; at < corners.length; at += 3) {
    if (leaders[corners[at]] < 0 || leaders[corners[at + 1]] < 0 || leaders[corners[at + 2]] < 0) continue
    readSides(mesh.surface.positions, corners, at, rest)
    readSides(vertices, corners, at, posed)
    let facing = isFlat ? normalsDot(rest, posed) : -Infinity
    let stretch = matrices ? Infinity : 0
    for (let corner = at; matrices && corner < at + 3; corner++) {
      if (corner > at && leaders[corners[corner]] === leaders[corners[corner - 1]]) continue
      transformSides(matrices, leaders[corners[corner]] * 16)
      if (!isFlat) facing = Math.max(facing, normalsDot(rigid, posed))
      stretch = Math.min(stretch, stretchOf(LEAST_GAIN * size))
    }
    const side = facing < 0 && facing > -Infinity ? 1 : 0
    areas[side] += Math.sqrt(Math.max(0, normalsDot(posed, posed)))
    if (side === 1 || isFlat) flipped[side].push(at)
    if (stretch > 1) stretched.push(at)
    worstStretch = Math.max(worstStretch, stretch)
  }
  // A flat mesh may be mirrored as a whole.
  const minority = isFlat && areas[1] > areas[0] ? 0 : 1
  const verticesOf = (triangles: readonly number[]) => (): Uint32Array => {
    const isUsed = new Uint8Array(leaders.length)
    for (const at of triangles) for (const vertex of corners.subarray(at, at + 3)) isUsed[vertex] = 1
    return verticesWhere(isUsed.length, (vertex) => isUsed[vertex] === 1)
  }
  // A mesh that is scaled to nearly nothing is hidden that way.
  const share = areas[minority] / Math.max(areas[0] + areas[1], (LEAST_GAIN * size) ** 2)
  return {
    flip: { severity: share / MOST_FLIPPED[poser.rig.space], vertices: verticesOf(flipped[minority]) },
    stretch: { severity: worstStretch, vertices: verticesOf(stretched) },
  }
}

/** The two sides that leave a triangle's first corner. */
function readSides(points: Float32Array, corners: Uint32Array, at: number, out: Float64Array): void {
  for (let axis = 0; axis < 3; axis++) {
    const origin = points[corners[at] * 3 + axis]
    out[axis] = points[corners[at + 1] * 3 + axis] - origin
    out[3 + axis] = points[corners[at + 2] * 3 + axis] - origin
  }
}

/** From `rest` to `rigid`. */
function transformSides(matrices: Float64Array, at: number): void {
  for (let side = 0; side < 6; side += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const row = at + axis
      rigid[side + axis] =
        matrices[row] * rest[side] + matrices[row + 4] * rest[side + 1] + matrices[row + 8] * rest[side + 2]
    }
  }
}

function sidesDot(a: Float64Array, first: number, b: Float64Array, second: number): number {
  return a[first] * b[second] + a[first + 1] * b[second + 1] + a[first + 2] * b[second + 2]
}

/** The dot product of two triangles' cross products, by Binet and Cauchy's identity. */
function normalsDot(a: Float64Array, b: Float64Array): number {
  return sidesDot(a, 0, b, 0) * sidesDot(a, 3, b, 3) - sidesDot(a, 0, b, 3) * sidesDot(a, 3, b, 0)
}

/** The longest side of `posed` over the most that is allowed, given `rigid`. */
function stretchOf(leastGain: number): number {
  const expected = longestSide(rigid)
  return longestSide(posed) / Math.max(MOST_STRETCH * expected, expected + leastGain)
}

function longestSide(sides: Float64Array): number {
  const [first, second] = [sidesDot(sides, 0, sides, 0), sidesDot(sides, 3, sides, 3)]
  return Math.sqrt(Math.max(first, second, first + second - 2 * sidesDot(sides, 0, sides, 3)))
}
