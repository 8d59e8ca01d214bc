import { minBy } from '../../../../shared/base/arrays.ts'
import { moveHandle, raiseKeys, valueOfKey } from '../../../../shared/edit/animation/curves.ts'
import { joinKeys, keysBetween, NO_KEYS, type KeySet } from '../../../../shared/edit/animation/key-set.ts'
import { addressOf } from '../../../../shared/edit/animation/targets.ts'
import { useSheetView } from '../../state/sheet-view.ts'
import { useSheet } from '../../state/sheet.ts'
import { handleMarks, keyMarks, shownCurves, valueRange, valueScale } from './graph-curves.ts'
import type { HandleMark, KeyMark } from './graph-curves.ts'
import { paintGraph } from './paint-graph.ts'
import { boxDrag, editDrag, frameText, pressKeys, REACH, slider } from './sheet-drags.ts'
import type { Modifiers, SheetDrag, SheetSurface } from './sheet-drags.ts'
import type { Point } from './sheet-painting.ts'

/** Of marks that lie on one another, the one drawn last. */
function markAt(point: Point): KeyMark | HandleMark | undefined {
  const scale = valueScale()
  const keys = shownCurves().map((curve) => keyMarks(curve, scale))
  const marks = [...keys.flatMap((own) => handleMarks(own, scale)), ...keys.flat()].reverse()
  const gapTo = ({ x, y }: Point): number => Math.hypot(x - point.x, y - point.y)
  const nearest = minBy(marks, gapTo)
  return nearest && gapTo(nearest) <= REACH ? nearest : undefined
}

function keyOf({ curve: { timeline }, key }: KeyMark): { keys: KeySet; time: number } {
  const time = timeline.keys.times[key]
  return { keys: keysBetween([timeline], time, time), time }
}

function valueText(value: number): string {
  return String(Number(value.toPrecision(4)))
}

/** Keeps the graph from fitting itself to the curves again until the drag ends. */
function steady(drag: SheetDrag): SheetDrag {
  const view = useSheetView()
  const before = view.valueZoom
  const held = (view.valueZoom = valueRange())
  return {
    ...drag,
    end(isCancelled) {
      drag.end(isCancelled)
      if (view.valueZoom === held) view.valueZoom = before
    },
  }
}

function dragHandle(from: Point, { owner, handle, x, y }: HandleMark): SheetDrag {
  return editDrag('Move Handle', (to, { alt }) => {
    const point = [useSheetView().timeAt(x + to.x - from.x), valueScale().valueAt(y + to.y - from.y)] as const
    return {
      readout: `${frameText(point[0])}, ${valueText(point[1])}. Alt leaves the other handle.`,
      edit: (rig, animation) => moveHandle(rig, animation, owner.curve, handle, point, alt),
    }
  })
}

/** All the selected keys move in time. Only those of the curve that was grabbed move in value. */
function dragKeys(from: Point, mark: KeyMark, modifiers: Modifiers): SheetDrag {
  const { keys, time } = keyOf(mark)
  const click = pressKeys(keys, modifiers)
  const slide = slider(from, time)
  const { curve } = mark
  const times = useSheet().keys.get(addressOf(curve.timeline)) ?? Float32Array.of(time)
  const stepTo: Parameters<typeof editDrag>[1] = (to, held) => {
    const { shift } = held
    const isSideways = Math.abs(to.x - from.x) > Math.abs(to.y - from.y)
    const scale = valueScale()
    const amount = shift && isSideways ? 0 : scale.valueAt(to.y) - scale.valueAt(from.y)
    const slid = slide(shift && !isSideways ? from.x : to.x, held)
    const value =
      curve.timeline.kind === 'deform' ? '' : `, ${curve.name} ${valueText(valueOfKey(curve, mark.key) + amount)}`
    return {
      readout: `${slid.readout}${value}. Shift keeps to one direction.`,
      edit: (rig, animation) => slid.edit(raiseKeys(rig, animation, curve, times, amount), animation),
    }
  }
  return editDrag('Move Keys', stepTo, click)
}

function keysInBox(from: Point, to: Point): KeySet {
  const scale = valueScale()
  const isInside = ({ x, y }: Point): boolean => (x - from.x) * (x - to.x) <= 0 && (y - from.y) * (y - to.y) <= 0
  return shownCurves().reduce((keys, curve) => {
    const { timeline } = curve
    const times = keyMarks(curve, scale).flatMap((mark) => (isInside(mark) ? timeline.keys.times[mark.key] : []))
    return times.length > 0 ? joinKeys(keys, new Map([[addressOf(timeline), Float32Array.from(times)]])) : keys
  }, NO_KEYS)
}

export const GRAPH: SheetSurface = {
  hint: 'Drag keys and handles. Right-click a key to choose its curve. The wheel zooms values, and Ctrl+wheel time.',
  paint: paintGraph,

  keysAt(point) {
    const mark = markAt(point)
    return mark && keyOf('owner' in mark ? mark.owner : mark)
  },

  cursorAt: (point) => (markAt(point) ? 'pointer' : 'default'),

  press(point, modifiers) {
    const mark = markAt(point)
    if (!mark) return boxDrag(modifiers, (to) => keysInBox(point, to))
    return steady('owner' in mark ? dragHandle(point, mark) : dragKeys(point, mark, modifiers))
  },
}
