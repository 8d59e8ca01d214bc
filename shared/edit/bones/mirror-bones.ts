import { minBy } from '../../base/arrays.ts'
import { column, composeMatrix, matrixAbout, multiplyMatrices, transformPoint } from '../../math/mat4.ts'
import { transformVector, type Mat4 } from '../../math/mat4.ts'
import { NO_ROTATION } from '../../math/quat.ts'
import { add, AXES, distance, ONE, scale, subtract, ZERO, type Vec3 } from '../../math/vec3.ts'
import type { Poser } from '../../pose/poser.ts'
import { boneColor, type Bone, type JointLimit } from '../../rig/bone.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import { byId, namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { shiftBones } from '../pose-bones.ts'
import { patched, withBone } from '../replace.ts'
import { withNewBones } from './add-bone.ts'
import { settleSetup } from './edit-bones.ts'
import { withAncestors, withDescendants } from './family.ts'
import { twinOf } from './live-mirror.ts'
import { mirrorName } from './mirror-name.ts'
import { placeTail } from './shape-bones.ts'
import { freeWorldOf, localFor, poseAllBones, refuseFlattened, spaceOf, worldFor } from './world-locals.ts'

/** A bone whose ends are within this share of its length from the mirror lies on it. */
const ON_MIRROR = 0.02

/** The X of the mirror for bones that hang on `parent`: 0 in 3D, and in 2D the head of their root. */
export function mirrorLineOf(poser: Poser, parent: Id | null): number {
  const root = parent === null || poser.rig.space === '3d' ? undefined : withAncestors(poser.rig, parent).at(-1)
  return root ? poser.boneMatrix(root.id)[12] : 0
}

/**
 * Mirrors the bones and all below them in the setup pose. A twin that exists is moved, while its images stay; others
 * are made. A name without a side gets ".L" at positive X, else ".R". `ids` are the twins, and may be none.
 */
export function mirrorBones(
  rig: Rig,
  ids: readonly Id[],
  keep: { animations?: boolean } = {},
): { rig: Rig; ids: Id[] } {
  const poser = poseAllBones(rig)
  const family = withDescendants(rig, ids)
  const sources = family.filter((bone) => {
    const twin = twinOf(rig, bone.id)
    return twin ? !family.includes(twin) : mirrorName(bone.name) !== undefined || sideOf(poser, bone) !== 0
  })
  const paired = sources.filter(({ id }) => twinOf(rig, id))
  const aligned = paired.reduce((next, bone) => alignTwin(next, poser, bone), rig)
  const settled = settleSetup(rig, aligned, { ...keep, images: true })
  const next = addTwins(
    settled,
    sources.filter((bone) => !paired.includes(bone)),
  )
  return { rig: next, ids: sources.flatMap(({ id }) => twinOf(next, id)?.id ?? []) }
}

function endsOf(poser: Poser, bone: Bone): [Vec3, Vec3] {
  const world = poser.boneMatrix(bone.id)
  return [column(world, 3), transformPoint(world, scale(bone.axis, bone.length))]
}

function sideOf(poser: Poser, bone: Bone): number {
  const [head, tail] = endsOf(poser, bone)
  const line = mirrorLineOf(poser, bone.parent)
  const farthest = minBy([head[0] - line, tail[0] - line], (offset) => -Math.abs(offset)) ?? 0
  return Math.abs(farthest) <= ON_MIRROR * distance(head, tail) + 1e-6 ? 0 : Math.sign(farthest)
}

function mirrorFor(poser: Poser, bone: Bone): Mat4 {
  return matrixAbout([mirrorLineOf(poser, bone.parent), 0, 0], NO_ROTATION, [-1, 1, 1])
}

