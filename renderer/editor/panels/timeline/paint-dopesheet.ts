import { extentOf, type KeySet } from '../../../../shared/edit/animation/key-set.ts'
import { addressOf, isCurved } from '../../../../shared/edit/animation/targets.ts'
import { keyAt } from '../../../../shared/pose/sample-keys.ts'
import { keyTimesOf, type Timeline } from '../../../../shared/rig/animation.ts'
import { BEZIER, STEPPED } from '../../../../shared/rig/keys.ts'
import { byId } from '../../../../shared/rig/queries.ts'
import { translate } from '../../i18n/language.ts'
import { useProject } from '../../state/project.ts'
import { useSheetView } from '../../state/sheet-view.ts'
import { useSheet } from '../../state/sheet.ts'
import { ROW_HEIGHT } from './key-rows.ts'
import { INK, keySize, paintFrames, SMALL_FONT, timeScale, traceDiamond } from './sheet-painting.ts'

/** Pixels from the outermost selected keys to the grips that scale them. */
const GRIP_GAP = 11

const [KEY, CHOSEN_KEY] = [1, 2]
/** Pixels. Shorter spans do not show their shape. */
const SHORTEST_SPAN = 4

/** The row that sums up the others stays at the top, and they scroll beneath it. */
export function paintDopesheet(canvas: CanvasRenderingContext2D): void {
  const { rows, keys, timelines, graphedRows } = useSheet()
  const { width, height, scrollTop } = useSheetView()
  const columns = new Uint8Array(Math.ceil(width) + 1)
  paintFrames(canvas)
  canvas.save()
  canvas.beginPath()
  canvas.rect(0, ROW_HEIGHT, width, height)
  canvas.clip()
  const first = Math.floor(scrollTop / ROW_HEIGHT)
  rows.slice(first, first + Math.ceil(height / ROW_HEIGHT)).forEach((row, index) => {
    const top = (first + index + 1) * ROW_HEIGHT - scrollTop
    canvas.fillStyle = graphedRows.has(row.id) ? INK.wash : row.fold ? '#00000000' : '#00000026'
    canvas.fillRect(0, top, width, ROW_HEIGHT)
    canvas.fillStyle = INK.line
    canvas.fillRect(0, top + ROW_HEIGHT - 1, width, 1)
    const middle = top + ROW_HEIGHT / 2
    if (row.timelines.length === 1 && row.fold !== 'open') paintSpans(canvas, row.timelines[0], middle, row.color)
    paintKeys(canvas, markColumns(columns, row.timelines, keys), middle, row.color, row.fold ? 5 : 4)
  })
  canvas.restore()
  canvas.fillStyle = '#ffffff0c'
  canvas.fillRect(0, 0, width, ROW_HEIGHT)
  paintGrips(canvas)
  paintKeys(canvas, markColumns(columns, timelines, keys), ROW_HEIGHT / 2, INK.text, 5)
}

/** Where the two grips are; none unless the selected keys lie at different times. */
export function gripPlaces(): number[] {
  const [first, last] = extentOf(useSheet().keys)
  const xOf = timeScale()
  return last - first > 1e-3 ? [xOf(first) - GRIP_GAP, xOf(last) + GRIP_GAP] : []
}

function paintGrips(canvas: CanvasRenderingContext2D): void {
  const grips = gripPlaces()
  if (grips.length === 0) return
  canvas.fillStyle = '#ffab4d30'
  canvas.fillRect(grips[0], 2, grips[1] - grips[0], ROW_HEIGHT - 4)
  canvas.fillStyle = INK.accent
  for (const x of grips) canvas.fillRect(Math.round(x) - 2, 2, 4, ROW_HEIGHT - 4)
}

