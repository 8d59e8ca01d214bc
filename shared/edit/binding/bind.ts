import { EditError } from '../../base/errors.ts'
import { listNames } from '../../base/words.ts'
import { boundBonesOf, createBinding, resolve } from '../../bind/create-binding.ts'
import { describeUncovered } from '../../bind/describe-binding.ts'
import type { Poser } from '../../pose/poser.ts'
import type { MeshAttachment } from '../../rig/attachment.ts'
import type { Id } from '../../rig/id.ts'
import { isBoundMesh, meshById, meshesOf, namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { autoRecipe } from '../auto/auto-base.ts'
import { reshapedMeshes } from '../auto/refresh.ts'
import { solveMeshes } from '../auto/solve-meshes.ts'
import { SETUP } from '../moment.ts'
import { patched, withAttachment } from '../replace.ts'
import { requireInfluenceLimit } from '../zones.ts'
import { poseForBinding, poseReaching, requireKeyedDeforms, slotBoneOf, type BindMoment } from './bind-moment.ts'
import { meshesToBind, takePose } from './take-pose.ts'
import type { Bound } from './bound.ts'

export interface BindOptions {
  /** Meshes, linked meshes or images. By default all meshes but the rigid parts. */
  readonly meshes?: readonly Id[]
  /** By default those with the deform flag. */
  readonly bones?: readonly Id[]
  readonly pose?: BindMoment
  readonly maxInfluences?: number
}

/** `mesh` lies in the world as the poser shows it. `wasMoved` says whether its bind pose had to change for that. */
type Weigh = (poser: Poser, mesh: MeshAttachment, bones: readonly Id[], wasMoved: boolean) => MeshAttachment

/**
 * Binds in a pose, in which nothing moves. A new binding has automatic weights. A mesh that is bound already gains the
 * further bones and keeps its recipe.
 */
export function bindMeshes(rig: Rig, options: BindOptions = {}): Bound {
  const bound = addBindings(rig, options)
  const solved = solveMeshes(bound.rig, reshapedMeshes(rig, bound.rig))
  return { rig: solved.rig, warnings: [...bound.warnings, ...solved.warnings] }
}

/** As `bindMeshes`, but the automatic weights are yet to be solved. */
export function addBindings(rig: Rig, options: BindOptions = {}): Bound {
  const updated: string[] = []
  const bound = bindWith(rig, options, (poser, mesh, bones, wasMoved) => {
    const old = mesh.binding?.recipe ?? autoRecipe(rig, mesh.surface.positions, boundBonesOf(poser, bones))
    const recipe = patched(old, { maxInfluences: options.maxInfluences ?? old.maxInfluences })
    if (!isBoundMesh(mesh)) {
      const binding = createBinding(rig.bones, mesh.surface.positions, boundBonesOf(poser, bones), recipe)
      return { ...mesh, binding }
    }
    const own = mesh.binding.bones
    const further = bones.filter((id) => !own.some(({ bone }) => bone === id))
    if (wasMoved) updated.push(mesh.name)
    else if (further.length === 0 && recipe === old) return mesh
    const binding = { ...mesh.binding, bones: [...own, ...boundBonesOf(poser, further)] }
    return resolve(rig.bones, { ...mesh, binding }, recipe)
  })
  const notes = updated.length > 0 ? [`The bindings of ${listNames(updated, 3)} were first updated to this pose.`] : []
  return { rig: bound.rig, warnings: [...notes, ...bound.warnings] }
}

/** Makes the pose, and the shape that it gives each bound mesh, the bind pose. New weights then move nothing in it. */
export function updateBindings(rig: Rig, ids: readonly Id[], moment: BindMoment = SETUP): Rig {
  requireKeyedDeforms(rig, moment)
  const poser = poseForBinding(rig, moment)
  return [...new Set(ids)].reduce((done, id) => {
    if (!meshById(rig, id).binding) return done
    const posed = takePose(done, poseReaching(rig, moment, id, [], poser), id, moment)
    const mesh = meshById(posed, id)
    return posed !== done && isBoundMesh(mesh) ? withAttachment(posed, resolve(rig.bones, mesh)) : done
  }, rig)
}

/** What all ways of binding share: it finds the meshes and bones, and makes the pose the bind pose before weighing. */
export function bindWith(rig: Rig, options: BindOptions, weigh: Weigh): Bound {
  const { pose = SETUP } = options
  const bones = [...new Set(options.bones ?? rig.bones.filter((bone) => bone.deform).map((bone) => bone.id))]
  if (rig.bones.length === 0) throw new EditError('The rig has no bones to bind to. Give the model a skeleton first.')
  if (bones.length === 0) throw new EditError('No bone has the deform flag. Choose the bones to bind to.')
  if ((options.meshes ?? meshesOf(rig)).length === 0) throw new EditError('The rig has no mesh to bind.')
  if (options.maxInfluences !== undefined) requireInfluenceLimit(options.maxInfluences)
  requireKeyedDeforms(rig, pose)

  const warnings: string[] = []
  const rigid = options.meshes ? [] : meshesOf(rig).filter((mesh) => isRigidPart(rig, mesh))
  if (rigid.length > 0) warnings.push(`Left rigid: ${listNames(namesOf(rigid))}. Name a rigid part to bind it too.`)
  const others = meshesOf(rig).filter((mesh) => !rigid.includes(mesh))
  const { rig: meshed, meshes } = meshesToBind(rig, options.meshes ?? others.map(({ id }) => id))

  const shared = poseForBinding(meshed, pose)
  const bound = meshes.reduce((done, id) => {
    const poser = poseReaching(meshed, pose, id, options.bones, shared)
    const usable = bones.filter((bone) => poser.isBoneActive(bone))
    if (usable.length === 0) throw new EditError('The bones that deform all belong to skins that are not worn.')
    const posed = takePose(done, poser, id, pose)
    const mesh = weigh(poser, meshById(posed, id), usable, posed !== done)
    const uncovered = describeUncovered(mesh)
    if (uncovered) warnings.push(`"${mesh.name}": ${uncovered}.`)
    return withAttachment(posed, mesh)
  }, meshed)
  return { rig: bound, warnings }
}

export function isRigidPart(rig: Rig, { id, binding }: MeshAttachment): boolean {
  if (!binding) return slotBoneOf(rig, id) !== null
  return binding.recipe.base.kind === 'rigid' && binding.recipe.anchors.length === 0
}
