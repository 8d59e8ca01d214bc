import { addScaled, type Vec3 } from '../../../../shared/math/vec3.ts'
import { AXIS_COLORS } from '../colors.ts'
import { pixelDistance, type Lens, type Pixel } from '../lens.ts'
import { circlePath, linePath, type EditDrag, type Handle } from './handle.ts'
import { formatDegrees, snapFactor, snapRadians } from './snapping.ts'
import type { Subject } from './subject.ts'

const ARM_PIXELS = 72
const RING_PIXELS = 26
/** A grab nearer to the pivot than this scales as gently as one that far away. */
const LEAST_LEVER_PIXELS = 60

/** One of the subject's axes on screen. */
interface Arm {
  readonly index: number
  readonly reach: number
  readonly at: (along: number, across?: number) => Pixel
}

function armsOf(lens: Lens, { pivot, axes }: Subject): Arm[] {
  const centre = lens.project(pivot)
  return axes.flatMap((axis, index): Arm[] => {
    const tip = lens.project(addScaled(pivot, axis, ARM_PIXELS * lens.unitsPerPixel(pivot)))
    const reach = pixelDistance(centre, tip)
    // An arm that points at the camera cannot be dragged along.
    if (reach < RING_PIXELS + 8) return []
    const [dx, dy] = [(tip.x - centre.x) / reach, (tip.y - centre.y) / reach]
    const at = (along: number, across: number = 0): Pixel => ({
      x: centre.x + dx * along - dy * across,
      y: centre.y + dy * along + dx * across,
    })
    return [{ index, reach, at }]
  })
}

export function scaleHandles(lens: Lens, subject: Subject): Handle[] {
  if (!subject.resize) return []
  const arms = armsOf(lens, subject).map(({ index, reach, at }): Handle => {
    const direction = { x: at(1).x - at(0).x, y: at(1).y - at(0).y }
    return {
      id: `scale-${'xyz'[index]}`,
      hint: `Drag to scale along ${'XYZ'[index]}`,
      color: AXIS_COLORS[index],
      line: linePath([at(RING_PIXELS + 7), at(reach)]),
      shape: `${linePath([at(reach - 5, 5), at(reach + 5, 5), at(reach + 5, -5), at(reach - 5, -5)])}z`,
      begin: (origin) => scaleAlong(subject, origin, direction, reach, index),
    }
  })
  const even: Handle = {
    id: 'scale-even',
    hint: 'Drag outwards or inwards to scale evenly',
    color: '#e6e9ef',
    line: circlePath(lens.project(subject.pivot), RING_PIXELS),
    begin: (origin) => scaleEvenly(lens, subject, origin),
  }
  return [even, ...arms]
}

export function scaleEvenly(lens: Lens, subject: Subject, origin: Pixel): EditDrag {
  const centre = lens.project(subject.pivot)
  const reach = pixelDistance(centre, origin)
  const direction = reach < 4 ? { x: 1, y: 0 } : { x: (origin.x - centre.x) / reach, y: (origin.y - centre.y) / reach }
  return scaleAlong(subject, origin, direction, Math.max(reach, LEAST_LEVER_PIXELS))
}

/** Without `axis` it scales along all, and never turns the subject inside out. */
function scaleAlong(subject: Subject, origin: Pixel, direction: Pixel, lever: number, axis?: number): EditDrag {
  return {
    label: `Scale ${subject.noun}`,
    to(pixel, mod) {
      const free = 1 + ((pixel.x - origin.x) * direction.x + (pixel.y - origin.y) * direction.y) / lever
      const factor = snapFactor(axis === undefined ? Math.max(0.01, free) : free, mod)
      const along = (index: number): number => (index < subject.axes.length && (axis ?? index) === index ? factor : 1)
      const factors: Vec3 = [along(0), along(1), along(2)]
      return { edit: subject.resize?.(factors) ?? ((rig) => rig), readout: `× ${factor.toFixed(2)}` }
    },
  }
}

export function shearHandles(lens: Lens, subject: Subject): Handle[] {
  if (!subject.shear) return []
  return armsOf(lens, subject).map(({ index, reach, at }) => ({
    id: `shear-${'xy'[index]}`,
    hint: `Drag to lean the ${'XY'[index]} axis`,
    color: AXIS_COLORS[index],
    line: linePath([at(8), at(reach)]),
    shape: `${linePath([at(reach - 5), at(reach, 11), at(reach + 5), at(reach, -11)])}z`,
    begin: (origin) => lean(lens, subject, index, origin),
  }))
}

export function lean(lens: Lens, subject: Subject, axis: number, origin: Pixel): EditDrag {
  const centre = lens.project(subject.pivot)
  const angleAt = ({ x, y }: Pixel): number => Math.atan2(centre.y - y, x - centre.x)
  return {
    label: `Shear ${subject.noun}`,
    to(pixel, mod) {
      const turned = angleAt(pixel) - angleAt(origin)
      const radians = snapRadians(Math.atan2(Math.sin(turned), Math.cos(turned)), mod)
      return { edit: subject.shear?.(axis, radians) ?? ((rig) => rig), readout: formatDegrees(radians) }
    },
  }
}
