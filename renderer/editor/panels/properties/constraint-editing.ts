import { changeConstraint, type ConstraintChanges } from '../../../../shared/edit/constraints/change.ts'
import type { Constraint } from '../../../../shared/rig/constraint.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import { byId } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { selectedConstraints } from '../../commands/constraint-commands.ts'
import { useProject } from '../../state/project.ts'
import { useTargetPicking } from '../../state/target-picking.ts'

/** Names the undo step. */
export const CHANGE = 'Change Constraint'

export const PROPERTY_OPTIONS = [
  { value: 'rotate', label: 'Rotate' },
  { value: 'x', label: 'Move X' },
  { value: 'y', label: 'Move Y' },
  { value: 'scaleX', label: 'Scale X' },
  { value: 'scaleY', label: 'Scale Y' },
  { value: 'shearY', label: 'Shear Y' },
] as const

export const THICKNESS_OPTIONS = [
  { value: 'none', label: 'Stays' },
  { value: 'uniform', label: 'Scales with the length' },
  { value: 'volume', label: 'Keeps the volume' },
] as const

export type Changes<Kind extends Constraint> = ConstraintChanges<Kind> | ((old: Kind) => ConstraintChanges<Kind>)

/** Changes a setting of all the selected constraints that are of the same kind as the one shown. */
export function changeSelected<Kind extends Constraint>(rig: Rig, shown: Kind, changes: Changes<Kind>): Rig {
  return selectedConstraints(shown.kind).reduce((next, { id }) => {
    const own = typeof changes === 'function' ? changes(byId(next.constraints, id) as Kind) : changes
    return changeConstraint(next, id, own)
  }, rig)
}

export function editSelected<Kind extends Constraint>(shown: Kind, changes: Changes<Kind>): void {
  useProject().edit(CHANGE, (rig) => changeSelected(rig, shown, changes))
}

/** Asks for a bone. `otherwise` names a button that answers with null. */
export function askForBone(title: string, edit: (rig: Rig, bone: Id | null) => Rig, otherwise?: string): void {
  const project = useProject()
  useTargetPicking().begin({
    ...{ title, otherwise, kind: 'bone', choices: project.rig.bones },
    pick: (bone) => project.edit(CHANGE, (rig) => edit(rig, bone)),
  })
}
