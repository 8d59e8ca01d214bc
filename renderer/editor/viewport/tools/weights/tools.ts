import { Paintbrush } from '@lucide/vue'
import { formatShortcut } from '../../../commands/shortcuts.ts'
import { useBrush } from '../../../state/brush.ts'
import { useNotices } from '../../../state/notices.ts'
import { useWeighting } from '../../../state/weighting.ts'
import type { Tool } from '../tool.ts'
import { beginStroke, pickBone } from './brush-pointer.ts'
import { paintRing } from './brush-ring.ts'

const brushTool: Tool = {
  id: 'weights',
  title: 'Weights Brush',
  description: "Paint a bone's weights on the mesh, in any pose.",
  icon: Paintbrush,
  shortcut: 'G',
  options: 'brush',
  display: { shading: 'weights', overlays: { bones: true, capsules: false, anchors: false, edges: true, grid: true } },
  hint: () =>
    useBrush().obstacle ?? `Drag to paint. ${formatShortcut('Mod')} inverts, Shift smooths, Alt+click picks a bone`,
  heatBones: () => useWeighting().bones.slice(-1),
  paint: paintRing,
  press: beginStroke,
  click(press, viewport) {
    if (press.alt) pickBone(press, viewport)
    return press.alt
  },
  beginDrag({ pixel }, viewport) {
    const { obstacle } = useBrush()
    if (obstacle && viewport.itemsAt(pixel).length > 0) useNotices().say(obstacle, true)
    return undefined
  },
  hover: (pixel) => (useBrush().pointer = pixel),
}

export const BRUSH_TOOLS: readonly Tool[] = [brushTool]
