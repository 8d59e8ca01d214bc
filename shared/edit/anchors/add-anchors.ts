import { EditError } from '../../base/errors.ts'
import { uniqueName } from '../../base/words.ts'
import { AnchorContents } from '../../bind/anchor-contents.ts'
import { reflectVector } from '../../geometry/mirror.ts'
import { column, IDENTITY, invertMatrix, transformVector } from '../../math/mat4.ts'
import { quatFromAxisAngle, rotateVector } from '../../math/quat.ts'
import {
  add,
  addScaled,
  AXES,
  cross,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  subtract,
  ZERO,
} from '../../math/vec3.ts'
import type { Vec3 } from '../../math/vec3.ts'
import type { Anchor, AnchorShape } from '../../rig/binding.ts'
import type { Bone } from '../../rig/bone.ts'
import { IdSource, type Id } from '../../rig/id.ts'
import { byId, isBoundMesh, meshById, namesOf, type BoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { twinOf } from '../bones/live-mirror.ts'
import { mirrorName } from '../bones/mirror-name.ts'
import { anchorById, setAnchor, setRecipe } from '../zones.ts'
import { outlineOfShape, shapeOfCage } from './shapes.ts'

export interface AnchorsMade {
  readonly rig: Rig
  readonly ids: readonly Id[]
}

export type NewAnchor = Pick<Anchor, 'bone' | 'shape'> & Partial<Anchor>

/** Switches the recipe's anchors on, or the new one would seem to do nothing. */
export function addAnchor(rig: Rig, meshId: Id, wanted: NewAnchor): AnchorsMade {
  const { recipe } = boundTo(rig, meshId, wanted.bone).binding
  const source = new IdSource(rig.nextId)
  const name = uniqueName(
    wanted.name ?? `${byId(rig.bones, wanted.bone).name} anchor`,
    new Set(namesOf(recipe.anchors)),
  )
  const anchor = { excludes: false, enabled: true, ...wanted, id: source.take('anchor'), name }
  const off = recipe.off && { off: recipe.off.filter((part) => part !== 'anchors') }
  const next = setRecipe({ ...rig, nextId: source.next }, meshId, { anchors: [...recipe.anchors, anchor], ...off })
  return { rig: next, ids: [anchor.id] }
}

/** One anchor for each of the meshes that is bound to the bone and has vertices inside; failing that, for the first. */
export function addAnchors(
  rig: Rig,
  meshIds: readonly Id[],
  bone: Id,
  shapeFor: (mesh: BoundMesh) => AnchorShape,
  excludes: boolean = false,
): AnchorsMade {
  if (meshIds.length === 0) throw new EditError('Select a mesh first.')
  const bound = meshIds.map((id) => meshById(rig, id)).filter((mesh) => isBoundTo(mesh, bone))
  const drafts = (bound.length > 0 ? bound : [boundTo(rig, meshIds[0], bone)]).map((mesh) => ({
    mesh,
    shape: shapeFor(mesh),
  }))
  const useful = drafts.filter(
    ({ mesh, shape }) => new AnchorContents(shape, mesh.surface.positions).vertices.length > 0,
  )
  return makeEach(rig, useful.length > 0 ? useful : drafts.slice(0, 1), (next, { mesh, shape }) =>
    addAnchor(next, mesh.id, { bone, shape, excludes }),
  )
}

export function duplicateAnchors(rig: Rig, ids: readonly Id[]): AnchorsMade {
  return makeEach(rig, ids, (next, id) => {
    const { mesh, anchor } = anchorById(next, id)
    return addAnchor(next, mesh.id, anchor)
  })
}

/** Makes or updates each anchor's mirror image, which lies round the twin bone as the anchor lies round its own. */
export function mirrorAnchors(rig: Rig, ids: readonly Id[]): AnchorsMade {
  return makeEach(rig, ids, (next, id) => {
    const { mesh, anchor } = anchorById(next, id)
    const [bone, twin] = [byId(rig.bones, anchor.bone), twinOf(rig, anchor.bone)]
    if (!twin) throw new EditError(`"${bone.name}" has no twin. Name two bones as a pair, such as "arm.L" and "arm.R".`)
    const { points, faces } = outlineOfShape(anchor.shape).cage
    const mirrored = points.map(mirrorBetween(mesh, bone, twin))
    const shape = shapeOfCage(anchor.shape.kind, { points: mirrored, faces: faces.map((face) => [...face].reverse()) })
    const name = anchor.name.includes(bone.name)
      ? anchor.name.replace(bone.name, () => twin.name)
      : (mirrorName(anchor.name) ?? `${anchor.name} mirrored`)
    const old = mesh.binding.recipe.anchors.find((other) => other.name === name && other.bone === twin.id)
    if (old) return { rig: setAnchor(next, old.id, { shape, excludes: anchor.excludes }), ids: [old.id] }
    return addAnchor(next, mesh.id, { ...anchor, name, bone: twin.id, shape })
  })
}

export function makeEach<T>(rig: Rig, items: readonly T[], make: (rig: Rig, item: T) => AnchorsMade): AnchorsMade {
  return items.reduce<AnchorsMade>(
    (done, item) => {
      const made = make(done.rig, item)
      return { rig: made.rig, ids: [...done.ids, ...made.ids] }
    },
    { rig, ids: [] },
  )
}

export function isBoundTo(mesh: Parameters<typeof isBoundMesh>[0], bone: Id): mesh is BoundMesh {
  return isBoundMesh(mesh) && mesh.binding.bones.some((bound) => bound.bone === bone)
}

function boundTo(rig: Rig, id: Id, bone: Id): BoundMesh {
  const mesh = meshById(rig, id)
  const { name } = mesh
  if (isBoundTo(mesh, bone)) return mesh
  throw new EditError(`"${name}" is not bound to "${byId(rig.bones, bone).name}". Bind it to that bone first.`)
}

/** Reflects between the two bones, and then turns by whatever keeps their bind poses from being symmetric. */
function mirrorBetween(mesh: BoundMesh, bone: Bone, twin: Bone): (point: Vec3) => Vec3 {
  const [from, to] = [bone, twin].map(({ id, name, axis, length: span }) => {
    const bound = mesh.binding.bones.find((other) => other.bone === id)
    if (!bound) throw new EditError(`"${mesh.name}" is not bound to "${name}". Bind it to that bone first.`)
    const bind = invertMatrix(bound.inverseBind) ?? IDENTITY
    const aim = transformVector(bind, axis)
    return { aim: normalize(aim), middle: addScaled(column(bind, 3), aim, span / 2) }
  })
  const gap = subtract(to.middle, from.middle)
  const plane = { origin: ZERO, normal: length(gap) > 0 ? normalize(gap) : AXES[0] }
  const aim = reflectVector(plane, from.aim)
  const hinge = cross(aim, to.aim)
  const fallback = aim[2] === 0 ? AXES[2] : perpendicular(aim)
  const turn = quatFromAxisAngle(
    length(hinge) > 1e-9 ? scale(hinge, 1 / length(hinge)) : fallback,
    Math.atan2(length(hinge), dot(aim, to.aim)),
  )
  return (point) => add(to.middle, rotateVector(turn, reflectVector(plane, subtract(point, from.middle))))
}
