import { minBy, range } from '../../base/arrays.ts'
import { FileError } from '../../base/errors.ts'
import { memoize } from '../../base/memo.ts'
import type { Surface } from '../../geometry/surface.ts'
import { decodeImage } from '../../image/image-file.ts'
import { cross, distance, dot, normalize, perpendicular, pointAt, subtract, type Vec3 } from '../../math/vec3.ts'
import type { SkinnedSlot } from '../../pose/poser.ts'
import type { Image } from '../../rig/material.ts'
import { findById } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { shapeOf, spriteOf } from '../../rig/shapes.ts'

// How thick the model is round a bone, from a few cuts across it.

/** Shares of the bone's length. The ends are left out, because there a limb runs into the body. */
const STATIONS = [0.12, 0.27, 0.42, 0.58, 0.73, 0.88]
const SPOKES = 12
/** Out of 255. */
const LEAST_ALPHA = 24

/** Per station, the world distance from the bone to the skin; undefined where the bone is outside. */
export type Girths = readonly (number | undefined)[]

/** Where a triangle's side crosses a station: x and y from the bone within the cut, then the UV. */
type Crossing = readonly [x: number, y: number, u: number, v: number]
type Cut = readonly (readonly [Crossing, Crossing])[]

export function solidGirths(rig: Rig, drawn: readonly SkinnedSlot[], head: Vec3, tail: Vec3): Girths {
  const cuts = drawn.map((one) => cutsOf(rig, one, head, tail))
  return STATIONS.map((_, station) => {
    const outline = cuts.flatMap((own) => own[station])
    const reaches = range(SPOKES).map((spoke) => reachAlong(outline, ((spoke + 0.37) / SPOKES) * 2 * Math.PI))
    const hits = reaches.filter(Number.isFinite).sort((a, b) => a - b)
    return hits.length > SPOKES / 2 ? hits[Math.floor(hits.length * 0.75)] : undefined
  })
}

/** The image that a 2D bone most likely belongs to: the slimmest of those that cover the most of it. */
export function artAlong(
  rig: Rig,
  drawn: readonly SkinnedSlot[],
  head: Vec3,
  tail: Vec3,
): { drawn: SkinnedSlot; girths: Girths } | undefined {
  const candidates = drawn.map((one) => {
    const image = findById(rig.images, spriteOf(one.attachment)?.images[one.frame] ?? null)
    const girths = cutsOf(rig, one, head, tail).map((cut) => paintedReach(cut, image))
    return { drawn: one, girths, covered: girths.filter((girth) => girth !== undefined) }
  })
  // A joint often lies just past the end of its image.
  const enough = Math.max(STATIONS.length / 2, ...candidates.map(({ covered }) => covered.length - 1))
  return minBy(
    candidates.filter(({ covered }) => covered.length >= enough),
    ({ covered }) => Math.max(...covered),
  )
}

function cutsOf(rig: Rig, { attachment, vertices }: SkinnedSlot, head: Vec3, tail: Vec3): Cut[] {
  const cuts = STATIONS.map((): [Crossing, Crossing][] => [])
  const surface: Surface | undefined = shapeOf(rig, attachment)?.surface
  if (!surface) return cuts
  const { triangles, wedgeVertices, uvs } = surface
  const along = normalize(subtract(tail, head))
  const across: Vec3 = rig.space === '2d' ? [-along[1], along[0], 0] : perpendicular(along)
  const third = cross(along, across)
  const [start, span] = [dot(head, along), distance(head, tail)]
  const shares = new Float64Array(vertices.length / 3)
  for (let vertex = 0, at = 0; vertex < shares.length; vertex++, at += 3) {
    shares[vertex] =
      (vertices[at] * along[0] + vertices[at + 1] * along[1] + vertices[at + 2] * along[2] - start) / span
  }
  const shareOf = (corner: number): number => shares[wedgeVertices[triangles[corner]]]
  const describe = (corner: number): Crossing => {
    const wedge = triangles[corner]
    const offset = subtract(pointAt(vertices, wedgeVertices[wedge]), head)
    return [dot(offset, across), dot(offset, third), uvs?.[wedge * 2] ?? 0, uvs?.[wedge * 2 + 1] ?? 0]
  }
  for (let first = 0; first < triangles.length; first += 3) {
    const low = Math.min(shareOf(first), shareOf(first + 1), shareOf(first + 2))
    const high = Math.max(shareOf(first), shareOf(first + 1), shareOf(first + 2))
    for (let station = 0; station < STATIONS.length; station++) {
      const level = STATIONS[station]
      if (!(low < level && high >= level)) continue
      const [a, b] = [0, 1, 2].flatMap((side): Crossing[] => {
        const [from, to] = [first + side, first + ((side + 1) % 3)]
        if (shareOf(from) < level === shareOf(to) < level) return []
        return [mix(describe(from), describe(to), (level - shareOf(from)) / (shareOf(to) - shareOf(from)))]
      })
      cuts[station].push([a, b])
    }
  }
  return cuts
}

function mix(a: Crossing, b: Crossing, share: number): Crossing {
  const part = (at: number): number => a[at] + share * (b[at] - a[at])
  return [part(0), part(1), part(2), part(3)]
}

/** From the bone to the nearest piece of the outline in that direction. */
function reachAlong(outline: Cut, radians: number): number {
  const [dx, dy] = [Math.cos(radians), Math.sin(radians)]
  let nearest = Infinity
  for (const [a, b] of outline) {
    const [sideA, sideB] = [a[1] * dx - a[0] * dy, b[1] * dx - b[0] * dy]
    if (sideA < 0 === sideB < 0) continue
    const [x, y] = mix(a, b, sideA / (sideA - sideB))
    if (x * dx + y * dy > 0) nearest = Math.min(nearest, x * dx + y * dy)
  }
  return nearest
}

/** How far the unbroken paint reaches from the bone, on its wider side. */
function paintedReach(cut: Cut, image: Image | undefined): number | undefined {
  const spans = (pieces: Cut, x: number): Cut[number] | undefined => pieces.find(([a, b]) => a[0] < x !== b[0] < x)
  if (!spans(cut, 0)) return undefined
  const alphas = image && alphasOf(image)
  const isPainted = (x: number): boolean => {
    const piece = spans(cut, x)
    if (!piece || !alphas) return piece !== undefined
    const [, , u, v] = mix(piece[0], piece[1], (x - piece[0][0]) / (piece[1][0] - piece[0][0]))
    const texel = (share: number, size: number): number => Math.max(0, Math.min(size - 1, Math.floor(share * size)))
    return alphas[texel(v, image.height) * image.width + texel(u, image.width)] >= LEAST_ALPHA
  }
  if (!isPainted(0)) return undefined
  const step = cut.reduce((most, [a, b]) => Math.max(most, Math.abs(a[0]), Math.abs(b[0])), 0) / 256
  const reach = (side: number): number => {
    let steps = 1
    while (steps <= 256 && isPainted(side * steps * step)) steps++
    return steps * step
  }
  return Math.max(reach(1), reach(-1))
}

/** Undefined for an image that is solid, or that cannot be read and so counts as solid. */
const alphasOf = memoize(({ name, format, bytes }: Image): Uint8Array | undefined => {
  if (format === 'jpeg') return undefined
  try {
    const { data } = decodeImage(name, bytes)
    const alphas = new Uint8Array(data.length / 4)
    for (let at = 0; at < alphas.length; at++) alphas[at] = data[at * 4 + 3]
    return alphas
  } catch (error) {
    if (error instanceof FileError) return undefined
    throw error
  }
})
