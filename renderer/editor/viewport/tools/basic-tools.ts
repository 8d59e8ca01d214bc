import { MousePointer2, Move, RotateCw } from '@lucide/vue'
import { tailHandles } from './bones/tail-handle.ts'
import { moveHandles, slideFreely } from './move-gizmo.ts'
import { rotateHandles, swing } from './rotate-gizmo.ts'
import type { Tool } from './tool.ts'

export const selectTool: Tool = {
  id: 'select',
  title: 'Select Tool',
  description: 'Click things, or drag a box round bones. It moves nothing.',
  icon: MousePointer2,
  shortcut: 'Q',
  selectsByDrag: true,
  hint: () => 'Click to select, or drag a box round bones',
}

export const moveTool: Tool = {
  id: 'move',
  title: 'Move Tool',
  description: 'Drag a bone, or a selected attachment or anchor, freely or along an axis.',
  icon: Move,
  shortcut: 'V',
  motion: 'move',
  usesAxes: true,
  posesBones: true,
  hint: () => 'Drag a bone to move it',
  handles: (stage, subject) => (subject ? [...moveHandles(stage.lens, subject), ...tailHandles(stage)] : []),
  grab: ({ lens }, subject, origin) => slideFreely(lens, subject, origin),
}

export const rotateTool: Tool = {
  id: 'rotate',
  title: 'Rotate Tool',
  description: 'Drag a bone to swing it, or a ring to turn it about an axis.',
  icon: RotateCw,
  shortcut: 'C',
  motion: 'rotate',
  movesGoals: true,
  usesAxes: true,
  posesBones: true,
  hint: () => 'Drag a bone to swing it',
  handles: ({ lens }, subject) => (subject ? rotateHandles(lens, subject) : []),
  grab: ({ lens }, subject, origin) => swing(lens, subject, origin),
}
