import { memoize } from '../../../../../shared/base/memo.ts'
import { pointAt } from '../../../../../shared/math/vec3.ts'
import type { Id } from '../../../../../shared/rig/id.ts'
import { isBoundMesh, type BoundMesh } from '../../../../../shared/rig/queries.ts'
import { sourceMeshOf } from '../../../../../shared/rig/shapes.ts'
import { usePlayback } from '../../../state/playback.ts'
import { useView, type Display } from '../../../state/view.ts'
import { useWeighting } from '../../../state/weighting.ts'
import type { Pixel } from '../../lens.ts'
import type { Stage } from '../../stage.ts'
import type { Drag } from '../pointer.ts'

const GRAB_PIXELS = 12

export const weightDisplay = (shading: Display['shading']): Display => ({
  shading,
  overlays: { bones: true, capsules: false, anchors: false, edges: true, grid: true },
})

export interface ScreenMesh {
  readonly mesh: BoundMesh
  /** World xyz per vertex. */
  readonly shown: Float32Array
  /** Pixel xy per vertex; NaN behind the camera. */
  readonly points: Float32Array
  readonly depths: Float32Array
}

/** The meshes of one pose from one camera, so that hovering does not project them again. */
const projections = memoize<object, WeakMap<object, Map<Id, ScreenMesh>>>(() => new WeakMap())

/** A linked mesh that is on screen stands in for its source. */
export function onScreen({ poser, lens, attachments }: Stage, mesh: BoundMesh): ScreenMesh {
  const byOrbit = projections(usePlayback().poseInputs)
  const known = byOrbit.get(lens.orbit) ?? new Map<Id, ScreenMesh>()
  const { width, height } = useView().size
  const key = `${mesh.id} ${width} ${height} ${usePlayback().now()}`
  const found = known.get(key)
  if (found) return found
  const drawn = attachments.find((other) => sourceMeshOf(poser.rig, other)?.id === mesh.id) ?? mesh
  const shown = poser.verticesOf(drawn.id).slice()
  const depths = new Float32Array(shown.length / 3)
  const points = new Float32Array(depths.length * 2).fill(NaN)
  for (let vertex = 0; vertex < depths.length; vertex++) {
    const { x, y, depth } = lens.project(pointAt(shown, vertex))
    if (depth <= 0 && !lens.isFlat) continue
    points[vertex * 2] = x
    points[vertex * 2 + 1] = y
    depths[vertex] = depth
  }
  const projected = { mesh, shown, points, depths }
  if (!usePlayback().isPlaying) byOrbit.set(lens.orbit, known.set(key, projected))
  return projected
}

export interface ScreenVertex extends ScreenMesh {
  readonly vertex: number
}

/** The nearest corner of the front triangle under the pointer or, beside the meshes, a vertex close by. */
export function vertexAt(stage: Stage, { x, y }: Pixel): ScreenVertex | undefined {
  const weighted = new Set(useWeighting().meshes.map(({ id }) => id))
  const meshes = stage.attachments.map((item) => sourceMeshOf(stage.poser.rig, item)).filter(isBoundMesh)
  const isFlat = stage.poser.rig.space === '2d'
  let [under, beside]: (ScreenVertex | undefined)[] = []
  let [front, least] = [Infinity, GRAB_PIXELS]
  for (const screen of meshes.filter(({ id }) => weighted.has(id)).map((mesh) => onScreen(stage, mesh))) {
    const { points, depths } = screen
    const { triangles, wedgeVertices } = screen.mesh.surface
    const gapTo = (vertex: number): number => Math.hypot(points[vertex * 2] - x, points[vertex * 2 + 1] - y)
    const turn = (a: number, b: number): number =>
      (points[a * 2] - x) * (points[b * 2 + 1] - y) - (points[a * 2 + 1] - y) * (points[b * 2] - x)
    for (let at = 0; at < triangles.length; at += 3) {
      const a = wedgeVertices[triangles[at]]
      const b = wedgeVertices[triangles[at + 1]]
      const c = wedgeVertices[triangles[at + 2]]
      const ofA = turn(b, c)
      const ofB = turn(c, a)
      const ofC = turn(a, b)
      const area = ofA + ofB + ofC
      if (!(ofA / area >= 0 && ofB / area >= 0 && ofC / area >= 0)) continue
      const depth = isFlat ? 0 : (ofA * depths[a] + ofB * depths[b] + ofC * depths[c]) / area
      if (depth > front) continue
      front = depth
      under = { ...screen, vertex: [a, b, c].sort((one, other) => gapTo(one) - gapTo(other))[0] }
    }
    for (let vertex = 0; vertex < depths.length && !under; vertex++) {
      if (!(Math.abs(points[vertex * 2] - x) < least && gapTo(vertex) < least)) continue
      least = gapTo(vertex)
      beside = { ...screen, vertex }
    }
  }
  return under ?? beside
}

/** White on a dark edge, so that it shows on any weight colour. */
export function strokeGuide(canvas: CanvasRenderingContext2D, path: string, isDashed: boolean = false): void {
  canvas.setLineDash(isDashed ? [4, 5] : [])
  for (const [strokeStyle, lineWidth] of [['#10121899', 3.5] as const, ['#fff', 1.5] as const]) {
    Object.assign(canvas, { strokeStyle, lineWidth }).stroke(new Path2D(path))
  }
  canvas.setLineDash([])
}

/** The drag, with `end` run after it, whether it is finished or cancelled. */
export function endingWith(drag: Drag, end: () => void): Drag {
  const closing = (how: 'finish' | 'cancel') => (): void => {
    drag[how]()
    end()
  }
  return { ...drag, finish: closing('finish'), cancel: closing('cancel') }
}
