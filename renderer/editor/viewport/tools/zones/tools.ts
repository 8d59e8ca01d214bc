import { Shapes } from '@lucide/vue'
import { useSelection } from '../../../state/selection.ts'
import { capsuleHandles } from '../capsule-gizmo.ts'
import { moveHandles, slideFreely } from '../move-gizmo.ts'
import type { Tool } from '../tool.ts'

const zonesTool: Tool = {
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

export const ZONE_TOOLS: readonly Tool[] = [zonesTool]
