import type { ToolId } from '../../state/view.ts'
import type { Lens, Pixel } from '../lens.ts'
import type { StagedBone } from '../stage.ts'
import { capsuleHandles } from './capsule-gizmo.ts'
import type { EditDrag, Handle } from './handle.ts'
import { moveHandles, slideFreely } from './move-gizmo.ts'
import { rotateHandles, swing } from './rotate-gizmo.ts'
import type { Subject } from './subject.ts'

export interface Tool {
  /** For the status bar. */
  readonly hint: string
  /** `bone` is the subject's, when it is one. */
  handles(lens: Lens, subject: Subject, bone: StagedBone | undefined): Handle[]
  /** What dragging the bone or the anchor itself does; undefined leaves the drag to the view. */
  grab(lens: Lens, subject: Subject, origin: Pixel): EditDrag | undefined
}

export const TOOLS: Record<ToolId, Tool> = {
  select: { hint: 'Click to select, or drag a box round bones', handles: () => [], grab: () => undefined },
  move: { hint: 'Drag a bone to move it', handles: moveHandles, grab: slideFreely },
  rotate: { hint: 'Drag a bone to swing it', handles: rotateHandles, grab: swing },
  zones: {
    hint: 'Click a bone to resize its capsule, or an anchor to move it',
    handles: (lens, subject, bone) => (bone ? capsuleHandles(lens, bone) : moveHandles(lens, subject)),
    grab: (lens, subject, origin) => (subject.noun === 'Anchor' ? slideFreely(lens, subject, origin) : undefined),
  },
}
