import { minBy } from '../../../../shared/base/arrays.ts'
import { keysBetween, neighbourKeyTime } from '../../../../shared/edit/animation/key-set.ts'
import { addressOf } from '../../../../shared/edit/animation/targets.ts'
import type { Timeline } from '../../../../shared/rig/animation.ts'
import { useSheetView } from '../../state/sheet-view.ts'
import { useSheet } from '../../state/sheet.ts'
import { ROW_HEIGHT } from './key-rows.ts'
import { gripPlaces, paintDopesheet } from './paint-dopesheet.ts'
import { boxDrag, editDrag, pressKeys, REACH, scaleDrag, slider, type SheetSurface } from './sheet-drags.ts'
import { timeScale, type Point } from './sheet-painting.ts'

/** −1 for the row that sums up the others. */
function rowAt(y: number): number {
  return y < ROW_HEIGHT ? -1 : Math.floor((y + useSheetView().scrollTop) / ROW_HEIGHT) - 1
}

function timelinesIn(first: number, last: number): readonly Timeline[] {
  const { rows, timelines } = useSheet()
  if (first < 0) return timelines
  // A box that goes on into an open group takes only the rows of it that it covers.
  return rows
    .slice(first, last + 1)
    .flatMap((row, at) => (row.fold === 'open' && first + at < last ? [] : row.timelines))
}

/** −1 when the pointer is on neither. */
function gripAt({ x, y }: Point): number {
  return y < ROW_HEIGHT ? gripPlaces().findIndex((place) => Math.abs(place - x) <= 4) : -1
}

/** So that the graph shows the curves of the keys that were just selected. */
function chooseRowsOfKeys(): void {
  const sheet = useSheet()
  const isChosen = (timeline: Timeline): boolean => sheet.keys.has(addressOf(timeline))
  const rows = sheet.rows.filter(({ fold, timelines }) => fold !== 'open' && timelines.some(isChosen))
  sheet.chosenRows = rows.length > 0 ? new Set(rows.map(({ id }) => id)) : null
}

export const DOPESHEET: SheetSurface = {
  hint: 'Drag keys to move them, or the background to box them. Double-click to go to a frame. Ctrl+wheel zooms.',
  paint: paintDopesheet,

  keysAt({ x, y }) {
    const timelines = timelinesIn(rowAt(y), rowAt(y))
    const [xOf, pointed] = [timeScale(), useSheetView().timeAt(x)]
    const around = ([-1, 1] as const).flatMap((direction) => neighbourKeyTime(timelines, pointed, direction) ?? [])
    const time = minBy(around, (other) => Math.abs(other - pointed))
    if (time === undefined || Math.abs(xOf(time) - x) > REACH) return undefined
    return { keys: keysBetween(timelines, time, time), time }
  },

  cursorAt: (point) => (gripAt(point) >= 0 ? 'ew-resize' : DOPESHEET.keysAt(point) ? 'pointer' : 'default'),

  press(point, modifiers) {
    if (gripAt(point) >= 0) return scaleDrag(point, gripAt(point))
    const hit = DOPESHEET.keysAt(point)
    if (hit) {
      const click = pressKeys(hit.keys, modifiers)
      if (rowAt(point.y) >= 0) chooseRowsOfKeys()
      const slide = slider(point, hit.time)
      return editDrag('Move Keys', ({ x }, held) => slide(x, held), click)
    }
    const view = useSheetView()
    const [row, time] = [rowAt(point.y), view.timeAt(point.x)]
    const keysTo = ({ x, y }: Point): ReturnType<typeof keysBetween> => {
      // Only a box that starts on the top row takes every row.
      const [other, until] = [rowAt(Math.max(ROW_HEIGHT, y)), view.timeAt(x)]
      const timelines = timelinesIn(Math.min(row, other), Math.max(row, other))
      return keysBetween(timelines, Math.min(time, until), Math.max(time, until))
    }
    return boxDrag(modifiers, keysTo, row >= 0 ? chooseRowsOfKeys : undefined)
  },
}
