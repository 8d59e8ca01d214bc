import { boxCentre, boxDiagonal, isEmptyBox, type Box } from '../../../shared/math/box.ts'
import { clamp } from '../../../shared/math/scalar.ts'
import { cross, dot, lerp, subtract, type Vec3 } from '../../../shared/math/vec3.ts'

export const FIELD_OF_VIEW_DEGREES = 28
/** Half the view's height, over the distance. */
export const HALF_HEIGHT = Math.tan((FIELD_OF_VIEW_DEGREES * Math.PI) / 360)

const RADIANS_PER_PIXEL = 0.008
const FRAME_MARGIN = 1.22

/** A camera that looks at `target`. Angles are radians; at 0 it looks along −Z, at a character's face. */
export interface Orbit {
  readonly target: Vec3
  readonly yaw: number
  readonly pitch: number
  readonly distance: number
  /** An axis view is orthographic until the camera is turned. */
  readonly projection: 'perspective' | 'orthographic' | 'axis'
}

export const DEFAULT_ORBIT: Orbit = {
  target: [0, 0, 0],
  yaw: 0.45,
  pitch: 0.16,
  distance: 10,
  projection: 'perspective',
}

export const FLAT_ORBIT: Orbit = { target: [0, 0, 0], yaw: 0, pitch: 0, distance: 2000, projection: 'orthographic' }

const SIDES = {
  front: [0, 0],
  back: [Math.PI, 0],
  right: [Math.PI / 2, 0],
  left: [-Math.PI / 2, 0],
  top: [0, Math.PI / 2],
  bottom: [0, -Math.PI / 2],
} as const
export type Side = keyof typeof SIDES

export function axesOf({ yaw, pitch }: Orbit): { right: Vec3; up: Vec3; back: Vec3 } {
  const back: Vec3 = [Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch), Math.cos(yaw) * Math.cos(pitch)]
  const right: Vec3 = [Math.cos(yaw), 0, -Math.sin(yaw)]
  return { right, up: cross(back, right), back }
}

export function lookFrom(orbit: Orbit, side: Side): Orbit {
  const [yaw, pitch] = SIDES[side]
  return { ...orbit, yaw, pitch, projection: orbit.projection === 'orthographic' ? 'orthographic' : 'axis' }
}

export function turnedBy(orbit: Orbit, pixelsRight: number, pixelsDown: number): Orbit {
  return {
    ...orbit,
    yaw: orbit.yaw - pixelsRight * RADIANS_PER_PIXEL,
    pitch: clamp(orbit.pitch + pixelsDown * RADIANS_PER_PIXEL, -Math.PI / 2, Math.PI / 2),
    projection: orbit.projection === 'axis' ? 'perspective' : orbit.projection,
  }
}

/** `fixed` stays where it is on screen. */
export function zoomedBy(orbit: Orbit, factor: number, fixed: Vec3): Orbit {
  const distance = clamp(orbit.distance * factor, 1e-5, 1e9)
  return { ...orbit, distance, target: lerp(fixed, orbit.target, distance / orbit.distance) }
}

/** Fits the box in the view without turning the camera. */
export function framed(orbit: Orbit, box: Box, aspect: number): Orbit {
  const target = boxCentre(box)
  if (isEmptyBox(box) || boxDiagonal(box) === 0) return { ...orbit, target }
  const { right, up, back } = axesOf(orbit)
  let distance = boxDiagonal(box) / 2
  for (let corner = 0; corner < 8; corner++) {
    const pick = (axis: number): number => ((corner >> axis) & 1 ? box.max : box.min)[axis]
    const offset = subtract([pick(0), pick(1), pick(2)], target)
    const reach = Math.max(Math.abs(dot(offset, up)), Math.abs(dot(offset, right)) / aspect)
    const nearer = orbit.projection === 'perspective' ? dot(offset, back) / 2 : 0
    distance = Math.max(distance, (reach * FRAME_MARGIN) / HALF_HEIGHT + nearer)
  }
  return { ...orbit, target, distance }
}
