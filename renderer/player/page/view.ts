import * as THREE from 'three'
import type { Space } from '../../../shared/rig/rig.ts'
import type { Bounds, Extent } from '../bounds.ts'
import { OrbitCamera } from '../orbit-camera.ts'

/** Degrees. A little from the side and from above, which shows depth. */
export const FIRST_VIEW = [25, 8] as const
const DEGREES_PER_PIXEL = 0.4
const STEEPEST = 89
const ZOOMS = [0.1, 40] as const
/** Of the room between the controls. */
const FILL = 0.88

/**
 * Places the rig in the window. A 3D rig is first projected onto the orbit camera's picture plane, and from there on
 * both kinds are panned and zoomed alike. Lengths on the page are CSS pixels.
 */
export class View {
  readonly camera = new THREE.PerspectiveCamera()
  private readonly orbit: OrbitCamera | undefined
  private bounds: Bounds = { x: 0, y: 0, width: 0, height: 0 }
  private zoom = 1
  private readonly pan = new THREE.Vector2()
  /** As of the latest `update`: the middle of the room, and where the plane's origin lies, at what scale. */
  private readonly middle = new THREE.Vector2()
  private readonly origin = new THREE.Vector2()
  private scale = 1

  constructor(space: Space) {
    this.orbit = space === '3d' ? new OrbitCamera() : undefined
    this.camera.matrixAutoUpdate = false
    this.reset()
  }

  frame({ bounds, centre, radius }: Extent): void {
    this.bounds = bounds
    if (!this.orbit) return
    this.orbit.centre.set(...centre)
    this.orbit.radius = radius
  }

  reset(): void {
    this.zoom = 1
    this.pan.set(0, 0)
    if (this.orbit) [this.orbit.yaw, this.orbit.pitch] = FIRST_VIEW
  }

  /** Orbits a 3D rig, unless told to pan. */
  drag(x: number, y: number, pans: boolean): void {
    const { orbit } = this
    if (pans || !orbit) {
      this.pan.add({ x, y })
      return
    }
    orbit.yaw -= x * DEGREES_PER_PIXEL
    orbit.pitch = THREE.MathUtils.clamp(orbit.pitch + y * DEGREES_PER_PIXEL, -STEEPEST, STEEPEST)
  }

  /** What lies at this point of the page stays there. */
  magnify(factor: number, x: number = this.middle.x, y: number = this.middle.y): void {
    const zoom = THREE.MathUtils.clamp(this.zoom * factor, ...ZOOMS)
    const pivot = new THREE.Vector2(x, y).sub(this.middle)
    this.pan
      .sub(pivot)
      .multiplyScalar(zoom / this.zoom)
      .add(pivot)
    this.zoom = zoom
  }

  /** The room lies between `top` and `bottom`. */
  update(width: number, height: number, top: number, bottom: number): void {
    const { bounds, camera, orbit, origin } = this
    const fitting = Math.min(width / bounds.width, Math.max(bottom - top, height / 4) / bounds.height)
    const scale = (this.scale = (Number.isFinite(fitting) ? fitting * FILL : 1) * this.zoom)
    this.middle.set(width / 2, (top + bottom) / 2)
    origin.set(-(bounds.x + bounds.width / 2), bounds.y + bounds.height / 2).multiplyScalar(scale)
    origin.add(this.middle).add(this.pan)
    camera.projectionMatrix
      .makeScale((2 * scale) / width, (2 * scale) / height, 1)
      .setPosition((2 * origin.x) / width - 1, 1 - (2 * origin.y) / height, 0)
    if (!orbit) return
    orbit.update()
    camera.projectionMatrix.multiply(orbit.projection)
    camera.matrix.copy(orbit.matrixWorld)
    camera.matrixWorldNeedsUpdate = true
  }

  /** From the world to the page. */
  project([x, y, z]: readonly number[]): [number, number] {
    const point = this.orbit?.project(x, y, z) ?? { x, y }
    return [this.origin.x + point.x * this.scale, this.origin.y - point.y * this.scale]
  }
}
