import type { NewShape, ShapeKind } from '../../../../../shared/edit/parts/shapes.ts'
import type { Id } from '../../../../../shared/rig/id.ts'
import { findById, placementsOf } from '../../../../../shared/rig/queries.ts'
import type { Slot } from '../../../../../shared/rig/slot.ts'
import { useProject } from '../../../state/project.ts'
import { useSelection } from '../../../state/selection.ts'
import { useShapes } from '../../../state/shapes.ts'

export function needsFlatRig(): string | undefined {
  return useProject().rig.space === '2d' ? undefined : 'This is for 2D rigs.'
}

/** The selected slot, or the selected attachment's. */
export function activeSlot(): Slot | undefined {
  const { rig } = useProject()
  const id = useSelection().active?.id ?? ''
  return findById(rig.slots, id) ?? placementsOf(rig).get(id)?.slot
}

/** The selected bone, or that of the selected part, or else the root. */
export function boneForNewPart(): Id | null {
  return useSelection().bones.at(-1) ?? activeSlot()?.bone ?? useProject().rig.bones.at(0)?.id ?? null
}

/** Where a new shape goes: into a selected empty slot, or into a new one. Clipping clips the selected art. */
export function homeOf(kind: ShapeKind): Pick<NewShape, 'slot' | 'bone' | 'clips'> {
  const slot = activeSlot()
  if (slot?.placeholders.length === 0) return { slot: slot.id, bone: slot.bone }
  return { bone: boneForNewPart(), clips: kind === 'clipping' && !useShapes().shape ? slot?.id : undefined }
}
