import { addScaled, dot, normalize, subtract, type Vec3 } from '../../../shared/math/vec3.ts'
import { axesOf, HALF_HEIGHT, type Orbit } from './orbit.ts'

/** CSS pixels from the viewport's top left. */
export interface Pixel {
  readonly x: number
  readonly y: number
}

export interface Projected extends Pixel {
  /** Along the line of sight. In perspective, what is not above 0 is behind the camera. */
  readonly depth: number
}

export function pixelDistance(a: Pixel, b: Pixel): number {
  return Math.hypot(a.x - b.x, a.y - b.y)
}

/** Converts between the world and the viewport's pixels. */
export class Lens {
  readonly right: Vec3
  readonly up: Vec3
  readonly back: Vec3
  readonly eye: Vec3
  readonly isFlat: boolean

  constructor(
    readonly orbit: Orbit,
    readonly width: number,
    readonly height: number,
  ) {
    const { right, up, back } = axesOf(orbit)
    this.right = right
    this.up = up
    this.back = back
    this.eye = addScaled(orbit.target, back, orbit.distance)
    this.isFlat = orbit.projection !== 'perspective'
  }

  project(point: Vec3): Projected {
    const offset = subtract(point, this.eye)
    const units = this.unitsPerPixel(point)
    return {
      x: this.width / 2 + dot(offset, this.right) / units,
      y: this.height / 2 - dot(offset, this.up) / units,
      depth: -dot(offset, this.back),
    }
  }

  sees(point: Vec3): boolean {
    return this.isFlat || dot(subtract(this.eye, point), this.back) > this.orbit.distance * 1e-3
  }

  unitsPerPixel(point: Vec3): number {
    const depth = this.isFlat ? this.orbit.distance : dot(subtract(this.eye, point), this.back)
    return (2 * HALF_HEIGHT * Math.max(depth, this.orbit.distance * 1e-3)) / this.height
  }

  /** The point under `pixel` that is as far from the camera as `reference`. */
  pointUnder(pixel: Pixel, reference: Vec3): Vec3 {
    const from = this.project(reference)
    const units = this.unitsPerPixel(reference)
    return addScaled(addScaled(reference, this.right, (pixel.x - from.x) * units), this.up, (from.y - pixel.y) * units)
  }

  /** The unit direction from a point to the camera. */
  towardsEye(point: Vec3): Vec3 {
    return this.isFlat ? this.back : normalize(subtract(this.eye, point))
  }
}
