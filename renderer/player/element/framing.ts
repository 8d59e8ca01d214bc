import type { Bounds } from '../bounds.ts'
import type { OrbitCamera } from '../orbit-camera.ts'
import type { Point } from '../script/values.ts'
import type { Actor } from './actor.ts'
import type { Settings } from './settings.ts'
import type { Surface } from './surface.ts'

/** How a rig is turned, scaled and faded by the slot that it follows. The angle is in radians. */
export interface Carried {
  readonly angle: number
  readonly scaleX: number
  readonly scaleY: number
  readonly opacity: number
}

/** The scale in x and y that puts bounds in a box. Undefined for the fits that leave the scale alone. */
export function fitScale(fit: Settings['fit'], bounds: Bounds, width: number, height: number): number[] | undefined {
  if (fit === 'none' || fit === 'origin') return undefined
  if (!(bounds.width > 0 && bounds.height > 0)) return [1, 1]
  const [across, up] = [width / bounds.width, height / bounds.height]
  if (fit === 'fill') return [across, up]
  if (fit === 'width') return [across, across]
  if (fit === 'height') return [up, up]
  const scale = fit === 'cover' ? Math.max(across, up) : Math.min(across, up, fit === 'scaleDown' ? 1 : Infinity)
  return [scale, scale]
}

/**
 * Where a rig is drawn in its overlay's world. A 2D skeleton is itself scaled to fit, as in Spine, so that its world
 * is in device pixels. A 3D one keeps its units, and the camera's picture plane is scaled.
 */
export class Framing {
  /** From the skeleton's world or the picture plane: the X axis, the Y axis and the origin. */
  readonly matrix = Float64Array.of(1, 0, 0, 1, 0, 0)
  /** The element's box, and the upright box round the rig's bounds. */
  readonly box: Bounds = { x: 0, y: 0, width: 0, height: 0 }
  readonly area: Bounds = { x: 0, y: 0, width: 0, height: 0 }
  /** In device pixels, with Y up. */
  dragX = 0
  dragY = 0
  carried: Carried | undefined
  private wasFitted = false

  setBox(rect: DOMRect, surface: Surface): void {
    const { box } = this
    box.x = surface.worldX(rect.left)
    box.y = surface.worldY(rect.bottom)
    box.width = rect.width * surface.ratio
    box.height = rect.height * surface.ratio
  }

  /** `size` is the box's before it is carried. False when the box leaves the rig no room. */
  place(actor: Actor, settings: Settings, density: number, size: Omit<Bounds, 'x' | 'y'> = this.box): boolean {
    const { skeleton, bounds, camera } = actor
    const { padLeft, padRight, padTop, padBottom, fit } = settings
    const { width, height } = size
    const scale = fitScale(fit, bounds, width * (1 - padLeft - padRight), height * (1 - padTop - padBottom))
    if (scale && !(scale[0] > 0 && scale[1] > 0)) return false
    const [fitX, fitY] = scale ?? [1, 1]
    if (!camera && (scale || this.wasFitted)) {
      // A script flips the rig by the sign.
      skeleton.scaleX = skeleton.scaleX < 0 ? -fitX : fitX
      skeleton.scaleY = skeleton.scaleY < 0 ? -fitY : fitY
    }
    this.wasFitted = scale !== undefined
    camera?.update()

    const [scaleX, scaleY] = camera ? [fitX, fitY] : [skeleton.scaleX, skeleton.scaleY]
    const [middleX, middleY] = [(bounds.x + bounds.width / 2) * scaleX, (bounds.y + bounds.height / 2) * scaleY]
    // From the middle of the box to the origin.
    let x = width * (settings.xAxis + (padLeft - padRight) / 2) + settings.offsetX * density + this.dragX
    let y = height * (settings.yAxis + (padBottom - padTop) / 2) + settings.offsetY * density + this.dragY
    if (fit !== 'origin') [x, y] = [x - middleX, y - middleY]

    const { matrix, box, area, carried } = this
    const [cosine, sine] = carried ? [Math.cos(carried.angle), Math.sin(carried.angle)] : [1, 0]
    const [xx, xy] = [cosine * (carried?.scaleX ?? 1), sine * (carried?.scaleX ?? 1)]
    const [yx, yy] = [-sine * (carried?.scaleY ?? 1), cosine * (carried?.scaleY ?? 1)]
    matrix[0] = camera ? xx * fitX : xx
    matrix[1] = camera ? xy * fitX : xy
    matrix[2] = camera ? yx * fitY : yx
    matrix[3] = camera ? yy * fitY : yy
    matrix[4] = box.x + box.width / 2 + xx * x + yx * y
    matrix[5] = box.y + box.height / 2 + xy * x + yy * y

    const [across, up] = [bounds.width * scaleX, bounds.height * scaleY]
    const [centreX, centreY] = camera ? [middleX, middleY] : [middleX + skeleton.x, middleY + skeleton.y]
    area.width = Math.abs(xx * across) + Math.abs(yx * up)
    area.height = Math.abs(xy * across) + Math.abs(yy * up)
    area.x = matrix[4] + xx * centreX + yx * centreY - area.width / 2
    area.y = matrix[5] + xy * centreX + yy * centreY - area.height / 2
    return true
  }

  /** It shows at once, since the pointer can move again before the next frame. */
  drag({ x, y }: Point): void {
    this.dragX += x
    this.dragY += y
    this.matrix[4] += x
    this.matrix[5] += y
    this.area.x += x
    this.area.y += y
  }

  /** From the skeleton's world to the overlay's. */
  toOverlay(camera: OrbitCamera | undefined, worldX: number, worldY: number, worldZ: number): Point {
    const { x, y } = camera ? camera.project(worldX, worldY, worldZ) : { x: worldX, y: worldY }
    const { matrix } = this
    return { x: matrix[0] * x + matrix[2] * y + matrix[4], y: matrix[1] * x + matrix[3] * y + matrix[5] }
  }

  toSkeleton(camera: OrbitCamera | undefined, point: Point): Required<Point> {
    const [xx, xy, yx, yy, originX, originY] = this.matrix
    const [across, up, determinant] = [point.x - originX, point.y - originY, xx * yy - yx * xy]
    const [x, y] = [(across * yy - up * yx) / determinant, (up * xx - across * xy) / determinant]
    return camera?.unproject(x, y) ?? { x, y, z: 0 }
  }
}

export function contains(area: Bounds, { x, y }: Point): boolean {
  return x >= area.x && x <= area.x + area.width && y >= area.y && y <= area.y + area.height
}

export function isOnSurface({ x, y, width, height }: Bounds, surface: Surface): boolean {
  const [right, top] = [surface.width / 2, surface.height / 2]
  return x < right && x + width > -right && y < top && y + height > -top
}
