import { column, transformPoint } from '../../../shared/math/mat4.ts'
import type { Poser } from '../../../shared/pose/poser.ts'
import type { View } from './view.ts'

/** CSS pixels. */
const WIDEST = 6
const JOINT_RADIUS = 2.5

/** Each active bone as a kite from its head to its tail, in its own colour. */
export function paintBones(context: CanvasRenderingContext2D, poser: Poser, view: View): void {
  context.lineJoin = 'round'
  context.strokeStyle = '#10131acc'
  for (const { id, axis, length, color } of poser.rig.bones) {
    if (!poser.isBoneActive(id)) continue
    const matrix = poser.boneMatrix(id)
    const [x, y] = view.project(column(matrix, 3))
    const [tailX, tailY] = view.project(transformPoint(matrix, [axis[0] * length, axis[1] * length, axis[2] * length]))
    const reach = Math.hypot(tailX - x, tailY - y)
    const half = Math.min(WIDEST, 1.5 + reach / 14)
    context.fillStyle = `rgb(${color.map((channel) => channel * 255).join(' ')} / 85%)`
    context.save()
    context.translate(x, y)
    context.rotate(Math.atan2(tailY - y, tailX - x))
    const kite = `M0 0L${half * 2} ${half}L${reach} 0L${half * 2} ${-half}z`
    const joint = new Path2D()
    joint.arc(0, 0, JOINT_RADIUS, 0, 2 * Math.PI)
    for (const shape of reach > half * 2 ? [new Path2D(kite), joint] : [joint]) {
      context.fill(shape)
      context.stroke(shape)
    }
    context.restore()
  }
}
