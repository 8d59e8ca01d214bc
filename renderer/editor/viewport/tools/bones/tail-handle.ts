import { placeTail } from '../../../../../shared/edit/bones/shape-bones.ts'
import { addScaled, distance, length, normalize, subtract } from '../../../../../shared/math/vec3.ts'
import { useBoneTools } from '../../../state/bone-tools.ts'
import { usePlayback } from '../../../state/playback.ts'
import { useSelection } from '../../../state/selection.ts'
import { pixelDistance, type Pixel } from '../../lens.ts'
import type { Stage, StagedBone } from '../../stage.ts'
import { circlePath, formatLength, type EditDrag, type Handle } from '../handle.ts'
import { snapDistance } from '../snapping.ts'
import { jointUnder } from './joints.ts'

/** Nearer to the head than this, the handle would cover the one that moves the bone. */
const LEAST_PIXELS = 16

/** On the selected bone, in Setup. That of a very short bone stands a little way out. */
export function tailHandles(stage: Stage): Handle[] {
  const { items } = useSelection()
  const staged = stage.bones.find(({ bone }) => bone.id === items.at(-1)?.id)
  if (!staged || items.length > 1 || usePlayback().mode !== 'setup') return []
  const { from, to } = staged
  const isShort = pixelDistance(from, to) < LEAST_PIXELS
  const at = isShort ? { x: from.x + LEAST_PIXELS, y: from.y + LEAST_PIXELS } : to
  return [
    {
      id: 'tail',
      hint: "Drag to change the bone's length and aim",
      color: '#fff',
      shape: circlePath(at, 5),
      begin: (origin) => dragTail(stage, staged, isShort ? to : origin),
    },
  ]
}

function dragTail(stage: Stage, { bone, head, tail, to }: StagedBone, origin: Pixel): EditDrag {
  const { lens } = stage
  const { moment } = usePlayback()
  const tools = useBoneTools()
  // Only a mesh that stays put has a middle to find.
  const seeksMiddle = tools.options.images || !stage.attachments.some((shown) => 'binding' in shown && shown.binding)
  return {
    label: 'Move Tail',
    to(pixel, mod) {
      const aimed = { x: to.x + pixel.x - origin.x, y: to.y + pixel.y - origin.y }
      const free = subtract(seeksMiddle ? jointUnder(stage, aimed, tail) : lens.pointUnder(aimed, tail), head)
      const point = addScaled(head, normalize(free), snapDistance(length(free), lens.unitsPerPixel(tail), mod))
      return {
        edit: tools.compensated([bone.id], (rig) => placeTail(rig, bone.id, point, moment), moment),
        readout: formatLength(distance(head, point)),
      }
    },
  }
}
