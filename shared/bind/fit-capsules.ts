import { range } from '../base/arrays.ts'
import type { Surface } from '../geometry/surface.ts'
import { column, invertMatrix, meanScale, transformVector } from '../math/mat4.ts'
import { addScaled, cross, dot, normalize, pointAt, scale, subtract, type Vec3 } from '../math/vec3.ts'
import type { BoundBone } from '../rig/binding.ts'
import type { Bone, Capsule } from '../rig/bone.ts'
import type { Id } from '../rig/id.ts'
import { byId } from '../rig/queries.ts'

/** A surface, and the bones that may take it, as they stand in its space. */
export interface Body {
  readonly surface: Surface
  readonly bones: readonly BoundBone[]
}

/** A vertex as one bone sees it. `reach` is in the bone's units, and `share` runs from its head to its tail. */
interface Sighting {
  readonly reach: number
  readonly share: number
}

interface Survey {
  readonly own: Sighting[]
  /** Vertices of other limbs. */
  readonly foreign: Sighting[]
}

const MOST_SAMPLES = 12_000
/** Bounds samples times bones. */
const MOST_DISTANCES = 2_000_000
/** A bone that a vertex faces lies outside its limb, and counts as this many times farther. */
const OUTSIDE = 3
/** A capsule is this much wider than its limb where it can be, so that neighbours share their joint. */
const ROOM = 1.12
/** Bones this many steps up or down one chain may share vertices. */
const KIN_STEPS = 2
const FOREIGN_COST = 1
const SHRINKS = range(15).map((step) => 1 - step * 0.05)

/**
 * Capsules that hold each bone's own vertices and keep clear of other limbs. A vertex belongs to the nearest bone
 * behind its surface. Weights play no part. `guess` sizes a bone that has too few vertices to go by.
 */
export function measureCapsules(
  bones: readonly Bone[],
  bodies: readonly Body[],
  ids: readonly Id[],
  guess: (bone: Bone) => Capsule,
): Map<Id, Capsule> {
  const surveys = new Map(ids.map((id): [Id, Survey] => [id, { own: [], foreign: [] }]))
  const total = bodies.reduce((sum, { surface }) => sum + surface.positions.length / 3, 0)
  const step = Math.max(1, total / Math.min(MOST_SAMPLES, MOST_DISTANCES / bones.length))
  for (const body of bodies) survey(bones, body, step, surveys)
  return new Map(
    [...surveys].map(([id, found]) => [
      id,
      shrunk(found.own.length < 3 ? guess(byId(bones, id)) : roomy(found.own), found),
    ]),
  )
}

function survey(bones: readonly Bone[], body: Body, step: number, surveys: ReadonlyMap<Id, Survey>): void {
  const { positions } = body.surface
  const normals = vertexNormals(body.surface)
  const present = new Set(body.bones.map(({ bone }) => bone))
  const limbs = body.bones.flatMap(({ bone: id, inverseBind }) => {
    const [bone, bind] = [byId(bones, id), invertMatrix(inverseBind)]
    if (!bind) return []
    const span = transformVector(bind, scale(bone.axis, bone.length))
    return [{ id, head: column(bind, 3), span, size: meanScale(bind), elders: eldersOf(bones, bone, present) }]
  })
  for (let next = 0; next < positions.length / 3 && limbs.length > 0; next += step) {
    const [point, normal] = [pointAt(positions, Math.floor(next)), normalize(pointAt(normals, Math.floor(next)))]
    let [owner, least] = [limbs[0], Infinity]
    const sightings = limbs.map((limb): Sighting => {
      const offset = subtract(point, limb.head)
      const share = Math.max(0, Math.min(1, dot(offset, limb.span) / (dot(limb.span, limb.span) || 1)))
      const away = addScaled(offset, limb.span, -share)
      const gap = Math.sqrt(dot(away, away))
      const cost = gap + (OUTSIDE - 1) * Math.max(0, Math.min(gap, -2 * dot(away, normal)))
      if (cost < least) [owner, least] = [limb, cost]
      return { reach: gap / limb.size, share }
    })
    limbs.forEach((limb, at) => {
      if (limb === owner) surveys.get(limb.id)?.own.push(sightings[at])
      else if (!limb.elders.includes(owner.id) && !owner.elders.includes(limb.id))
        surveys.get(limb.id)?.foreign.push(sightings[at])
    })
  }
}

function eldersOf(bones: readonly Bone[], bone: Bone, present: ReadonlySet<Id>): Id[] {
  const elders: Id[] = []
  for (let id = bone.parent; id !== null && elders.length < KIN_STEPS; id = byId(bones, id).parent) {
    if (present.has(id)) elders.push(id)
  }
  return elders
}

/** Not of unit length, and all zero for a flat mesh. */
function vertexNormals({ positions, triangles, wedgeVertices, normals }: Surface): Float64Array {
  const sums = new Float64Array(positions.length)
  for (let at = 0; normals && at < triangles.length; at += 3) {
    const corners = [0, 1, 2].map((corner) => wedgeVertices[triangles[at + corner]])
    const [a, b, c] = corners.map((vertex) => pointAt(positions, vertex))
    const normal: Vec3 = cross(subtract(b, a), subtract(c, a))
    for (const vertex of corners) for (let axis = 0; axis < 3; axis++) sums[vertex * 3 + axis] += normal[axis]
  }
  return sums
}

function roomy(own: readonly Sighting[]): Capsule {
  const radiusOf = (some: readonly Sighting[]): number => {
    const reaches = Float64Array.from(some.length > 0 ? some : own, ({ reach }) => reach).sort()
    return ROOM * reaches[Math.floor(0.95 * reaches.length)]
  }
  return {
    headRadius: radiusOf(own.filter(({ share }) => share < 0.5)),
    tailRadius: radiusOf(own.filter(({ share }) => share >= 0.5)),
  }
}

/** Narrows each end for as long as that frees more foreign vertices than it loses of the bone's own. */
function shrunk(widest: Capsule, { own, foreign }: Survey): Capsule {
  const held = ({ headRadius, tailRadius }: Capsule, some: readonly Sighting[]): Sighting[] =>
    some.filter(({ reach, share }) => reach <= headRadius + share * (tailRadius - headRadius))
  const caught = held(widest, foreign)
  let [best, least] = [widest, Infinity]
  for (const head of caught.length > 0 ? SHRINKS : []) {
    for (const tail of SHRINKS) {
      const capsule = { headRadius: widest.headRadius * head, tailRadius: widest.tailRadius * tail }
      const cost = FOREIGN_COST * held(capsule, caught).length - held(capsule, own).length - (head + tail) / 4
      if (cost < least) [best, least] = [capsule, cost]
    }
  }
  return best
}
