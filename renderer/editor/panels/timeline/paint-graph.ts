import { pointOfHandle, valueOfKey } from '../../../../shared/edit/animation/curves.ts'
import { eulerKeysOf, eulerNear } from '../../../../shared/edit/animation/euler-keys.ts'
import { quatAt } from '../../../../shared/math/quat.ts'
import { lerp } from '../../../../shared/math/vec3.ts'
import { keyAt, sampleRotation } from '../../../../shared/pose/sample-keys.ts'
import { STEPPED } from '../../../../shared/rig/keys.ts'
import { useSheetView } from '../../state/sheet-view.ts'
import { handleMarks, keyMarks, shownCurves, valueScale, type GraphCurve, type ValueScale } from './graph-curves.ts'
import { roundStep } from './key-rows.ts'
import { INK, keySize, paintFrames, SMALL_FONT, timeScale, traceDiamond } from './sheet-painting.ts'

/** Pixels between the samples of a rotation. */
const SAMPLE_GAP = 5

export function paintGraph(canvas: CanvasRenderingContext2D): void {
  const curves = shownCurves()
  const scale = valueScale()
  paintFrames(canvas)
  if (curves.length > 0) paintValues(canvas, scale)
  canvas.lineWidth = 1.5
  for (const curve of curves) {
    traceCurve(canvas, curve, scale)
    canvas.strokeStyle = curve.color
    canvas.stroke()
  }
  canvas.lineWidth = 1
  for (const curve of curves) paintMarks(canvas, curve, scale)
}

function paintValues(canvas: CanvasRenderingContext2D, scale: ValueScale): void {
  const { width, height } = useSheetView()
  const step = roundStep(scale.valueAt(0) - scale.valueAt(24))
  canvas.font = SMALL_FONT
  canvas.textAlign = 'right'
  for (let line = Math.ceil(scale.valueAt(height) / step); line * step < scale.valueAt(0); line++) {
    const y = Math.round(scale.yOf(line * step))
    canvas.fillStyle = line === 0 ? '#ffffff24' : INK.line
    canvas.fillRect(0, y, width, 1)
    canvas.fillStyle = INK.text
    if (y > 12) canvas.fillText(String(Number((line * step).toPrecision(8))), width - 4, y - 3)
  }
}

function traceCurve(canvas: CanvasRenderingContext2D, curve: GraphCurve, scale: ValueScale): void {
  const [view, xOf] = [useSheetView(), timeScale()]
  const { timeline, channel } = curve
  const { times, curves } = timeline.keys
  const first = Math.max(0, keyAt(times, view.timeAt(0)))
  const last = Math.min(times.length - 1, keyAt(times, view.timeAt(view.width)) + 1)
  const yOfKey = (key: number): number => scale.yOf(valueOfKey(curve, key))
  const turn = new Float64Array(4)
  canvas.beginPath()
  canvas.moveTo(xOf(times[first]), yOfKey(first))
  for (let key = first; key < last; key++) {
    const [x, y] = [xOf(times[key + 1]), yOfKey(key + 1)]
    if (curves[key] === STEPPED) canvas.lineTo(x, yOfKey(key))
    else if (timeline.kind === 'bone3d' && timeline.property === 'rotation') {
      // The angles of the rotation that is really played, which need not run straight between keys.
      const angles = eulerKeysOf(timeline.keys)
      const samples = Math.min(64, Math.ceil((x - xOf(times[key])) / SAMPLE_GAP))
      for (let sample = 1; sample < samples; sample++) {
        const time = times[key] + ((times[key + 1] - times[key]) * sample) / samples
        sampleRotation(timeline.keys, time, turn)
        const near = lerp(angles[key], angles[key + 1], sample / samples)
        canvas.lineTo(xOf(time), scale.yOf(eulerNear(quatAt(turn, 0), near)[channel]))
      }
    } else {
      const [from, to] = ([0, 1] as const).map((side) => pointOfHandle(curve, { key, side }))
      if (from && to) canvas.bezierCurveTo(xOf(from[0]), scale.yOf(from[1]), xOf(to[0]), scale.yOf(to[1]), x, y)
    }
    canvas.lineTo(x, y)
  }
  if (last === times.length - 1) canvas.lineTo(Math.max(view.width, xOf(times[last])), yOfKey(last))
}

function paintMarks(canvas: CanvasRenderingContext2D, curve: GraphCurve, scale: ValueScale): void {
  const keys = keyMarks(curve, scale)
  const size = keySize(4.5, keys.length * 1.5)
  canvas.beginPath()
  for (const { x, y, owner } of handleMarks(keys, scale)) {
    canvas.moveTo(owner.x, owner.y)
    canvas.lineTo(x, y)
    canvas.moveTo(x + size - 1, y)
    canvas.arc(x, y, size - 1, 0, 2 * Math.PI)
  }
  canvas.strokeStyle = `${curve.color}c0`
  canvas.fillStyle = INK.ground
  canvas.fill()
  canvas.stroke()
  for (const isChosen of [false, true]) {
    canvas.beginPath()
    for (const key of keys)
      if (key.isChosen === isChosen) traceDiamond(canvas, key.x, key.y, isChosen ? size + 0.5 : size)
    canvas.fillStyle = isChosen ? INK.chosen : curve.color
    canvas.strokeStyle = isChosen || size < 3 ? curve.color : INK.ground
    canvas.fill()
    canvas.stroke()
  }
}
