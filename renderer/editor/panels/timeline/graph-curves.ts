import { constraintChannels } from '../../../../shared/edit/animation/constraint-values.ts'
import { pointOfHandle, valueOfKey, type Curve, type CurveHandle } from '../../../../shared/edit/animation/curves.ts'
import { hasTime } from '../../../../shared/edit/animation/key-set.ts'
import { addressOf, isCurved, type CurvedTimeline } from '../../../../shared/edit/animation/targets.ts'
import { unitOf, type Unit } from '../../../../shared/edit/animation/units.ts'
import { findById } from '../../../../shared/rig/queries.ts'
import type { Rig } from '../../../../shared/rig/rig.ts'
import { useProject } from '../../state/project.ts'
import { useSheetView } from '../../state/sheet-view.ts'
import { useSheet } from '../../state/sheet.ts'
import { AXIS_COLORS } from '../../viewport/colors.ts'
import { timeScale, type Point } from './sheet-painting.ts'
import { namesOfCurves } from './timeline-names.ts'

/** More than these cannot be told apart. */
export const MOST_GRAPHED = 24

/** Pixels kept clear above and below the curves. The legend lies in the upper margin. */
const [TOP, BOTTOM] = [28, 10]
const OTHER_COLORS = ['#ffcf5c', '#ff8fc0', '#5fd9d0', '#b89bff']

export interface GraphCurve extends Curve {
  readonly name: string
  readonly color: string
}

function colorOf(name: string, channel: number): string {
  const axis = [/ X$|red$/i, / Y$|green$/i, / Z$|blue$/i].findIndex((mark) => mark.test(name))
  if (axis < 0) return OTHER_COLORS[name === 'Rotation' ? 0 : (channel + name.length) % OTHER_COLORS.length]
  if (name.startsWith('Position') || /^(Red|Green|Blue)/.test(name)) return AXIS_COLORS[axis]
  return (name.startsWith('Rotation') ? ['#ff9d7a', '#c9e86a', '#7fd4ff'] : ['#d77fb4', '#4fc39a', '#a08cff'])[axis]
}

/** With those that the legend has switched off. */
export function listedCurves(): GraphCurve[] {
  const { rig } = useProject()
  return useSheet()
    .graphed.filter(isCurved)
    .slice(0, MOST_GRAPHED)
    .flatMap((timeline) =>
      namesOfCurves(rig, timeline).flatMap((name, channel) =>
        name === null
          ? []
          : { timeline, channel, name, color: colorOf(name, channel), unit: unitIn(rig, timeline, channel) },
      ),
    )
}

function unitIn(rig: Rig, timeline: CurvedTimeline, channel: number): Unit | undefined {
  if (timeline.kind !== 'constraint') return undefined
  const name = constraintChannels(timeline.property, rig.space)[channel]
  return unitOf(findById(rig.constraints, timeline.constraint), name)
}

export function shownCurves(): GraphCurve[] {
  const { hiddenCurves } = useSheetView()
  return listedCurves().filter(({ name }) => !hiddenCurves.has(name))
}

/** The values at the bottom and the top of the graph. */
export function valueRange(): readonly [number, number] {
  const { valueZoom } = useSheetView()
  if (valueZoom) return valueZoom
  let [low, high] = [Infinity, -Infinity]
  for (const curve of shownCurves()) {
    for (let key = 0; key < curve.timeline.keys.times.length; key++) {
      const handles = ([0, 1] as const).flatMap((side) => pointOfHandle(curve, { key, side })?.[1] ?? [])
      low = Math.min(low, valueOfKey(curve, key), ...handles)
      high = Math.max(high, valueOfKey(curve, key), ...handles)
    }
  }
  return low > high ? [0, 1] : high - low < 1e-4 ? [low - 1, high + 1] : [low, high]
}

export interface ValueScale {
  yOf(value: number): number
  valueAt(y: number): number
}

export function valueScale(): ValueScale {
  const [low, high] = valueRange()
  const bottom = useSheetView().height - BOTTOM
  const pixelsPerUnit = Math.max(1, bottom - TOP) / (high - low)
  return { yOf: (value) => bottom - (value - low) * pixelsPerUnit, valueAt: (y) => low + (bottom - y) / pixelsPerUnit }
}

export function zoomValuesAt(y: number, factor: number): void {
  const pivot = valueScale().valueAt(y)
  const [low, high] = valueRange().map((end) => pivot + (end - pivot) / factor)
  if (high - low > 1e-4 && high - low < 1e9) useSheetView().valueZoom = [low, high]
}

export function panValues(pixels: number): void {
  const scale = valueScale()
  const [low, high] = valueRange().map((end) => end + scale.valueAt(0) - scale.valueAt(pixels))
  useSheetView().valueZoom = [low, high]
}

export interface KeyMark extends Point {
  readonly curve: GraphCurve
  readonly key: number
  readonly isChosen: boolean
}

export interface HandleMark extends Point {
  readonly handle: CurveHandle
  readonly owner: KeyMark
}

/** The keys in view. */
export function keyMarks(curve: GraphCurve, scale: ValueScale): KeyMark[] {
  const [xOf, { width }] = [timeScale(), useSheetView()]
  const chosen = useSheet().keys.get(addressOf(curve.timeline))
  const marks: KeyMark[] = []
  curve.timeline.keys.times.forEach((time, key) => {
    const x = xOf(time)
    if (x < -10 || x > width + 10) return
    marks.push({ curve, key, x, y: scale.yOf(valueOfKey(curve, key)), isChosen: hasTime(chosen, time) })
  })
  return marks
}

/** The handles of every span that touches a selected key. */
export function handleMarks(keys: readonly KeyMark[], scale: ValueScale): HandleMark[] {
  const xOf = timeScale()
  return keys.flatMap((owner, at) =>
    ([0, 1] as const).flatMap((side) => {
      const across = at - side < 0 ? undefined : keys.at(side === 0 ? at + 1 : at - 1)
      const handle = { key: owner.key - side, side }
      const point = owner.isChosen || across?.isChosen ? pointOfHandle(owner.curve, handle) : undefined
      return point ? [{ handle, owner, x: xOf(point[0]), y: scale.yOf(point[1]) }] : []
    }),
  )
}
