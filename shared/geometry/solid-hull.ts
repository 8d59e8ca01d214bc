import { minBy, range } from '../base/arrays.ts'
import { add, addScaled, cross, distance, dot, length, lerp, normalize, scale, subtract } from '../math/vec3.ts'
import type { Vec3 } from '../math/vec3.ts'
import { sidesOf, type Cage, type Ring } from './cage.ts'

/** More could not be edited by hand. */
const MOST_POINTS = 48
/** As a share of the hull's size: the gap round the points, and the least bump that gets a point of its own. */
const MARGIN = 0.005

interface Facet {
  readonly ring: Ring
  readonly normal: Vec3
  readonly level: number
  readonly outside: number[]
  top: number
  height: number
}

/** A convex cage of few points with all of these inside it, by quickhull. Undefined when they lie in a line. */
export function solidHull(points: readonly Vec3[]): Cage | undefined {
  const all = range(points.length)
  const farthest = (measure: (point: Vec3) => number): number => minBy(all, (at) => -measure(points[at])) ?? 0
  if (points.length < 3) return undefined
  const a = farthest((point) => distance(point, points[0]))
  const b = farthest((point) => distance(point, points[a]))
  const margin = MARGIN * distance(points[a], points[b])
  const across = (point: Vec3): Vec3 => cross(normalize(subtract(points[b], points[a])), subtract(point, points[a]))
  const c = farthest((point) => length(across(point)))
  if (length(across(points[c])) <= margin / 10) return undefined
  const up = normalize(across(points[c]))
  const rise = (point: Vec3): number => dot(subtract(point, points[a]), up)
  const d = farthest((point) => Math.abs(rise(point)))
  if (Math.abs(rise(points[d])) < margin / 20) {
    return solidHull(points.flatMap((point) => [addScaled(point, up, 2 * margin), addScaled(point, up, -2 * margin)]))
  }

  const heightOver = ({ normal, level }: Facet, point: Vec3): number => dot(normal, point) - level
  const facetsOver = (rings: readonly Ring[], loose: readonly number[]): Facet[] => {
    const made = rings.map((ring): Facet => {
      const [p, q, r] = ring.map((at) => points[at])
      const normal = normalize(cross(subtract(q, p), subtract(r, p)))
      return { ring, normal, level: dot(normal, p), outside: [], top: 0, height: 0 }
    })
    for (const at of loose) {
      const facet = minBy(made, (other) => -heightOver(other, points[at]))
      const height = facet ? heightOver(facet, points[at]) : 0
      if (!facet || height <= margin * 1e-6) continue
      facet.outside.push(at)
      if (height > facet.height) [facet.top, facet.height] = [at, height]
    }
    return made
  }
  const base = rise(points[d]) > 0 ? [a, c, b] : [a, b, c]
  let facets = facetsOver([base, ...sidesOf(base).map(([from, to]) => [to, from, d])], all)
  for (let size = 4; size < MOST_POINTS; size++) {
    const { top, height } = facets.reduce((best, facet) => (facet.height > best.height ? facet : best))
    if (height < margin / 10) break
    const seen = facets.filter((facet) => heightOver(facet, points[top]) > margin * 1e-6)
    const sides = seen.flatMap(({ ring }) => sidesOf(ring))
    const horizon = sides.filter(([from, to]) => !sides.some((other) => other[0] === to && other[1] === from))
    const loose = seen.flatMap(({ outside }) => outside)
    facets = [
      ...facets.filter((facet) => !seen.includes(facet)),
      ...facetsOver(
        horizon.map((side) => [...side, top]),
        loose,
      ),
    ]
  }

  // The points that were left out are taken in by growing the whole.
  const corners = [...new Set(facets.flatMap(({ ring }) => ring))]
  const centre = scale(corners.map((at) => points[at]).reduce(add), 1 / corners.length)
  let growth = 1
  for (const at of facets.flatMap(({ outside }) => outside)) {
    for (const facet of facets) growth = Math.max(growth, 1 - heightOver(facet, points[at]) / heightOver(facet, centre))
  }
  return {
    points: corners.map((at) => lerp(centre, points[at], growth + 4 * MARGIN)),
    faces: facets.map(({ ring }) => ring.map((at) => corners.indexOf(at))),
  }
}
