import { Triangle, Vector3 } from 'three'
import { expect, it } from 'vitest'
import { subdivide } from '../../shared/geometry/catmull-clark.ts'
import { clusterPoints } from '../../shared/geometry/point-clusters.ts'
import { distanceToOutline, polygonContains } from '../../shared/geometry/polygon.ts'
import { ShellInterior } from '../../shared/geometry/shell-interior.ts'
import { buildShell } from '../../shared/geometry/shell.ts'
import { TriangleTree } from '../../shared/geometry/triangle-tree.ts'
import { distance, pointAt, type Vec3 } from '../../shared/math/vec3.ts'
import { prism, U_SHAPE, volumeOf } from './shapes.ts'

/** Half a unit apart, so that many lie exactly on walls, edges and corners. */
const GRID = Array.from({ length: 9 ** 3 }, (_, at): Vec3 => {
  return [(at % 9) / 2 - 0.5, (Math.floor(at / 9) % 9) / 2 - 0.5, Math.floor(at / 81) / 2 - 2]
})
const isInU = ([x, y, z]: Vec3) =>
  Math.abs(z) <= 1 && x >= 0 && x <= 3 && y >= 0 && y <= 3 && !(x > 1 && x < 2 && y > 1)

const SHELL = buildShell(prism(U_SHAPE))
const flipped = (count: number) => ({
  ...SHELL,
  triangles: SHELL.triangles.map((_, at) => SHELL.triangles[at < count * 3 ? at + 2 - 2 * (at % 3) : at]),
})

it('caps holes so that the shell faces one way', () => {
  expect(volumeOf(buildShell(prism(U_SHAPE, (face) => face !== 1 && face !== 0)))).toBeCloseTo(14)
})

it.each([
  ['a concave shell', SHELL],
  ['an inside-out one', flipped(Infinity)],
  ['one with some faces turned', flipped(5)],
  ['one with a capped hole', buildShell(prism(U_SHAPE, (face) => face !== 2))],
])('tells the inside of %s, walls included', (_, shell) => {
  const interior = new ShellInterior(shell)
  expect(GRID.filter((point) => interior.contains(...point) !== isInU(point))).toEqual([])
})

it('finds the same nearest wall as trying every triangle', () => {
  const { points, triangles } = buildShell(subdivide(prism(U_SHAPE), 2).mesh)
  const tree = new TriangleTree(points, triangles)
  const corner = (at: number) => new Vector3(...pointAt(points, triangles[at]))
  const walls = Array.from({ length: triangles.length / 3 }, (_, at) => {
    return new Triangle(corner(at * 3), corner(at * 3 + 1), corner(at * 3 + 2))
  })
  for (const point of GRID.map((xyz) => new Vector3(...xyz))) {
    const nearest = Math.min(...walls.map((wall) => wall.closestPointToPoint(point, new Vector3()).distanceTo(point)))
    expect(tree.distanceTo(point.x, point.y, point.z)).toBeCloseTo(nearest, 6)
  }
})

it('measures a concave outline', () => {
  const outline = prism(U_SHAPE).positions.subarray(0, 24)
  expect([0.5, 1.5, 2.5, 3.5].map((x) => polygonContains(outline, x, 2))).toEqual([true, false, true, false])
  expect([distanceToOutline(outline, 1.25, 2), distanceToOutline(outline, 6, 7)]).toEqual([0.25, 5])
})

it("keeps each point within its cluster's radius", () => {
  const { ofPoint, centres, radius } = clusterPoints(Float32Array.from(GRID.flat()))
  expect(GRID.filter((point, at) => distance(point, pointAt(centres, ofPoint[at])) > radius)).toEqual([])
})
