import { EditError } from '../../base/errors.ts'
import { LIMITS } from '../../base/limits.ts'
import { uniqueName } from '../../base/words.ts'
import { measureCapsules, type Body } from '../../bind/fit-capsules.ts'
import { column, invertMatrix, meanScale, transformPoint, transformVector, type Mat4 } from '../../math/mat4.ts'
import { NO_ROTATION, quatFromAxes } from '../../math/quat.ts'
import { AXES, cross, distance, length, normalize, ONE, scale, subtract, type Vec3 } from '../../math/vec3.ts'
import type { Poser } from '../../pose/poser.ts'
import { boneColor, type Bone, type Capsule } from '../../rig/bone.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import { byId, findById, namesOf } from '../../rig/queries.ts'
import type { Rig, Space } from '../../rig/rig.ts'
import { sourceMeshOf } from '../../rig/shapes.ts'
import type { Transform } from '../bone-locals.ts'
import type { Moment } from '../moment.ts'
import { patched, requireNumbers } from '../replace.ts'
import { artAlong, solidGirths, type Girths } from './girth.ts'
import { degreesOf, poseAllBones, refuseFlattened, spaceOf } from './world-locals.ts'

/** A capsule is this much wider than the limb, so that two neighbours share the vertices round their joint. */
const CAPSULE_ROOM = 1.4

export interface NewBone {
  readonly name?: string
  readonly parent: Id | null
  /** In the world, in the pose of the moment. */
  readonly head: Vec3
  readonly tail: Vec3
}

/** The bone runs along its X in 2D and its Y in 3D. Its capsule is fitted to the art or the mesh round it. */
export function addBone(rig: Rig, { name, parent, head, tail }: NewBone, moment?: Moment): { rig: Rig; id: Id } {
  requireNumbers([...head, ...tail], "the bone's ends")
  const poser = poseAllBones(rig, moment)
  const freeName = uniqueName(name?.trim() || 'bone', new Set(namesOf(rig.bones)))
  const parentWorld = spaceOf(poser, parent)
  const toParent = invertMatrix(parentWorld) ?? refuseFlattened(freeName)
  const span = length(transformVector(toParent, subtract(tail, head)))
  const ids = new IdSource(rig.nextId)
  const bone: Bone = {
    id: ids.take('bone'),
    name: freeName,
    parent,
    setup: aimedLocal(rig.space, toParent, head, tail),
    length: span,
    axis: AXES[rig.space === '2d' ? 0 : 1],
    color: boneColor(rig.bones.length),
    deform: span > 0,
    capsule: fittedCapsule(poser, head, tail, meanScale(parentWorld)),
    needsSkin: false,
  }
  return { rig: withNewBones(rig, [bone], ids, () => parent ?? undefined), id: bone.id }
}

/** Appends bones. Each belongs to the same skins as the bone that `modelOf` names for it, if that one needs a skin. */
export function withNewBones(
  rig: Rig,
  added: readonly Bone[],
  ids: IdSource,
  modelOf: (id: Id) => Id | undefined,
): Rig {
  if (rig.bones.length + added.length > LIMITS.bones) throw new EditError('A rig can have 10,000 bones at most.')
  const bones = added.map((bone) =>
    findById(rig.bones, modelOf(bone.id) ?? null)?.needsSkin ? { ...bone, needsSkin: true } : bone,
  )
  const skins = rig.skins.map((skin) => {
    const joining = bones.filter(({ id, needsSkin }) => needsSkin && skin.bones.some((own) => own === modelOf(id)))
    return joining.length === 0 ? skin : { ...skin, bones: [...skin.bones, ...joining.map(({ id }) => id)] }
  })
  const isSame = skins.every((skin, at) => skin === rig.skins[at])
  return { ...rig, bones: [...rig.bones, ...bones], skins: isSame ? rig.skins : skins, nextId: ids.next }
}

