import { minBy } from '../../base/arrays.ts'
import { memoize } from '../../base/memo.ts'
import { column, composeMatrix, determinant, IDENTITY, invertMatrix, multiplyMatrices } from '../../math/mat4.ts'
import { transformVector, type Mat4 } from '../../math/mat4.ts'
import { invertQuat, multiplyQuats, NO_ROTATION, normalizeQuat } from '../../math/quat.ts'
import { add, length, normalize, scale, subtract, ZERO } from '../../math/vec3.ts'
import { inheritedFrame } from '../../pose/solid/inherited-frame.ts'
import type { Bone, Transform2D, Transform3D } from '../../rig/bone.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { localOf, setLocal, type Transform } from '../bone-locals.ts'
import { SETUP, type Moment } from '../moment.ts'
import { differences } from '../pose-bones.ts'
import { patched, withBone } from '../replace.ts'
import { mirrorName } from './mirror-name.ts'
import { poseAllBones, spaceOf } from './world-locals.ts'

export const FLIP_X: Mat4 = composeMatrix(ZERO, NO_ROTATION, [-1, 1, 1])

const bonesByName = memoize((bones: readonly Bone[]) => new Map(bones.map((bone) => [bone.name, bone])))

/** The bone of the other side, going by the names. */
export function twinOf(rig: Rig, id: Id): Bone | undefined {
  const name = mirrorName(byId(rig.bones, id).name)
  return name === undefined ? undefined : bonesByName(rig.bones).get(name)
}

/**
 * Makes the mirror image of each change between `old` and `rig` on the other side. Only the change is mirrored, so
 * two sides that differ are not snapped together. Twins among `chosen` are left to the user.
 */
export function echoOnTwins(old: Rig, rig: Rig, chosen: readonly Id[], moment: Moment): Rig {
  if (rig === old) return rig
  const [before, after] = [poseAllBones(old, moment), poseAllBones(rig, moment)]
  const rest = moment.animation === null ? before : poseAllBones(old, { ...SETUP, skins: moment.skins })
  const between = (from: Mat4, to: Mat4): Mat4 =>
    multiplyMatrices(invertMatrix(to) ?? IDENTITY, multiplyMatrices(FLIP_X, from))
  const across = (from: Id | null, to: Id | null): Mat4 => between(spaceOf(rest, from), spaceOf(rest, to))
  const frameOf = (bone: Bone): Mat4 => inheritedFrame(bone, spaceOf(rest, bone.parent))
  const isChanged = ({ id, length: span }: Bone): boolean =>
    byId(rig.bones, id).length !== span || Object.keys(differences(localOf(after, id), localOf(before, id))).length > 0

  return old.bones.filter(isChanged).reduce((next, bone) => {
    const twin = twinOf(old, bone.id)
    if (!twin || chosen.includes(twin.id) || isChanged(twin)) return next
    const [from, to, own] = [localOf(before, bone.id), localOf(after, bone.id), localOf(before, twin.id)]
    const parents = across(bone.parent, twin.parent)
    const echoed: Transform =
      own.space === '2d'
        ? echoFlat(from as Transform2D, to as Transform2D, own, parents)
        : echoSolid(from as Transform3D, to as Transform3D, own, {
            parents,
            frames: between(frameOf(bone), frameOf(twin)),
            selves: across(bone.id, twin.id),
          })
    const grown = Math.max(0, twin.length + (byId(rig.bones, bone.id).length - bone.length))
    return setLocal(withBone(next, patched(twin, { length: grown })), twin.id, differences(echoed, own), moment)
  }, rig)
}

function rescaled(own: number, from: number, to: number): number {
  return from === 0 ? own + to : (own * to) / from
}

/** `parents` takes a direction from the space of the bone's parent, mirrored, to that of the twin's. */
function echoFlat(from: Transform2D, to: Transform2D, own: Transform2D, parents: Mat4): Transform2D {
  const [dx, dy] = transformVector(parents, [to.x - from.x, to.y - from.y, 0])
  const turned = (field: 'rotation' | 'shearX' | 'shearY'): number =>
    own[field] + (to[field] - from[field]) * Math.sign(determinant(parents))
  return {
    ...own,
    ...{ x: own.x + dx, y: own.y + dy },
    ...{ rotation: turned('rotation'), shearX: turned('shearX'), shearY: turned('shearY') },
    scaleX: rescaled(own.scaleX, from.scaleX, to.scaleX),
    scaleY: rescaled(own.scaleY, from.scaleY, to.scaleY),
    inherit: to.inherit === from.inherit ? own.inherit : to.inherit,
  }
}

function echoSolid(
  from: Transform3D,
  to: Transform3D,
  own: Transform3D,
  { parents, frames, selves }: Record<'parents' | 'frames' | 'selves', Mat4>,
): Transform3D {
  const [x, y, z, w] = multiplyQuats(to.rotation, invertQuat(from.rotation))
  const sine = length([x, y, z]) * Math.sign(determinant(frames))
  const axis = scale(normalize(transformVector(frames, [x, y, z])), sine)
  // The two sides need not name their axes alike.
  const size = (index: number): number => {
    const source = minBy([0, 1, 2], (other) => -Math.abs(column(selves, other)[index])) ?? index
    return rescaled(own.scale[index], from.scale[source], to.scale[source])
  }
  return {
    space: '3d',
    position: add(own.position, transformVector(parents, subtract(to.position, from.position))),
    rotation: normalizeQuat(multiplyQuats([...axis, w], own.rotation)),
    scale: [size(0), size(1), size(2)],
  }
}
