import { Blend } from '@lucide/vue'
import { shallowRef } from 'vue'
import { gradeWeights } from '../../../../../shared/edit/weights/gradient.ts'
import type { Attachment } from '../../../../../shared/rig/attachment.ts'
import type { Id } from '../../../../../shared/rig/id.ts'
import { byId } from '../../../../../shared/rig/queries.ts'
import { usePlayback } from '../../../state/playback.ts'
import { useProject } from '../../../state/project.ts'
import { useVertexPicking } from '../../../state/vertex-picking.ts'
import { useWeightEdits } from '../../../state/weight-edits.ts'
import { useWeighting } from '../../../state/weighting.ts'
import { pixelDistance, type Pixel } from '../../lens.ts'
import { editRig } from '../edit-drag.ts'
import { circlePath, linePath } from '../handle.ts'
import type { Tool } from '../tool.ts'
import { endingWith, strokeGuide, weightDisplay } from './fix-guides.ts'

const SNAP_RADIANS = Math.PI / 12
/** Half the length of the lines that mark the ends, in pixels. */
const END_PIXELS = 90

const line = shallowRef<readonly [Pixel, Pixel] | null>(null)

function snapped(from: Pixel, to: Pixel): Pixel {
  const angle = Math.round(Math.atan2(to.y - from.y, to.x - from.x) / SNAP_RADIANS) * SNAP_RADIANS
  const span = pixelDistance(from, to)
  return { x: from.x + span * Math.cos(angle), y: from.y + span * Math.sin(angle) }
}

export const gradientTool: Tool = {
  id: 'gradient',
  title: 'Gradient Tool',
  description: "Drag a line along which the selected bone's weight fades from full to nothing.",
  icon: Blend,
  shortcut: 'Y',
  options: 'gradient',
  display: weightDisplay('weights'),
  hint: () => useWeightEdits().whyNoBone() ?? 'Drag from where the bone has all the weight to where it has none',
  beginDrag({ pixel: from }) {
    const { scope, gradientMode: mode, gradientShape: shape } = useWeightEdits()
    const bone = useWeighting().bones.at(-1)
    if (bone === undefined || scope.size === 0) return undefined
    usePlayback().pause()
    const { rig } = useProject()
    const { targets, pointsOf } = useVertexPicking().screen
    // As they stand now: in a bent pose the vertices move with their weights.
    const drawnAs = (id: Id): Attachment =>
      targets.find(({ mesh }) => mesh.id === id)?.drawn ?? byId(rig.attachments, id)
    const points = new Map([...scope.keys()].map((id) => [id, pointsOf(drawnAs(id))]))
    const drag = editRig({
      label: 'Weight Gradient',
      to(pixel, snaps) {
        const to = snaps ? snapped(from, pixel) : pixel
        line.value = [from, to]
        return {
          edit: (start) => gradeWeights(start, scope, points, { bone, from, to, shape, mode }),
          readout: byId(rig.bones, bone).name,
        }
      },
    })
    return endingWith(drag, () => (line.value = null))
  },
  paint(canvas) {
    if (!line.value) return
    const [from, to] = line.value
    const span = pixelDistance(from, to) || 1
    const [dx, dy] = [((from.y - to.y) / span) * END_PIXELS, ((to.x - from.x) / span) * END_PIXELS]
    const across = ({ x, y }: Pixel): string =>
      linePath([-1, 1].map((side) => ({ x: x + side * dx, y: y + side * dy })))
    strokeGuide(canvas, linePath([from, to]) + circlePath(from, 5) + circlePath(to, 2))
    const isRound = useWeightEdits().gradientShape === 'round'
    strokeGuide(canvas, isRound ? circlePath(from, span) : across(from) + across(to), true)
  },
}