/** `size` is the world units in one of the bone's own. Away from any art, the capsule goes by the bone's length. */
export function fittedCapsule(poser: Poser, head: Vec3, tail: Vec3, size: number): Capsule {
  const { rig } = poser
  const span = distance(head, tail)
  if (span === 0) return { headRadius: 0, tailRadius: 0 }
  const girths =
    rig.space === '3d'
      ? solidGirths(rig, poser.skin(), head, tail)
      : (artAlong(rig, poser.skin(), head, tail)?.girths ?? [])
  const [nearHead, nearTail] = [girths.slice(0, girths.length / 2), girths.slice(girths.length / 2)].map(medianOf)
  const radius = (girth: number | undefined): number => (girth === undefined ? span / 5 : girth * CAPSULE_ROOM) / size
  return { headRadius: radius(nearHead ?? nearTail), tailRadius: radius(nearTail ?? nearHead) }
}

function medianOf(girths: Girths): number | undefined {
  const known = girths.filter((girth) => girth !== undefined).sort((a, b) => a - b)
  return known.at((known.length - 1) >> 1)
}

/** In 3D the bone's Z faces the front as nearly as it can, so that left and right bones roll alike. */
function aimedLocal(space: Space, toParent: Mat4, head: Vec3, tail: Vec3): Transform {
  const position = transformPoint(toParent, head)
  const aim = normalize(transformVector(toParent, subtract(tail, head)))
  if (space === '2d') {
    const [x, y] = position
    return { space, x, y, rotation: degreesOf(aim), scaleX: 1, scaleY: 1, shearX: 0, shearY: 0, inherit: 'normal' }
  }
  const front = AXES[Math.abs(normalize(subtract(tail, head))[2]) > 0.9 ? 1 : 2]
  const x = normalize(cross(aim, transformVector(toParent, front)))
  return { space, position, rotation: length(x) === 0 ? NO_ROTATION : quatFromAxes(x, aim, cross(x, aim)), scale: ONE }
}

/**
 * Fits the capsules to the meshes on screen, in the bind pose of those that have one, since weights are solved there.
 * A bone without vertices goes by the art round it. Only the bones change.
 */
export function fitCapsules(rig: Rig, ids: readonly Id[], moment?: Moment): Rig {
  const poser = poseAllBones(rig, moment)
  const chosen = new Set(ids)
  const counts = (id: Id): boolean => chosen.has(id) || byId(rig.bones, id).deform
  const shown = poser.skin().flatMap(({ attachment, vertices }) => {
    const mesh = sourceMeshOf(rig, attachment)
    return mesh ? [{ mesh, vertices }] : []
  })
  const bound = shown.flatMap(({ mesh: { surface, binding } }): Body[] =>
    binding ? [{ surface, bones: binding.bones.filter(({ bone }) => counts(bone)) }] : [],
  )
  const posed = rig.bones.flatMap(({ id }) => {
    const inverseBind = counts(id) && invertMatrix(poser.boneMatrix(id))
    return inverseBind ? [{ bone: id, inverseBind }] : []
  })
  // Beside bound meshes, the others are props. Loose 2D images overlap, and so do not tell whose they are.
  const bodies =
    bound.length > 0 || rig.space === '2d'
      ? bound
      : shown.map(({ mesh, vertices }) => ({ surface: { ...mesh.surface, positions: vertices.slice() }, bones: posed }))
  const capsules = measureCapsules(rig.bones, bodies, ids, (bone) => {
    const world = poser.boneMatrix(bone.id)
    const tail = transformPoint(world, scale(bone.axis, bone.length))
    return bone.length === 0 ? bone.capsule : fittedCapsule(poser, column(world, 3), tail, meanScale(world) || 1)
  })
  const bones = rig.bones.map((bone) => patched(bone, { capsule: patched(bone.capsule, capsules.get(bone.id) ?? {}) }))
  return patched(rig, { bones })
}
