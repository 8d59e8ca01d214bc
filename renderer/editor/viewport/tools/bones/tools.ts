import { Italic, Scaling } from '@lucide/vue'
import { useProject } from '../../../state/project.ts'
import { lean, scaleEvenly, scaleHandles, shearHandles } from '../scale-gizmo.ts'
import type { Tool } from '../tool.ts'

export const scaleTool: Tool = {
  id: 'scale',
  title: 'Scale Tool',
  description: 'Drag a bone or a selected attachment to scale it evenly, or a square to scale it along one axis.',
  icon: Scaling,
  shortcut: 'X',
  motion: 'scale',
  usesAxes: true,
  posesBones: true,
  hint: () => 'Drag a bone to scale it',
  handles: ({ lens }, subject) => (subject ? scaleHandles(lens, subject) : []),
  grab: ({ lens }, subject, origin) => subject.resize && scaleEvenly(lens, subject, origin),
}

export const shearTool: Tool = {
  id: 'shear',
  title: 'Shear Tool',
  description: 'Lean one axis of a 2D bone or mesh, and leave the other.',
  icon: Italic,
  shortcut: 'Z',
  motion: 'shear',
  usesAxes: true,
  posesBones: true,
  hint: () => 'Drag a bone, or one of its axes, to shear it',
  disabledReason: () => (useProject().rig.space === '3d' ? 'Only 2D bones can be sheared.' : undefined),
  handles: ({ lens }, subject) => (subject ? shearHandles(lens, subject) : []),
  grab: ({ lens }, subject, origin) => subject.shear && lean(lens, subject, 0, origin),
}
