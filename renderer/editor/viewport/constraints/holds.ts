import { memoize } from '../../../../shared/base/memo.ts'
import type { Poser } from '../../../../shared/pose/poser.ts'
import type { Constraint, IkConstraint } from '../../../../shared/rig/constraint.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { byId, constraintsOn } from '../../../../shared/rig/queries.ts'

/** What a tool changes in a bone. */
export type Motion = 'move' | 'rotate' | 'scale' | 'shear'

const TRANSFORM_MIXES = {
  '2d': { move: ['x', 'y'], rotate: ['rotate'], scale: ['scaleX', 'scaleY'], shear: ['shearY'] },
  '3d': { move: ['x', 'y', 'z'], rotate: ['rotate'], scale: ['scaleX', 'scaleY', 'scaleZ'], shear: [] },
} as const
const PATH_MIXES = { move: ['mixX', 'mixY'], rotate: ['mixRotate'], scale: [], shear: [] } as const
const FULL = 0.9999

/** The bones that are there to be dragged about: IK targets and poles. */
export const goalsOf = memoize(
  (constraints: readonly Constraint[]): ReadonlySet<Id> =>
    new Set(constraints.flatMap((one) => (one.kind === 'ik' ? [one.target, ...(one.pole ? [one.pole] : [])] : []))),
)

function overrides(poser: Poser, constraint: Constraint, motion: Motion): boolean {
  const { id } = constraint
  if (!poser.isConstraintActive(id)) return false
  if (constraint.kind === 'ik') return motion === 'rotate' && poser.constraintValue(id, 'mix') >= FULL
  if (constraint.kind === 'path') return PATH_MIXES[motion].some((name) => poser.constraintValue(id, name) >= FULL)
  if (constraint.kind !== 'transform' || constraint.additive) return false
  const { space } = poser.rig
  return TRANSFORM_MIXES[space][motion].some(
    (name) =>
      poser.constraintValue(id, name) >= FULL && (space === '3d' || constraint.maps.some(({ to }) => to === name)),
  )
}

/** The IK constraint that has the last word on the turn of one of these bones. */
export function ikHolding(poser: Poser, bones: readonly Id[]): IkConstraint | undefined {
  return poser.rig.constraints.findLast(
    (one): one is IkConstraint =>
      one.kind === 'ik' && one.bones.some((bone) => bones.includes(bone)) && overrides(poser, one, 'rotate'),
  )
}

/** Why this motion of the bone would not show in the present pose, and what to do. Undefined when it would. */
export function whyHeld(poser: Poser, bone: Id, motion: Motion): string | undefined {
  const { rig } = poser
  const holder = constraintsOn(rig, bone).findLast((constraint) => overrides(poser, constraint, motion))
  const nameOf = (id: Id): string => byId(rig.bones, id).name
  switch (holder?.kind) {
    case 'ik':
      return `The IK constraint "${holder.name}" holds "${nameOf(bone)}". Move "${nameOf(holder.target)}" instead, or lower the mix.`
    case 'transform':
      return `The transform constraint "${holder.name}" holds "${nameOf(bone)}". Pose "${nameOf(holder.source)}" instead, or lower the mix.`
    case 'path':
      return `The path constraint "${holder.name}" holds "${nameOf(bone)}". Change its position instead, or lower the mix.`
    default:
      return undefined
  }
}
