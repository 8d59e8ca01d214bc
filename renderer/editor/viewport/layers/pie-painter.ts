import type { Bone } from '../../../../shared/rig/bone.ts'
import { useSelection } from '../../state/selection.ts'
import { useVertexPicking } from '../../state/vertex-picking.ts'
import { useWeighting } from '../../state/weighting.ts'
import { SELECTED_VERTICES, toHex } from '../colors.ts'
import type { Pixel } from '../lens.ts'
import type { Stage } from '../stage.ts'
import type { Target } from '../tools/vertices/screen-meshes.ts'
import { sharesOf } from '../tools/vertices/shares.ts'
import { paintDots } from './outline-painter.ts'

/** In pixels. Where even the smallest pies would run together, there are none until the view is zoomed in. */
const RADIUS = { least: 3, most: 8 }
const SAMPLED_SIDES = 64
const DARK = '#14161c'
const TURN = 2 * Math.PI

/** A radius that leaves room between most neighbours. */
function radiusFor({ mesh }: Target, points: Float32Array): number {
  const { triangles, wedgeVertices } = mesh.surface
  const step = 3 * Math.ceil(triangles.length / 3 / SAMPLED_SIDES)
  const lengths: number[] = []
  for (let at = 0; at < triangles.length; at += step) {
    const [a, b] = [wedgeVertices[triangles[at]] * 3, wedgeVertices[triangles[at + 1]] * 3]
    lengths.push(Math.hypot(points[a] - points[b], points[a + 1] - points[b + 1]))
  }
  return Math.min(RADIUS.most, 0.3 * (lengths.sort((a, b) => a - b).at(lengths.length >> 1) ?? Infinity))
}

function circles(pixels: readonly Pixel[], radius: number): Path2D {
  const path = new Path2D()
  for (const { x, y } of pixels) {
    path.moveTo(x + radius, y)
    path.arc(x, y, radius, 0, TURN)
  }
  return path
}

function paintMeshPies(canvas: CanvasRenderingContext2D, { poser, lens }: Stage, target: Target): void {
  const picking = useVertexPicking()
  const points = picking.screen.pointsOf(target.drawn)
  const radius = radiusFor(target, points)
  if (radius < RADIUS.least) return
  const pixelOf = (vertex: number): Pixel => ({ x: points[vertex * 3], y: points[vertex * 3 + 1] })
  const only = picking.pieBones === 'selected' ? useWeighting().bones : undefined
  const slices = new Map<Bone, Path2D>()
  // Neighbouring bones often have one colour, so lines part their slices.
  const spokes = new Path2D()
  const centres: Pixel[] = []
  for (let vertex = 0; vertex < points.length / 3; vertex++) {
    const { x, y } = pixelOf(vertex)
    if (x < -radius || y < -radius || x > lens.width + radius || y > lens.height + radius) continue
    centres.push({ x, y })
    let angle = -TURN / 4
    for (const { bone, value } of sharesOf(poser.rig, target, vertex)) {
      if (only && !only.includes(bone.id)) continue
      const path = slices.get(bone) ?? new Path2D()
      slices.set(bone, path)
      if (value < 0.995) {
        spokes.moveTo(x, y)
        spokes.lineTo(x + radius * Math.cos(angle), y + radius * Math.sin(angle))
      }
      path.moveTo(x, y)
      path.arc(x, y, radius, angle, (angle += value * TURN))
    }
  }
  Object.assign(canvas, { globalAlpha: picking.pieOpacity / 100, fillStyle: DARK })
  canvas.fill(circles(centres, radius + 1))
  for (const [bone, path] of slices) {
    canvas.fillStyle = toHex(bone.color)
    canvas.fill(path)
  }
  Object.assign(canvas, { strokeStyle: DARK, lineWidth: radius / RADIUS.most }).stroke(spokes)
  // A pie covers the dot that marks a selected vertex.
  const rings = circles(Array.from(useSelection().vertices.get(target.mesh.id) ?? [], pixelOf), radius + 2)
  Object.assign(canvas, { globalAlpha: 1, strokeStyle: SELECTED_VERTICES, lineWidth: 2.5 })
  canvas.stroke(rings)
}

/** In 2D a pie of the weights on each vertex, and in both spaces a ring round the vertex that is read out. */
export function paintReadouts(canvas: CanvasRenderingContext2D, stage: Stage): void {
  const picking = useVertexPicking()
  let ringRadius = 5
  canvas.save()
  if (stage.poser.rig.space === '2d') {
    for (const target of picking.screen.targets) {
      if (!stage.attachments.includes(target.drawn)) paintAbsentVertices(canvas, target)
      if (picking.showsPies) paintMeshPies(canvas, stage, target)
    }
    if (picking.showsPies) ringRadius = RADIUS.most + 4
  }
  if (picking.hovered) {
    const ring = circles([picking.hovered.pixel], ringRadius)
    Object.assign(canvas, { strokeStyle: DARK, lineWidth: 3.5 }).stroke(ring)
    Object.assign(canvas, { strokeStyle: '#fff', lineWidth: 1.5 }).stroke(ring)
  }
  canvas.restore()
}

/** A picked mesh that its slot does not show now has no edges to tell where its vertices are. */
function paintAbsentVertices(canvas: CanvasRenderingContext2D, { mesh, drawn }: Target): void {
  const points = useVertexPicking().screen.pointsOf(drawn)
  const pixelOf = (vertex: number): Pixel => ({ x: points[vertex * 3], y: points[vertex * 3 + 1] })
  paintDots(
    canvas,
    Array.from({ length: points.length / 3 }, (_, vertex) => pixelOf(vertex)),
    '#dfe4ee',
    2,
  )
  paintDots(canvas, Array.from(useSelection().vertices.get(mesh.id) ?? [], pixelOf), SELECTED_VERTICES, 3)
}
