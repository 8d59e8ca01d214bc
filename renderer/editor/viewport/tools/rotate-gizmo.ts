import { range } from '../../../../shared/base/arrays.ts'
import { addScaled, cross, dot, normalize, perpendicular, scale, type Vec3 } from '../../../../shared/math/vec3.ts'
import { AXIS_COLORS } from '../colors.ts'
import type { Lens, Pixel } from '../lens.ts'
import { circlePath, linePath, type EditDrag, type Handle } from './handle.ts'
import { formatDegrees, snapRadians } from './snapping.ts'
import type { Subject } from './subject.ts'

const RING_PIXELS = 58
/** How squarely a ring must face the camera for the pointer to be followed round it. */
const LEAST_FACING = 0.3

/** A ring's plane: the direction in it that points most at the camera, and the way that a turn moves that one. */
function planeOf(lens: Lens, pivot: Vec3, axis: Vec3): { near: Vec3; onward: Vec3; facing: number } {
  const eye = lens.towardsEye(pivot)
  const facing = dot(axis, eye)
  const near = Math.abs(facing) > 0.9999 ? perpendicular(axis) : normalize(addScaled(eye, axis, -facing))
  return { near, onward: cross(axis, near), facing: Math.abs(facing) }
}

export function rotateHandles(lens: Lens, subject: Subject): Handle[] {
  const { pivot } = subject
  const radius = RING_PIXELS * lens.unitsPerPixel(pivot)
  const isFlat = subject.axes.length < 3
  const rings = (isFlat ? [] : subject.axes).map((axis, index): Handle => {
    const { near, onward, facing } = planeOf(lens, pivot, axis)
    // Only the near half is drawn, unless the ring faces the camera.
    const sweep = facing > 0.97 ? Math.PI : Math.PI / 2
    const points = range(49).map((step) => {
      const angle = (step / 24 - 1) * sweep
      return lens.project(addScaled(pivot, addScaled(scale(near, Math.cos(angle)), onward, Math.sin(angle)), radius))
    })
    return {
      id: `rotate-${'xyz'[index]}`,
      hint: `Drag to turn about ${'XYZ'[index]}`,
      color: AXIS_COLORS[index],
      line: linePath(points),
      begin: (origin) => turnAbout(lens, subject, axis, origin),
    }
  })
  const outer: Handle = {
    id: 'rotate-view',
    hint: 'Drag to turn in the plane of the view',
    color: '#f2f4f8',
    line: circlePath(lens.project(pivot), isFlat ? 40 : RING_PIXELS + 14),
    begin: (origin) => swing(lens, subject, origin),
  }
  return [outer, ...rings]
}

/** Turns in the plane of the view, so that what was grabbed follows the pointer. */
export function swing(lens: Lens, subject: Subject, origin: Pixel): EditDrag {
  return turnAbout(lens, subject, lens.towardsEye(subject.pivot), origin)
}

function turnAbout(lens: Lens, subject: Subject, axis: Vec3, origin: Pixel): EditDrag {
  const { pivot } = subject
  const { near, onward, facing } = planeOf(lens, pivot, axis)
  const centre = lens.project(pivot)
  const [u, v] = [near, onward].map((direction) => {
    const { x, y } = lens.project(addScaled(pivot, direction, lens.unitsPerPixel(pivot)))
    return { x: x - centre.x, y: y - centre.y }
  })
  const angleAt = ({ x, y }: Pixel): number => {
    const [dx, dy] = [x - centre.x, y - centre.y]
    if (facing < LEAST_FACING) return (dx * v.x + dy * v.y) / RING_PIXELS
    const area = u.x * v.y - u.y * v.x
    return Math.atan2((u.x * dy - u.y * dx) / area, (dx * v.y - dy * v.x) / area)
  }
  let total = 0
  return {
    label: `Rotate ${subject.noun}`,
    to(pixel, snaps) {
      const turned = angleAt(pixel) - angleAt(origin)
      // Going round the pivot adds whole turns, so that the read-out never jumps.
      total = facing < LEAST_FACING ? turned : turned + 2 * Math.PI * Math.round((total - turned) / (2 * Math.PI))
      const radians = snapRadians(total, snaps)
      return { edit: subject.turn(axis, radians), readout: formatDegrees(radians) }
    },
  }
}
