import { MousePointer2, Move, RotateCw, Shapes } from '@lucide/vue'
import { useSelection } from '../../state/selection.ts'
import { tailHandles } from './bones/tail-handle.ts'
import { capsuleHandles } from './capsule-gizmo.ts'
import { moveHandles, slideFreely } from './move-gizmo.ts'
import { rotateHandles, swing } from './rotate-gizmo.ts'
import type { Tool } from './tool.ts'

export const selectTool: Tool = {
  id: 'select',
  title: 'Select Tool',
  description: 'Click things, or drag a box round bones. It moves nothing.',
  icon: MousePointer2,
  shortcut: 'Q',
  hint: () => 'Click to select, or drag a box round bones',
}

export const moveTool: Tool = {
  id: 'move',
  title: 'Move Tool',
  description: 'Drag a bone, or a selected attachment or anchor, freely or along an axis.',
  icon: Move,
  shortcut: 'V',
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
  usesAxes: true,
  posesBones: true,
  hint: () => 'Drag a bone to swing it',
  handles: ({ lens }, subject) => (subject ? rotateHandles(lens, subject) : []),
  grab: ({ lens }, subject, origin) => swing(lens, subject, origin),
}

export const zonesTool: Tool = {
  id: 'zones',
  title: 'Zones Tool',
  description: 'Resize capsules and move anchors, and see the weights change.',
  icon: Shapes,
  shortcut: 'A',
  display: { shading: 'weights', overlays: { bones: true, capsules: true, anchors: true, edges: false, grid: true } },
  hint: () => 'Click a bone to resize its capsule, or an anchor to move it',
  handles({ lens, bones }, subject) {
    const bone = bones.find((staged) => staged.bone.id === useSelection().active?.id)
    if (bone) return capsuleHandles(lens, bone)
    return subject?.noun === 'Anchor' ? moveHandles(lens, subject) : []
  },
  grab: ({ lens }, subject, origin) => (subject.noun === 'Anchor' ? slideFreely(lens, subject, origin) : undefined),
}
