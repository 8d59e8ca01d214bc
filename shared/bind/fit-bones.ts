import { range } from '../base/arrays.ts'
import { boxDiagonal, boxOf } from '../math/box.ts'
import { column, meanScale, transformVector } from '../math/mat4.ts'
import { clamp } from '../math/scalar.ts'
import { distance, dot, length, normalize, pointAt, subtract, type Vec3 } from '../math/vec3.ts'
import { createPoser, type Poser } from '../pose/poser.ts'
import type { Capsule } from '../rig/bone.ts'
import { indexOfId, isBoundMesh } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { boneDirections } from './bone-directions.ts'

/** A bone in the world, in the setup pose. */
interface Segment {
  readonly head: Vec3
  readonly direction: Vec3
  readonly length: number
}

const MOST_SAMPLES = 12_000
/** Bounds samples times bones. */
const MOST_DISTANCES = 20_000_000
/** Offsets below this share of the model's size are rounding noise. */
const NOISE = 1e-4

/**
 * Gives every bone of a 3D rig an axis, a length and a capsule, from the joints and the surfaces of the setup pose.
 * Set the deform flags first. Weights play no part, so a new binding owes nothing to an old one.
 */
export function fitBones(rig: Rig): Rig {
  if (rig.space !== '3d' || rig.bones.length === 0) return rig
  const poser = createPoser(rig)
  const worlds = rig.bones.map(({ id }) => poser.boneMatrix(id))
  const heads = worlds.map((world) => column(world, 3))
  const samples = sampleSurfaces(poser, Math.min(MOST_SAMPLES, MOST_DISTANCES / rig.bones.length))
  const size = usable(boxDiagonal(boxOf(samples.flat())), usable(boxDiagonal(boxOf(heads.flat())), 1))
  const scales = worlds.map((world) => usable(meanScale(world), 1))
  const directions = boneDirections(
    rig.bones,
    scales.map((scale) => (NOISE * size) / scale),
  )
  const spans = directions.map(({ axis }, bone) => transformVector(worlds[bone], axis))
  const stretches = spans.map((span) => usable(length(span), 1))

  // A leaf starts at half the way from its parent, and then grows or shrinks to the surface that is nearest to it.
  const guesses = directions.map((direction, bone): Segment => {
    const parent = indexOfId(rig.bones, rig.bones[bone].parent)
    const gap = parent < 0 ? 0 : distance(heads[bone], heads[parent])
    const leaf = gap > NOISE * size ? Math.min(gap / 2, size / 4) : size / 20
    const reach = direction.length === null ? leaf : direction.length * stretches[bone]
    return { head: heads[bone], direction: normalize(spans[bone]), length: reach }
  })
  const deforming = range(rig.bones.length).filter((bone) => rig.bones[bone].deform)
  const owned = shareOut(samples, guesses, deforming)

  const bones = rig.bones.map((bone, index) => {
    const { axis, length: toChild } = directions[index]
    const segment = toChild === null ? fitLeaf(guesses[index], owned[index]) : guesses[index]
    const { headRadius, tailRadius } = fitCapsule(segment, owned[index], size)
    const ownLength = toChild ?? usable(segment.length / stretches[index], 1)
    const own = (radius: number): number => usable(radius / scales[index], ownLength / 5)
    return { ...bone, axis, length: ownLength, capsule: { headRadius: own(headRadius), tailRadius: own(tailRadius) } }
  })
  return { ...rig, bones }
}

/** Bones may be scaled to nothing, or beyond what numbers hold. */
function usable(value: number, fallback: number): number {
  return value > 0 && value < Infinity ? value : fallback
}

/** Evenly picked world vertices. Where some meshes are bound, the others are props and do not count. */
function sampleSurfaces(poser: Poser, most: number): Vec3[] {
  const shown = poser.skin()
  const bound = shown.filter(({ attachment }) => isBoundMesh(attachment))
  const arrays = (bound.length > 0 ? bound : shown).map(({ vertices }) => vertices)
  const step = Math.max(1, arrays.reduce((sum, vertices) => sum + vertices.length / 3, 0) / most)
  const samples: Vec3[] = []
  let next = 0
  for (const vertices of arrays) {
    for (; next < vertices.length / 3; next += step) samples.push(pointAt(vertices, Math.floor(next)))
    next -= vertices.length / 3
  }
  return samples.filter((point) => point.every(Number.isFinite))
}

/** Per segment, the points to which it is the nearest of the candidates. */
function shareOut(points: readonly Vec3[], segments: readonly Segment[], candidates: readonly number[]): Vec3[][] {
  const owned = segments.map((): Vec3[] => [])
  for (const point of points) {
    let nearest = -1
    let least = Infinity
    for (const candidate of candidates) {
      const { head, direction, length: reach } = segments[candidate]
      const x = point[0] - head[0]
      const y = point[1] - head[1]
      const z = point[2] - head[2]
      const along = x * direction[0] + y * direction[1] + z * direction[2]
      const within = clamp(along, 0, reach)
      const squared = x * x + y * y + z * z - within * (2 * along - within)
      if (squared >= least) continue
      least = squared
      nearest = candidate
    }
    if (nearest >= 0) owned[nearest].push(point)
  }
  return owned
}

/** The tail stays a little inside the surface. */
function fitLeaf(segment: Segment, points: readonly Vec3[]): Segment {
  const reaches = points.map((point) => dot(subtract(point, segment.head), segment.direction))
  const reach = percentile(reaches, 0.95)
  return reach === undefined ? segment : { ...segment, length: Math.max(0.9 * reach, segment.length / 2) }
}

/** Each end holds most of the points beside its half of the bone, with room to overlap its neighbour. */
function fitCapsule({ head, direction, length: reach }: Segment, points: readonly Vec3[], size: number): Capsule {
  const halves: [number[], number[]] = [[], []]
  for (const point of points) {
    const offset = subtract(point, head)
    const along = dot(offset, direction)
    const within = clamp(along, 0, reach)
    halves[along < reach / 2 ? 0 : 1].push(Math.sqrt(Math.max(0, dot(offset, offset) - within * (2 * along - within))))
  }
  const [nearHead, nearTail] = halves.map((distances) => percentile(distances, 0.9))
  const radius = (own: number | undefined, other: number | undefined): number =>
    1.2 * (own ?? other ?? 0) || Math.min(reach / 5, size / 20)
  return { headRadius: radius(nearHead, nearTail), tailRadius: radius(nearTail, nearHead) }
}

function percentile(values: readonly number[], share: number): number | undefined {
  const sorted = Float64Array.from(values).sort()
  return sorted.at(Math.floor(share * sorted.length))
}