/** However many keys there are, each column of pixels is drawn at most once. */
function markColumns(columns: Uint8Array, timelines: readonly Timeline[], chosen: KeySet): Uint8Array {
  const xOf = timeScale()
  const [origin, scale] = [xOf(0) + 0.5, xOf(1) - xOf(0)]
  columns.fill(0)
  for (const timeline of timelines) {
    markTimes(columns, keyTimesOf(timeline), KEY, origin, scale)
    const times = chosen.get(addressOf(timeline))
    if (times) markTimes(columns, times, CHOSEN_KEY, origin, scale)
  }
  return columns
}

function markTimes(columns: Uint8Array, times: Float32Array, kind: number, origin: number, scale: number): void {
  for (let key = 0; key < times.length; key++) {
    const x = origin + times[key] * scale
    if (x >= columns.length) return
    if (x >= 0 && columns[x | 0] < kind) columns[x | 0] = kind
  }
}

function paintKeys(
  canvas: CanvasRenderingContext2D,
  columns: Uint8Array,
  y: number,
  color: string,
  size: number,
): void {
  const fitted = keySize(
    size,
    columns.reduce((sum, kind) => sum + (kind > 0 ? 1 : 0), 0),
  )
  canvas.lineWidth = 1
  for (const kind of [KEY, CHOSEN_KEY]) {
    canvas.beginPath()
    for (let x = columns.indexOf(kind); x >= 0; x = columns.indexOf(kind, x + 3)) {
      traceDiamond(canvas, x + 0.5, y, kind === KEY ? fitted : fitted + 0.5)
    }
    canvas.fillStyle = kind === KEY ? color : INK.chosen
    canvas.strokeStyle = kind === KEY ? INK.ground : INK.accent
    canvas.fill()
    canvas.stroke()
  }
}

/** Between two keys: a line, a wave or a step for the shape of the curve, or the name of what the first one sets. */
function paintSpans(canvas: CanvasRenderingContext2D, timeline: Timeline, y: number, color: string): void {
  const view = useSheetView()
  const xOf = timeScale()
  const times = keyTimesOf(timeline)
  canvas.beginPath()
  canvas.font = SMALL_FONT
  canvas.fillStyle = INK.text
  const last = keyAt(times, view.timeAt(view.width))
  for (let key = Math.max(0, keyAt(times, view.timeAt(0))); key <= last; key++) {
    const isLast = key === times.length - 1
    const [from, to] = [xOf(times[key]) + 8, isLast ? Infinity : xOf(times[key + 1]) - 7]
    if (to - from < SHORTEST_SPAN) continue
    if (!isCurved(timeline)) {
      const caption = captionOf(timeline, key)
      if (canvas.measureText(caption).width < to - from) canvas.fillText(caption, from, y + 3.5)
    } else if (!isLast) traceSpan(canvas, timeline.keys.curves[key], from, to, y)
  }
  canvas.strokeStyle = `${color}80`
  canvas.lineWidth = 1
  canvas.stroke()
}

function traceSpan(canvas: CanvasRenderingContext2D, curve: number, from: number, to: number, y: number): void {
  const middle = (from + to) / 2
  canvas.moveTo(from, curve === BEZIER || curve === STEPPED ? y + 4.5 : y + 0.5)
  if (curve === BEZIER) canvas.bezierCurveTo(middle, y + 4.5, middle, y - 4.5, to, y - 4.5)
  else if (curve === STEPPED) for (const rise of [4.5, -4.5]) canvas.lineTo(to - 1, y + rise)
  else canvas.lineTo(to, y + 0.5)
}

function captionOf(timeline: Timeline, key: number): string {
  const { rig } = useProject()
  if (timeline.kind === 'event') {
    const together = timeline.events.filter((_, other) => timeline.times[other] === timeline.times[key])
    return together.map(({ event }) => byId(rig.events, event).name).join(', ')
  }
  if (timeline.kind !== 'attachment') return ''
  const placeholder = timeline.placeholders[key]
  return placeholder === null
    ? translate('nothing')
    : byId(byId(rig.slots, timeline.slot).placeholders, placeholder).name
}
