import {
  pointsInOutline,
  pointsNear,
  unhiddenPoints,
  type ScreenSurface,
} from '../../../../../shared/geometry/screen-points.ts'
import type { Attachment, MeshAttachment } from '../../../../../shared/rig/attachment.ts'
import type { Id } from '../../../../../shared/rig/id.ts'
import type { Lens, Pixel } from '../../lens.ts'

export interface Target {
  readonly mesh: MeshAttachment
  /** The mesh itself, or the linked mesh that is on screen in its place. */
  readonly drawn: Attachment
}

/** The meshes whose vertices the pointer aims at, in one pose and from one camera. */
export interface ScreenMeshes {
  readonly targets: readonly Target[]
  /** Those that hide what is behind them. */
  readonly obstacles: readonly MeshAttachment[]
  readonly pointsOf: (attachment: Attachment) => Float32Array
}

export interface NearVertex extends Target {
  readonly vertex: number
  readonly pixel: Pixel
  /** How many vertices were within reach. */
  readonly crowd: number
}

/** `Lens.project` for a whole mesh, giving pixels and nearness as screen-points.ts takes them. */
export function projectPoints(lens: Lens, world: Float32Array): Float32Array {
  const { eye, right, up, back, isFlat, orbit } = lens
  const pixelsPerUnit = 1 / lens.unitsPerPixel(orbit.target)
  const points = new Float32Array(world.length)
  for (let at = 0; at < world.length; at += 3) {
    const x = world[at] - eye[0]
    const y = world[at + 1] - eye[1]
    const z = world[at + 2] - eye[2]
    const depth = -(x * back[0] + y * back[1] + z * back[2]) / orbit.distance
    const size = isFlat ? 1 : depth > 1e-3 ? 1 / depth : NaN
    points[at] = lens.width / 2 + (x * right[0] + y * right[1] + z * right[2]) * pixelsPerUnit * size
    points[at + 1] = lens.height / 2 - (x * up[0] + y * up[1] + z * up[2]) * pixelsPerUnit * size
    points[at + 2] = isFlat ? -depth : size
  }
  return points
}

function unhidden({ obstacles, pointsOf }: ScreenMeshes, points: Float32Array, candidates: Uint32Array): Uint32Array {
  if (candidates.length === 0 || obstacles.length === 0) return candidates
  const surfaces = obstacles.map((mesh): ScreenSurface => ({ points: pointsOf(mesh), surface: mesh.surface }))
  return unhiddenPoints(points, candidates, surfaces)
}

export function verticesInOutline(screen: ScreenMeshes, outline: readonly Pixel[]): Map<Id, Uint32Array> {
  return new Map(
    screen.targets.map(({ mesh, drawn }) => {
      const points = screen.pointsOf(drawn)
      return [mesh.id, unhidden(screen, points, pointsInOutline(points, outline))]
    }),
  )
}

export function nearestVertex(screen: ScreenMeshes, pixel: Pixel, reach: number): NearVertex | undefined {
  let best: Omit<NearVertex, 'crowd'> | undefined
  let [least, crowd] = [Infinity, 0]
  for (const target of screen.targets) {
    const points = screen.pointsOf(target.drawn)
    for (const vertex of unhidden(screen, points, pointsNear(points, pixel, reach))) {
      const [x, y] = [points[vertex * 3], points[vertex * 3 + 1]]
      // Of two in line with the camera, the nearer wins.
      const cost = Math.hypot(x - pixel.x, y - pixel.y) - points[vertex * 3 + 2] * 0.1
      crowd++
      if (cost >= least) continue
      least = cost
      best = { ...target, vertex, pixel: { x, y } }
    }
  }
  return best && { ...best, crowd }
}
