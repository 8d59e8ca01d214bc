import { distance, type Vec3 } from '../../../shared/math/vec3.ts'
import type { Cage, Face, Uv } from './cage.ts'

/** Rings of equally many points, each counter-clockwise about the way the tube runs. A one-point ring closes an end. */
export type Tube = readonly (readonly Vec3[])[]

/** A rectangle of the texture, in UV units. */
export interface Island {
  readonly left: number
  readonly top: number
  readonly width: number
  readonly height: number
  /** Holds the tube as seen from its first end, with no seam there, instead of cut open and unrolled. */
  readonly round?: boolean
}

export const SKIN_MATERIAL = 'pip'
const WHOLE_TEXTURE: Island = { left: 0, top: 0, width: 1, height: 1 }
/** How many times larger the middle of a round island is drawn than it would be with evenly spaced rings. */
const ROUND_ZOOM = 2.4

export function steps<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index))
}

function sideCount(tube: Tube): number {
  return Math.max(...tube.map((ring) => ring.length))
}

function pointOf(ring: readonly Vec3[], side: number): Vec3 {
  return ring[side % ring.length]
}

/** The mean distance over the surface from the first ring to each ring. */
function ringDistances(tube: Tube): number[] {
  const sides = sideCount(tube)
  const distances = [0]
  for (let ring = 1; ring < tube.length; ring++) {
    const gaps = steps(sides, (side) => distance(pointOf(tube[ring - 1], side), pointOf(tube[ring], side)))
    distances.push(distances[ring - 1] + gaps.reduce((sum, gap) => sum + gap) / sides)
  }
  return distances
}

/** The size of the tube when cut open and laid flat, in model units. */
export function unrolledSize(tube: Tube): { girth: number; length: number } {
  const girths = tube.map((ring) =>
    ring.reduce((sum, point, side) => sum + distance(point, pointOf(ring, side + 1)), 0),
  )
  return { girth: Math.max(...girths), length: ringDistances(tube)[tube.length - 1] }
}

/** `around` and `along` run from 0 to 1 over the tube. */
function islandUv({ left, top, width, height, round }: Island, around: number, along: number): Uv {
  if (!round) return [left + width * around, top + height * along]
  const radius = (ROUND_ZOOM * along) / (1 + (ROUND_ZOOM - 1) * along)
  const angle = 2 * Math.PI * around
  return [left + (width * (1 - radius * Math.sin(angle))) / 2, top + (height * (1 + radius * Math.cos(angle))) / 2]
}

/** Joins the rings with quads, and lays them onto `island`. */
export function tubeCage(tube: Tube, island: Island = WHOLE_TEXTURE): Cage {
  const sides = sideCount(tube)
  const distances = ringDistances(tube)
  const firstPoints = tube.map((_, ring) => tube.slice(0, ring).flat().length)
  const uvAt = (ring: number, side: number): Uv =>
    islandUv(island, side / sides, distances[ring] / distances[tube.length - 1])
  const faces: Face[] = []
  for (let ring = 0; ring + 1 < tube.length; ring++) {
    for (let side = 0; side < sides; side++) {
      const edgeOn = (at: number): { at: number; column: number }[] =>
        (tube[at].length === 1 ? [side + 0.5] : [side, side + 1]).map((column) => ({ at, column }))
      const corners = [...edgeOn(ring), ...edgeOn(ring + 1).reverse()]
      faces.push({
        corners: corners.map(({ at, column }) => firstPoints[at] + (Math.floor(column) % tube[at].length)),
        uvs: corners.map(({ at, column }) => uvAt(at, column)),
        material: SKIN_MATERIAL,
      })
    }
  }
  return { points: tube.flat(), faces }
}
