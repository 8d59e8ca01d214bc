import { PenTool } from '@lucide/vue'
import { findById } from '../../../../../shared/rig/queries.ts'
import { useProject } from '../../../state/project.ts'
import { useShapes } from '../../../state/shapes.ts'
import type { Tool } from '../tool.ts'
import { clickCorner, dragCorner, paintDraft } from './draw-shape.ts'
import { clickShape, paintEditing, shapeHandles } from './edit-shape.ts'
import { homeOf, needsFlatRig } from './new-parts.ts'

function hint(): string {
  const { mode, shape, draft } = useShapes()
  if (mode === 'edit') {
    if (!shape) return 'Click a shape to edit it, or choose a kind to draw'
    if (shape.kind === 'point') return 'Drag the point, or its tip to aim it'
    if (shape.kind !== 'path') return 'Drag a corner, or click the line to add one'
    return `Drag a knot or a handle, or click the line to add a knot${shape.closed ? '' : '; Shift+click extends it'}`
  }
  if (draft.length > 0) return 'Click the first dot to close it; Enter finishes, Backspace takes one back, Esc cancels'
  const { rig } = useProject()
  const home = homeOf(mode)
  const [bone, clipped] = [findById(rig.bones, home.bone ?? null), findById(rig.slots, home.clips ?? null)]
  const where = clipped ? ` for "${clipped.name}"` : bone ? ` on "${bone.name}"` : ''
  if (mode === 'point') return `Click to place a point${where}, or drag to aim it too`
  if (mode === 'path') return `Click to start a path${where}, or drag to pull out a knot's handles`
  return `Click the corners of a ${mode === 'box' ? 'box' : 'clipping polygon'}${where}`
}

const shapesTool: Tool = {
  id: 'shapes',
  title: 'Shapes Tool',
  description: 'Draw and edit paths, clipping polygons, boxes and points.',
  icon: PenTool,
  shortcut: 'P',
  options: 'shape',
  hint: () => needsFlatRig() ?? hint(),
  disabledReason: needsFlatRig,
  handles: (stage) => (useShapes().mode === 'edit' ? shapeHandles(stage) : []),
  paint(canvas, stage) {
    const { mode } = useShapes()
    if (mode === 'edit') paintEditing(canvas, stage)
    else if (!needsFlatRig()) paintDraft(canvas, mode, stage.lens)
  },
  click(press, viewport) {
    const { mode } = useShapes()
    if (needsFlatRig()) return false
    if (mode === 'edit') return clickShape(viewport.stage(), press)
    clickCorner(mode, viewport.lens(), press.pixel)
    return true
  },
  beginDrag({ pixel }, viewport) {
    const { mode } = useShapes()
    return mode === 'edit' || needsFlatRig() ? undefined : dragCorner(mode, viewport.lens(), pixel)
  },
  hover: (pixel) => (useShapes().pointer = pixel),
  escape() {
    const shapes = useShapes()
    const isBusy = shapes.draft.length > 0 || shapes.corner !== undefined
    shapes.clearWork()
    return isBusy
  },
}

export const PART_TOOLS: readonly Tool[] = [shapesTool]
