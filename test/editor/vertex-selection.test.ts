import { createPinia, setActivePinia } from 'pinia'
import { beforeEach, expect, it, vi } from 'vitest'
import { usePlayback } from '../../renderer/editor/state/playback.ts'
import { useProject } from '../../renderer/editor/state/project.ts'
import { useSelection } from '../../renderer/editor/state/selection.ts'
import { useVertexPicking } from '../../renderer/editor/state/vertex-picking.ts'
import { useView } from '../../renderer/editor/state/view.ts'
import { useVisibility } from '../../renderer/editor/state/visibility.ts'
import { Lens } from '../../renderer/editor/viewport/lens.ts'
import { DEFAULT_ORBIT } from '../../renderer/editor/viewport/orbit.ts'
import { dragOutline } from '../../renderer/editor/viewport/tools/vertices/vertex-pointer.ts'
import { pointsInOutline, unhiddenPoints } from '../../shared/geometry/screen-points.ts'
import { growVertices, linkedVertices, shrinkVertices, withTwins } from '../../shared/geometry/vertex-sets.ts'
import { pointAt } from '../../shared/math/vec3.ts'
import { armRig, firstMesh } from '../support/arm-rig.ts'

vi.mock('../../renderer/editor/host.ts', () => ({ host: {} }))

const rig = armRig()
const mesh = firstMesh(rig)
const selected = () => [...(useSelection().vertices.get(mesh.id) ?? [])]
const pixelOf = (vertex: number) =>
  new Lens(useView().orbit, 800, 600).project(pointAt(usePlayback().posed().verticesOf(mesh.id), vertex))

function box(left: number, right: number, keys = {}) {
  const press = {
    pixel: { x: left, y: 0 },
    button: 'left',
    mod: false,
    shift: false,
    alt: false,
    handle: undefined,
  } as const
  const drag = dragOutline({ ...press, ...keys })
  drag.move({ x: right, y: 600 }, false)
  return drag
}

beforeEach(() => {
  setActivePinia(createPinia())
  useProject().open(rig, 'arm')
  useView().size = { width: 800, height: 600 }
  useView().orbit = { ...DEFAULT_ORBIT, target: [10, 0, 0], distance: 60, yaw: 0, pitch: 0 }
})

it('spares the far side of a tube unless it reaches through', () => {
  box(0, 800).finish()
  const heights = selected().map((vertex) => mesh.surface.positions[vertex * 3 + 2])
  expect(heights).toHaveLength(63)
  expect(Math.min(...heights)).toBeCloseTo(0)
  useVertexPicking().reach = 'through'
  box(0, 800).finish()
  expect(selected()).toHaveLength(84)
})

it('adds, removes, and goes back when a drag is cancelled', () => {
  useVertexPicking().reach = 'through'
  box(0, 399).finish()
  box(401, 800, { shift: true }).finish()
  expect(selected()).toHaveLength(80)
  box(0, 399, { shift: true, mod: true }).finish()
  box(0, 800).cancel()
  expect(selected()).toHaveLength(40)
})

it('leaves a locked mesh alone', () => {
  useVisibility().toggleLocked([mesh.id])
  box(0, 800).finish()
  expect(selected()).toEqual([])
})

it('finds a vertex where the present frame has put it', () => {
  const picking = useVertexPicking()
  picking.reach = 'through'
  useView().pickTool('vertices')
  const atRest = (picking.pointer = pixelOf(80))
  expect(picking.hovered?.vertex).toBe(80)
  usePlayback().choose('bend')
  usePlayback().goTo(30)
  expect(picking.hovered).toBeUndefined()
  picking.pointer = pixelOf(80)
  expect(picking.pointer).not.toEqual(atRest)
  expect(picking.hovered?.vertex).toBe(80)
})

it('leaves out what lies in the notch of a lasso or behind the camera', () => {
  const lasso = [
    [0, 0],
    [10, 0],
    [10, 10],
    [5, 2],
    [0, 10],
  ].map(([x, y]) => ({ x, y }))
  const points = Float32Array.of(1, 5, 0, 5, 5, 0, 9, 5, 0, NaN, NaN, NaN, 5, 1, 0)
  expect([...pointsInOutline(points, lasso)]).toEqual([0, 2, 4])
})

it('hides a point behind a triangle, but none on it, before it or beside it', () => {
  const surface = { triangles: Uint32Array.of(0, 1, 2), wedgeVertices: Uint32Array.of(0, 1, 2) }
  const wall = { surface, points: Float32Array.of(0, 0, 1, 10, 0, 1, 0, 10, 1) }
  const points = Float32Array.of(2, 2, 0.5, 2, 2, 1, 2, 2, 2, 8, 8, 0.5)
  expect([...unhiddenPoints(points, Uint32Array.of(0, 1, 2, 3), [wall])]).toEqual([1, 2, 3])
})

it('treats a seam as joined, and a loose piece as apart', () => {
  // Vertices 1 and 3 are in one place, and so are 2 and 4.
  const places = [
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 0],
    [0, 1],
    [1, 1],
    [5, 5],
    [6, 5],
    [5, 6],
  ]
  const all = Uint32Array.from(places.keys())
  const positions = Float32Array.from(places.flatMap(([x, y]) => [x, y, 0]))
  const surface = { ...mesh.surface, positions, wedgeVertices: all, triangles: all }
  expect([...withTwins(surface, Uint32Array.of(3))]).toEqual([1, 3])
  expect([...growVertices(surface, Uint32Array.of(0))]).toEqual([0, 1, 2, 3, 4])
  expect([...shrinkVertices(surface, Uint32Array.of(0, 1, 2))]).toEqual([0])
  expect([...linkedVertices(surface, Uint32Array.of(0))]).toEqual([0, 1, 2, 3, 4, 5])
})
