import { minBy } from '../base/arrays.ts'
import { boxDiagonal, boxOf } from '../math/box.ts'
import { distance, distanceToSegment, dot, lerp, normalize, subtract, type Vec3 } from '../math/vec3.ts'
import { closed, sidesOf, type Cage, type Ring } from './cage.ts'
import { edgeKey, type Edge } from './plane.ts'

/** A plane. `point` is the middle of the stroke that made it. */
export interface Knife {
  readonly point: Vec3
  readonly normal: Vec3
}

/** As a share of the cage's size. The knife goes through a point this near, instead of making another beside it. */
const SNAP = 1e-4

interface Scored extends Cage {
  /** Per point, its signed distance from the knife. */
  readonly heights: readonly number[]
  /** Per face, the stretches of the knife that lie inside it. */
  readonly chords: readonly (readonly Edge[])[]
}

/** Adds a point wherever an edge crosses the knife, after the old points. Faces stay whole. */
export function scoreCage(cage: Cage, knife: Knife): Scored {
  const points = [...cage.points]
  const normal = normalize(knife.normal)
  const snap = SNAP * boxDiagonal(boxOf(points.flat()))
  const heights = points
    .map((point) => dot(subtract(point, knife.point), normal))
    .map((h) => (Math.abs(h) < snap ? 0 : h))
  const made = new Map<number, number>()
  const crossingOf = ([a, b]: Edge): number[] => {
    if (heights[a] < 0 === heights[b] < 0) return []
    if (heights[a] === 0 || heights[b] === 0) return [heights[a] === 0 ? a : b]
    const point =
      made.get(edgeKey([a, b])) ?? points.push(lerp(points[a], points[b], heights[a] / (heights[a] - heights[b]))) - 1
    made.set(edgeKey([a, b]), point)
    heights[point] = 0
    return [point]
  }
  const faces = cage.faces.map((face) =>
    sidesOf(face).flatMap((side) => [side[0], ...crossingOf(side).filter((point) => !side.includes(point))]),
  )
  const chords = cage.faces.map((face) => {
    const crossings = sidesOf(face).flatMap(crossingOf)
    const end = minBy(crossings, (point) => -distance(points[point], points[crossings[0]])) ?? 0
    crossings.sort((a, b) => distance(points[a], points[end]) - distance(points[b], points[end]))
    return crossings.flatMap((point, at): Edge[] => (at % 2 === 0 ? [[point, crossings[at + 1]]] : []))
  })
  return { points, faces, heights, chords }
}

/** Adds an edge loop along the knife. */
export function loopCage(cage: Cage, knife: Knife): Scored {
  const scored = scoreCage(cage, knife)
  const faces = scored.faces.flatMap((face, at) =>
    scored.chords[at].reduce((pieces, chord) => pieces.flatMap((piece) => divide(piece, chord)), [face]),
  )
  return { ...scored, faces }
}

/** The closed parts on each side of the knife; only one if it misses. */
export function splitCage(cage: Cage, knife: Knife): Cage[] {
  const { points, faces, heights } = loopCage(closed(cage), knife)
  if (!heights.some((height) => height > 0) || !heights.some((height) => height < 0)) return [cage]
  const isBelow = (face: Ring): boolean => face.some((point) => heights[point] < 0)
  return [true, false].map((below) => closed({ points, faces: faces.filter((face) => isBelow(face) === below) }))
}

/** For a cage of one face. Where the knife crosses it several times, the crossing nearest the stroke counts. */
export function splitFace(cage: Cage, knife: Knife): Cage[] {
  const { points, faces, chords } = scoreCage(cage, knife)
  const chord = minBy(chords[0], ([a, b]) => distanceToSegment(knife.point, points[a], points[b]))
  return chord ? divide(faces[0], chord).map((face) => ({ points, faces: [face] })) : [cage]
}

function divide(ring: Ring, chord: Edge): Ring[] {
  const [from, to] = chord.map((point) => ring.indexOf(point)).sort((a, b) => a - b)
  if (from < 0 || to - from < 2 || to - from > ring.length - 2) return [ring]
  return [ring.slice(from, to + 1), [...ring.slice(to), ...ring.slice(0, from + 1)]]
}
