import { Shapes } from '@lucide/vue'
import { useSelection } from '../../../state/selection.ts'
import { useZoning, type ZoneMode } from '../../../state/zoning.ts'
import { capsuleHandles } from '../capsule-gizmo.ts'
import { moveHandles, slideFreely } from '../move-gizmo.ts'
import type { Tool } from '../tool.ts'
import { paintZones } from './paint-zones.ts'
import { whyNoNewAnchor, ZONES_DISPLAY } from './zone-actions.ts'
import { clickZones, dragZones, pointSubject } from './zone-pointer.ts'

const HINTS: Record<ZoneMode, string> = {
  move: 'Click a bone to resize its capsule, or an anchor to move it',
  points: 'Drag points or a box round them, or click an edge to add one',
  draw: 'Click each corner, and then the first again',
  knife: 'Drag a line across the anchor',
}

const zonesTool: Tool = {
  id: 'zones',
  title: 'Zones Tool',
  description: 'Resize capsules, make and reshape anchors, and see the weights change.',
  icon: Shapes,
  shortcut: 'A',
  marksUncovered: true,
  options: 'zone',
  display: ZONES_DISPLAY,
  hint() {
    const { mode, anchors } = useZoning()
    if (mode === 'draw') return whyNoNewAnchor() ?? HINTS.draw
    return HINTS[anchors.length > 0 ? mode : 'move']
  },
  handles(stage, subject) {
    const { mode } = useZoning()
    if (mode === 'draw') return []
    const bone = stage.bones.find((staged) => staged.bone.id === useSelection().active?.id)
    if (bone) return capsuleHandles(stage.lens, bone)
    const moved = mode === 'move' && subject?.noun === 'Anchor' ? subject : pointSubject(stage)
    return moved ? moveHandles(stage.lens, moved) : []
  },
  grab: ({ lens }, subject, origin) => (subject.noun === 'Anchor' ? slideFreely(lens, subject, origin) : undefined),
  paint: paintZones,
  click: clickZones,
  beginDrag: dragZones,
  hover: (pixel) => (useZoning().pointer = pixel),
  escape() {
    const zoning = useZoning()
    if (zoning.draft.length > 0) zoning.draft = []
    else if (zoning.points.size > 0) zoning.points = new Map()
    else return false
    return true
  },
}

export const ZONE_TOOLS: readonly Tool[] = [zonesTool]