/** The twin keeps its own roll and axes, which its keys and constraints rely on. */
function alignTwin(rig: Rig, poser: Poser, bone: Bone): Rig {
  const twin = twinOf(rig, bone.id)
  if (!twin) return rig
  const [head, tail] = endsOf(poser, bone).map((end) => transformPoint(mirrorFor(poser, bone), end))
  const offset = subtract(head, endsOf(poseAllBones(rig), twin)[0])
  const moved = distance(offset, ZERO) <= 1e-9 * distance(head, ZERO) ? rig : shiftBones(rig, [twin.id], offset)
  const aimed = bone.length === 0 ? moved : placeTail(moved, twin.id, tail)
  const own = byId(aimed.bones, twin.id)
  return withBone(aimed, patched(own, { capsule: patched(own.capsule, bone.capsule) }))
}

function addTwins(rig: Rig, sources: readonly Bone[]): Rig {
  if (sources.length === 0) return rig
  const poser = poseAllBones(rig)
  const ids = new IdSource(rig.nextId)
  const taken = new Set(namesOf(rig.bones))
  const made = new Map<Id | null, { twin: Bone; world: Mat4; model: Id }>()
  const sides = new Map<Id | null, number>()
  let named = rig
  for (const bone of sources) {
    // A chain that crosses the mirror keeps the side of its top bone.
    const side = sides.get(bone.parent) ?? sideOf(poser, bone)
    sides.set(bone.id, side)
    const names = pairOfNames(bone.name, side, taken)
    named = withBone(named, patched(bone, { name: names[0] }))
    names.forEach((name) => taken.add(name))
    const parent = made.get(bone.parent)?.twin.id ?? (bone.parent && (twinOf(rig, bone.parent)?.id ?? bone.parent))
    const parentWorld = made.get(bone.parent)?.world ?? spaceOf(poser, parent)
    // A second reflection, across the bone, leaves the twin with no negative scale.
    const across = rig.space === '2d' ? 1 : (minBy([0, 1, 2], (axis) => Math.abs(bone.axis[axis])) ?? 0)
    const flip = composeMatrix(ZERO, NO_ROTATION, add(ONE, scale(AXES[across], -2)))
    const world = multiplyMatrices(mirrorFor(poser, bone), multiplyMatrices(freeWorldOf(poser, bone), flip))
    const like = bone.setup.space === '2d' ? { ...bone.setup, rotation: 0, shearX: 0 - bone.setup.shearX } : bone.setup
    const setup = localFor(parentWorld, world, like, bone) ?? refuseFlattened(names[1])
    const axis = add(transformVector(flip, bone.axis), ZERO)
    const color = boneColor(rig.bones.length + made.size)
    const twin = {
      ...bone,
      id: ids.take('bone'),
      name: names[1],
      parent,
      setup,
      axis,
      color,
      ...(bone.limit && { limit: mirrorLimit(bone.limit, flip) }),
    }
    made.set(bone.id, { twin, world: worldFor(parentWorld, setup, bone), model: bone.id })
  }
  const models = new Map([...made.values()].map(({ twin, model }) => [twin.id, model]))
  const twins = [...made.values()].map(({ twin }) => twin)
  return withNewBones(named, twins, ids, (id) => models.get(id))
}

/** `flip` reflects the bone's own space into its twin's. A reflection makes every turn run the other way. */
function mirrorLimit(limit: JointLimit, flip: Mat4): JointLimit {
  if (limit.kind === 'hinge') return { ...limit, axis: subtract(ZERO, transformVector(flip, limit.axis)) }
  return { ...limit, twistMin: 0 - limit.twistMax, twistMax: 0 - limit.twistMin }
}

/** The bone's name and its twin's. */
function pairOfNames(name: string, side: number, taken: ReadonlySet<string>): [string, string] {
  const other = mirrorName(name)
  if (other !== undefined) return [name, other]
  const [own, opposite] = side < 0 ? 'RL' : 'LR'
  let stem = name
  for (let suffix = 2; taken.has(`${stem}.L`) || taken.has(`${stem}.R`); suffix++) {
    stem = `${name.replace(/ \d+$/, '')} ${suffix}`
  }
  return [`${stem}.${own}`, `${stem}.${opposite}`]
}
