import { describe, expect, it } from 'vitest'
import { subdivide, subdividedVertexCount } from '../../shared/geometry/catmull-clark.ts'
import { findEdges } from '../../shared/geometry/edges.ts'
import { extractFaces, isClosed, looseParts } from '../../shared/geometry/loose-parts.ts'
import { mirroredVertexCount, mirrorMesh } from '../../shared/geometry/mirror.ts'
import { normalOffsets } from '../../shared/geometry/normal-offsets.ts'
import { buildShell } from '../../shared/geometry/shell.ts'
import { buildSurface, drawnEdgePairs } from '../../shared/geometry/surface.ts'
import { cross, normalize, pointAt, subtract } from '../../shared/math/vec3.ts'
import { expectNear } from '../support/poses.ts'
import { meshOf, prism, SQUARE, U_SHAPE, volumeOf } from './shapes.ts'

const flat = (outline: number[]) => prism(outline, (face) => face === 1)

describe('surfaces', () => {
  it.each([
    ['an arrowhead', [0, 0, 2, 1, 4, 0, 2, 9], 16],
    ['a U', U_SHAPE, 7],
    ['a square with a doubled corner', [0, 0, 2, 0, 2, 0, 2, 2, 0, 2], 4],
  ])('covers %s exactly, from whichever corner it starts', (_, outline, area) => {
    for (let start = 0; start < outline.length; start += 2) {
      const { surface } = buildSurface(flat([...outline.slice(start), ...outline.slice(0, start)]), 0)
      const areas = Array.from(surface.drawnEdges, (_, triangle) => {
        const wedges = [...surface.triangles.subarray(triangle * 3, triangle * 3 + 3)]
        const [a, b, c] = wedges.map((wedge) => pointAt(surface.positions, surface.wedgeVertices[wedge]))
        return cross(subtract(b, a), subtract(c, a))[2] / 2
      })
      expect(Math.min(...areas)).toBeGreaterThanOrEqual(0)
      expect(areas.reduce((sum, part) => sum + part)).toBeCloseTo(area)
    }
  })

  it('marks only the sides that the author drew', () => {
    expect(drawnEdgePairs(buildSurface(flat(U_SHAPE), 0).surface)).toHaveLength(16)
  })

  it('leaves out unused vertices, and sorts triangles by material', () => {
    expect([...buildSurface(flat(SQUARE), 0).sourceVertices]).toEqual([4, 5, 6, 7])
    const { runs } = buildSurface({ ...prism(SQUARE), faceMaterials: Int32Array.of(3, -1, 3, 0, 0, 3) }, 0)
    expect(runs.map(({ material, triangleCount }) => `${material}: ${triangleCount}`)).toEqual([
      '-1: 2',
      '0: 4',
      '3: 6',
    ])
  })

  it('points smooth normals outwards, and splits wedges at a UV seam without splitting vertices', () => {
    const cube = prism(SQUARE)
    const { surface } = buildSurface({ ...cube, uvs: new Float32Array(48).fill(1, 0, 8) }, 180)
    expect([surface.positions.length / 3, surface.wedgeVertices.length]).toEqual([8, 12])
    const outwards = [...surface.wedgeVertices].flatMap((vertex) => normalize(pointAt(surface.positions, vertex)))
    expectNear(surface.normals!, outwards)
  })

  it('turns normals with a morph', () => {
    const { surface } = buildSurface(flat(SQUARE), 0)
    const slope = surface.positions.map((_, at) => (at % 3 === 2 ? surface.positions[at - 2] : 0))
    expectNear(normalOffsets(surface, slope)!.subarray(0, 3), [-Math.SQRT1_2, 0, Math.SQRT1_2 - 1])
  })
})

describe('mirroring', () => {
  const plane = { origin: [0, 0, 0], normal: [1, 0, 0] } as const
  const halfFrom = (x: number) => prism([x, -1, 2, -1, 2, 1, x, 1], (face) => face !== 5)

  it.each([
    ['keeps halves apart', 0, false, null, 16, false],
    ['welds on the plane', 1e-7, true, null, 12, true],
    ['bridges a gap', 1, true, 2, 16, true],
    ['leaves a gap that is too wide', 1, true, 1.9, 16, false],
  ])('%s', (_, x, weld, bridgeWithin, vertexCount, closed) => {
    const { mesh, originals } = mirrorMesh(halfFrom(x), plane, { weld, bridgeWithin })
    expect([mesh.positions.length / 3, 8 + originals.length]).toEqual([vertexCount, vertexCount])
    expect(mirroredVertexCount(halfFrom(x), plane, { weld, bridgeWithin })).toBe(vertexCount)
    expect(isClosed(mesh)).toBe(closed)
    if (closed) expect(volumeOf(buildShell(mesh))).toBeCloseTo(16)
  })
})

describe('Catmull-Clark', () => {
  it("puts a cube's points where the textbook does", () => {
    const { mesh } = subdivide(prism(SQUARE), 1)
    const sorted = (vertex: number) => pointAt(mesh.positions, vertex).map(Math.abs).sort()
    expectNear([0, 8, 20].flatMap(sorted), [5 / 9, 5 / 9, 5 / 9, 0, 0.75, 0.75, 0, 0, 1])
    expect(volumeOf(buildShell(mesh))).toBeGreaterThan(0)
  })

  it('rounds an open border as a curve of its own, and interpolates UVs', () => {
    const { mesh } = subdivide({ ...flat(SQUARE), uvs: Float32Array.of(0, 0, 1, 0, 1, 1, 0, 1) }, 1)
    expectNear(pointAt(mesh.positions, 6), [0.75, 0.75, 1])
    expect([...mesh.uvs!.subarray(0, 8)]).toEqual([0, 0, 0.5, 0, 0.5, 0.5, 0, 0.5])
  })

  it.each([0, 1, 2, 3])('predicts its size and carries values over %i levels', (levels) => {
    const cage = prism(U_SHAPE, (face) => face !== 3)
    const { mesh, refine } = subdivide(cage, levels)
    expect(subdividedVertexCount(cage, levels)).toBe(mesh.positions.length / 3)
    expect(refine(cage.positions, 3)).toEqual(mesh.positions)
    expectNear(refine(new Float32Array(16).fill(1), 1), Array(mesh.positions.length / 3).fill(1))
  })
})

describe('connections', () => {
  it('counts the faces at each edge', () => {
    expect([...findEdges(prism(SQUARE, (face) => face > 0)).uses].sort().join('')).toBe('111122222222')
  })

  it('finds loose parts by index, and joins them by welding', () => {
    const corners = [0, 1, 2, 1, 3, 2].map((at) => [at & 1, at >> 1, 0])
    const faces = ['012', '345', '03'].map((digits) => [...digits].map(Number))
    const mesh = meshOf(corners, faces)
    expect(looseParts(mesh)).toEqual([[0], [1]])
    expect(looseParts(extractFaces(mesh, [0, 1], true))).toEqual([[0, 1]])
  })
})
