import { EditError } from '../../base/errors.ts'
import { column, determinant, invertMatrix, rotationOf, transformPoint } from '../../math/mat4.ts'
import { eulerFromQuat, invertQuat, multiplyQuats, NO_ROTATION } from '../../math/quat.ts'
import { length, ONE, subtract, ZERO, type Vec3 } from '../../math/vec3.ts'
import { wrapDegrees } from '../../pose/flat/angles.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Transform2D, Transform3D } from '../../rig/bone.ts'
import { TRANSFORM_PROPERTIES, type TransformConstraint, type TransformProperty } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { localOf, type Transform } from '../bone-locals.ts'
import { degreesOf, localFor, spaceOf } from '../bones/world-locals.ts'
import { SETUP, type Moment } from '../moment.ts'
import { changeConstraint } from './change.ts'
import { poseBefore } from './controls.ts'

type FlatValues = Record<TransformProperty, number>
type Offsets = Pick<TransformConstraint, 'offsets' | 'rotationOffset'>

const FLAT_REST: FlatValues = { rotate: 0, x: 0, y: 0, scaleX: 1, scaleY: 1, shearY: 0 }
const SOLID_REST: Transform3D = { space: '3d', position: ZERO, rotation: NO_ROTATION, scale: ONE }

/** Sets a transform constraint's offsets so that, at any mix, its first bone stays as it is posed at that moment. */
export function matchOffsets(rig: Rig, id: Id, moment: Moment = SETUP): Rig {
  const constraint = byId(rig.constraints, id)
  if (constraint.kind !== 'transform') throw new EditError('Only a transform constraint has offsets to match.')
  const poser = poseBefore(rig, id, moment)
  return changeConstraint(rig, id, (rig.space === '2d' ? flatOffsets : solidOffsets)(poser, constraint))
}

/** A 2D bone's properties, as constraints read them. */
export function readFlat(poser: Poser, bone: Id, isLocal: boolean): FlatValues {
  if (isLocal) {
    const { rotation, x, y, scaleX, scaleY, shearY } = solvedLocalOf(poser, bone) as Transform2D
    return { rotate: rotation, x, y, scaleX, scaleY, shearY }
  }
  const [across, up, , [x, y]] = [0, 1, 2, 3].map((index) => column(poser.boneMatrix(bone), index))
  const shearY = degreesOf(up) - degreesOf(across) - 90
  return { rotate: (degreesOf(across) + 360) % 360, x, y, scaleX: length(across), scaleY: length(up), shearY }
}

function solvedLocalOf(poser: Poser, id: Id): Transform {
  const animated = localOf(poser, id)
  return localFor(spaceOf(poser, byId(poser.rig.bones, id).parent), poser.boneMatrix(id), animated) ?? animated
}

function flatOffsets(poser: Poser, constraint: TransformConstraint): Offsets {
  const { source, localSource, localTarget } = constraint
  const wanted = constraint.additive ? FLAT_REST : readFlat(poser, constraint.bones[0], localTarget)
  const read = readFlat(poser, source, localSource)
  const [needed, offsets] = [{ ...read }, { ...constraint.offsets }]
  for (const property of TRANSFORM_PROPERTIES) {
    const map = constraint.maps.find(({ from, scale }) => from === property && scale !== 0)
    if (map) needed[property] = map.fromOffset + (wanted[map.to] - map.toOffset) / map.scale
    offsets[property] = tidy(needed[property] - read[property])
  }
  if (localSource) return { offsets }
  const [x, y] = inSpaceOf(poser, source, [needed.x, needed.y, 0]).map(tidy)
  const rotate = tidy(wrapDegrees(offsets.rotate) * Math.sign(determinant(poser.boneMatrix(source))))
  return {
    offsets: { ...offsets, x, y, rotate, shearY: localTarget ? offsets.shearY : tidy(wrapDegrees(offsets.shearY)) },
  }
}

function solidOffsets(poser: Poser, constraint: TransformConstraint): Offsets {
  const { source, localSource } = constraint
  const readSolid = (bone: Id, isLocal: boolean): Transform3D => {
    if (isLocal) return solvedLocalOf(poser, bone) as Transform3D
    const world = poser.boneMatrix(bone)
    const [x, y, z] = [0, 1, 2].map((axis) => length(column(world, axis)))
    return { space: '3d', position: column(world, 3), rotation: rotationOf(world), scale: [x, y, z] }
  }
  const wanted = constraint.additive ? SOLID_REST : readSolid(constraint.bones[0], constraint.localTarget)
  const read = readSolid(source, localSource)
  const shift = localSource ? subtract(wanted.position, read.position) : inSpaceOf(poser, source, wanted.position)
  const [x, y, z] = shift.map(tidy)
  const [scaleX, scaleY, scaleZ] = subtract(wanted.scale, read.scale).map(tidy)
  const turn = eulerFromQuat(multiplyQuats(invertQuat(read.rotation), wanted.rotation)).map(tidy)
  return {
    offsets: { ...constraint.offsets, x, y, z, scaleX, scaleY, scaleZ },
    rotationOffset: [turn[0], turn[1], turn[2]],
  }
}

function inSpaceOf(poser: Poser, bone: Id, point: Vec3): Vec3 {
  const inverse = invertMatrix(poser.boneMatrix(bone))
  if (inverse) return transformPoint(inverse, point)
  throw new EditError(`"${byId(poser.rig.bones, bone).name}" is scaled to nothing here. Give it a size first.`)
}

/** Without the dust of rounding errors. */
function tidy(value: number): number {
  return Math.round(value * 1e7) / 1e7 + 0
}
