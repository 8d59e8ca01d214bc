import { addScaled, length, scale, subtract, type Vec3 } from '../../../../shared/math/vec3.ts'
import { AXIS_COLORS } from '../colors.ts'
import { pixelDistance, type Lens, type Pixel } from '../lens.ts'
import { circlePath, formatLength, linePath, type EditDrag, type Handle } from './handle.ts'
import { snapDistance } from './snapping.ts'
import type { Subject } from './subject.ts'

const ARROW_PIXELS = 84

export function moveHandles(lens: Lens, subject: Subject): Handle[] {
  const centre = lens.project(subject.pivot)
  const arrows = subject.axes.flatMap((axis, index): Handle[] => {
    const tip = lens.project(addScaled(subject.pivot, axis, ARROW_PIXELS * lens.unitsPerPixel(subject.pivot)))
    const reach = pixelDistance(centre, tip)
    // An arrow that points at the camera cannot be dragged along.
    if (reach < 26) return []
    const [dx, dy] = [(tip.x - centre.x) / reach, (tip.y - centre.y) / reach]
    const at = (along: number, across: number = 0): Pixel => ({
      x: centre.x + dx * along - dy * across,
      y: centre.y + dy * along + dx * across,
    })
    return [
      {
        id: `move-${'xyz'[index]}`,
        hint: `Drag to move along ${'XYZ'[index]}`,
        color: AXIS_COLORS[index],
        line: linePath([at(13), at(reach - 10)]),
        shape: `${linePath([at(reach + 2), at(reach - 12, 5), at(reach - 12, -5)])}z`,
        begin: (origin) => slideAlong(lens, subject, axis, origin),
      },
    ]
  })
  const free: Handle = {
    id: 'move-free',
    hint: 'Drag to move across the view',
    color: '#fff',
    line: circlePath(centre, 8),
    shape: circlePath(centre, 2),
    begin: (origin) => slideFreely(lens, subject, origin),
  }
  return [...arrows, free]
}

export function slideFreely(lens: Lens, subject: Subject, origin: Pixel): EditDrag {
  const { pivot } = subject
  return {
    label: `Move ${subject.noun}`,
    to(pixel, snaps) {
      const free = subtract(lens.pointUnder(pixel, pivot), lens.pointUnder(origin, pivot))
      const snap = (axis: number): number => snapDistance(free[axis], lens.unitsPerPixel(pivot), snaps)
      const offset: Vec3 = [snap(0), snap(1), snap(2)]
      return { edit: subject.shift(offset), readout: formatLength(length(offset)) }
    },
  }
}

function slideAlong(lens: Lens, subject: Subject, axis: Vec3, origin: Pixel): EditDrag {
  const units = lens.unitsPerPixel(subject.pivot)
  const [from, to] = [0, units].map((step) => lens.project(addScaled(subject.pivot, axis, step)))
  const [dx, dy] = [to.x - from.x, to.y - from.y]
  return {
    label: `Move ${subject.noun}`,
    to(pixel, snaps) {
      const steps = ((pixel.x - origin.x) * dx + (pixel.y - origin.y) * dy) / (dx * dx + dy * dy)
      const amount = snapDistance(steps * units, units, snaps)
      return { edit: subject.shift(scale(axis, amount)), readout: formatLength(amount) }
    },
  }
}
