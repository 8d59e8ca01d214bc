import {
  extentOf,
  includesKeys,
  joinKeys,
  withoutKeys,
  type KeySet,
} from '../../../../shared/edit/animation/key-set.ts'
import { retimeKeys } from '../../../../shared/edit/animation/move-keys.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { usePlayback } from '../../state/playback.ts'
import { useProject } from '../../state/project.ts'
import { useSheetView } from '../../state/sheet-view.ts'
import { useSheet } from '../../state/sheet.ts'
import { useView } from '../../state/view.ts'
import type { Point } from './sheet-painting.ts'

/** Pixels within which the pointer is on a key. */
export const REACH = 7

export interface Modifiers {
  readonly adds: boolean
  /** Ctrl, or Command: snaps to frames even while snapping is off. */
  readonly snaps: boolean
  readonly shift: boolean
  readonly alt: boolean
}

/** What a press in the dopesheet or the graph goes on to do. `move` is not called for a click. */
export interface SheetDrag {
  /** Whether a selection box is drawn from the press to the pointer. */
  readonly isBox?: boolean
  move(to: Point, modifiers: Modifiers): void
  end(isCancelled: boolean): void
}

/** How the dopesheet and the graph differ. */
export interface SheetSurface {
  readonly hint: string
  paint(canvas: CanvasRenderingContext2D): void
  /** With the time of the key under the pointer. */
  keysAt(point: Point): { keys: KeySet; time: number } | undefined
  cursorAt(point: Point): string
  press(point: Point, modifiers: Modifiers): SheetDrag
}

interface DragStep {
  /** For the status bar. */
  readonly readout: string
  edit(rig: Rig, animation: Id): Rig
}

/** Runs a drag as one undo step. `click` is called if the pointer never moved. */
export function editDrag(
  label: string,
  stepTo: (to: Point, modifiers: Modifiers) => DragStep,
  click?: () => void,
): SheetDrag {
  const { animation } = usePlayback().moment
  const gesture = useProject().beginGesture(label, { editsKeys: true })
  const release = useSheetView().hold()
  let hasMoved = false
  return {
    move(to, modifiers) {
      const step = stepTo(to, modifiers)
      hasMoved = true
      useView().hint = `${label}: ${step.readout}`
      gesture.preview((rig) => (animation === null ? rig : step.edit(rig, animation)))
    },
    end(isCancelled) {
      if (isCancelled) gesture.rollBack()
      else gesture.commit()
      release()
      useView().hint = ''
      if (!hasMoved && !isCancelled) click?.()
    },
  }
}

/** Selects as a press on keys does, and gives what a click there goes on to do. */
export function pressKeys(pressed: KeySet, { adds }: Modifiers): () => void {
  const sheet = useSheet()
  const wasChosen = includesKeys(sheet.keys, pressed)
  if (!wasChosen) sheet.selectKeys(adds ? joinKeys(sheet.keys, pressed) : pressed)
  return () => {
    if (wasChosen) sheet.selectKeys(adds ? withoutKeys(sheet.keys, pressed) : pressed)
  }
}

function snapped(seconds: number, { snaps }: Modifiers): number {
  const { frameRate } = useProject().rig
  return snaps || useSheet().snaps ? Math.round(seconds * frameRate) / frameRate : seconds
}

export function frameText(seconds: number): string {
  return `frame ${Number((seconds * useProject().rig.frameRate).toFixed(2))}`
}

/** Slides the selected keys as one. The key at `grabbed` seconds is the one that snaps. */
export function slider(from: Point, grabbed: number): (x: number, modifiers: Modifiers) => DragStep {
  const [sheet, view] = [useSheet(), useSheetView()]
  const { keys } = sheet
  const [start, [first]] = [view.timeAt(from.x), extentOf(keys)]
  return (x, modifiers) => {
    const shift = x === from.x ? 0 : Math.max(-first, snapped(grabbed + view.timeAt(x) - start, modifiers) - grabbed)
    return {
      readout: frameText(grabbed + shift),
      edit: (rig, animation) => sheet.follow(retimeKeys(rig, animation, keys, (time) => time + shift)),
    }
  }
}

/** Stretches the selected keys by their first (0) or last (1) end, while the other end stays. */
export function scaleDrag(from: Point, end: number): SheetDrag {
  const [sheet, view] = [useSheet(), useSheetView()]
  const { keys } = sheet
  const extent = extentOf(keys)
  const [start, grabbed, pivot] = [view.timeAt(from.x), extent[end], extent[1 - end]]
  const least = Math.min(1, 1 / (useProject().rig.frameRate * (extent[1] - extent[0])))
  return editDrag('Scale Keys', ({ x }, modifiers) => {
    const reached = Math.max(0, snapped(grabbed + view.timeAt(x) - start, modifiers))
    const factor = Math.max(least, (reached - pivot) / (grabbed - pivot))
    const retime = (time: number): number => snapped(pivot + (time - pivot) * factor, modifiers)
    return {
      readout: `${Math.round(factor * 100)}%`,
      edit: (rig, animation) => sheet.follow(retimeKeys(rig, animation, keys, retime)),
    }
  })
}

export function boxDrag({ adds }: Modifiers, keysTo: (corner: Point) => KeySet, finish?: () => void): SheetDrag {
  const sheet = useSheet()
  const before = sheet.keys
  if (!adds) sheet.selectKeys(new Map())
  return {
    isBox: true,
    move: (to) => sheet.selectKeys(adds ? joinKeys(before, keysTo(to)) : keysTo(to)),
    end: (isCancelled) => (isCancelled ? sheet.selectKeys(before) : finish?.()),
  }
}
