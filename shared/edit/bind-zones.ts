import { EditError } from '../base/errors.ts'
import { count, listNames } from '../base/words.ts'
import { boundBonesOf, createBinding } from '../bind/create-binding.ts'
import { describeUncovered } from '../bind/describe-binding.ts'
import { renumberWeights } from '../bind/renumber-weights.ts'
import type { Poser } from '../pose/poser.ts'
import type { MeshAttachment } from '../rig/attachment.ts'
import { DEFAULT_RECIPE, type Recipe } from '../rig/binding.ts'
import type { Id } from '../rig/id.ts'
import { meshById, meshesOf, namesOf, placementsOf } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { poseAt, type Moment } from './moment.ts'
import { rebase } from './rebase.ts'
import { withAttachment } from './replace.ts'
import { requireInfluenceLimit } from './zones.ts'

export interface BindOptions {
  /** By default all but the rigid parts. */
  readonly meshes?: readonly Id[]
  /** By default those with the deform flag. */
  readonly bones?: readonly Id[]
  readonly pose?: Moment
  readonly maxInfluences?: number
}

/** Binds meshes by their anchors and the bones' capsules. The pose becomes their bind pose, and nothing moves in it. */
export function bindByZones(rig: Rig, options: BindOptions = {}): { rig: Rig; warnings: string[] } {
  const bones = [...new Set(options.bones ?? rig.bones.filter((bone) => bone.deform).map((bone) => bone.id))]
  if (bones.length === 0) throw new EditError('The rig has no bones to bind to. Give the model a skeleton first.')
  if (meshesOf(rig).length === 0) throw new EditError('The rig has no mesh to bind.')
  if (options.maxInfluences !== undefined) requireInfluenceLimit(options.maxInfluences)

  const warnings: string[] = []
  const rigid = options.meshes ? [] : meshesOf(rig).filter((mesh) => isRigidPart(rig, mesh))
  if (rigid.length > 0) warnings.push(`Left rigid: ${listNames(namesOf(rigid))}. Name a rigid part to bind it too.`)
  const meshes = options.meshes?.map((id) => meshById(rig, id)) ?? meshesOf(rig).filter((mesh) => !rigid.includes(mesh))

  const poser = poseAt(rig, options.pose)
  const usable = options.bones ? bones : bones.filter((bone) => poser.isBoneActive(bone))
  const bound = meshes.reduce((done, { id }) => {
    const rebased = rebase(done, poser, id)
    return withAttachment(rebased, bindMesh(poser, meshById(rebased, id), usable, options.maxInfluences, warnings))
  }, rig)
  return { rig: bound, warnings }
}

function isRigidPart(rig: Rig, { id, binding }: MeshAttachment): boolean {
  if (!binding) return (placementsOf(rig).get(id)?.slot.bone ?? null) !== null
  return binding.recipe.base.kind === 'rigid' && binding.recipe.anchors.length === 0
}

function bindMesh(
  poser: Poser,
  mesh: MeshAttachment,
  bones: readonly Id[],
  maxInfluences: number | undefined,
  warnings: string[],
): MeshAttachment {
  const old = mesh.binding?.recipe ?? DEFAULT_RECIPE
  const recipe: Recipe = {
    ...old,
    base: { kind: 'capsules' },
    anchors: old.anchors.filter((anchor) => bones.includes(anchor.bone)),
    painted:
      mesh.binding &&
      old.painted &&
      renumberWeights(
        old.painted,
        mesh.binding.bones.map(({ bone }) => bones.indexOf(bone)),
        false,
      ),
    maxInfluences: maxInfluences ?? old.maxInfluences,
  }
  const binding = createBinding(poser.rig.bones, mesh.surface.positions, boundBonesOf(poser, bones), recipe)
  const bound = { ...mesh, binding: { ...binding, skinning: mesh.binding?.skinning ?? binding.skinning } }

  const dropped = old.anchors.length - recipe.anchors.length
  if (dropped > 0) warnings.push(`"${mesh.name}" lost ${count(dropped, 'anchor')} of bones that were left out.`)
  const uncovered = describeUncovered(bound)
  if (uncovered) warnings.push(`"${mesh.name}": ${uncovered}.`)
  return bound
}
