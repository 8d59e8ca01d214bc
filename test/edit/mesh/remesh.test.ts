import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { EditError } from '../../../shared/base/errors.ts'
import { resolve } from '../../../shared/bind/create-binding.ts'
import { bindByZones } from '../../../shared/edit/bind-zones.ts'
import { applyTracing, meshToRegion, regionToMesh } from '../../../shared/edit/mesh/convert.ts'
import {
  addVertex,
  deleteVertices,
  drawEdge,
  releaseEdge,
  slideVertices,
} from '../../../shared/edit/mesh/edit-vertices.ts'
import { layoutOf } from '../../../shared/edit/mesh/layout.ts'
import { createLinkedMesh, setFollowsKeys, unlinkMesh } from '../../../shared/edit/mesh/linked-meshes.ts'
import { MeshMirror } from '../../../shared/edit/mesh/mirror.ts'
import { moveVertices } from '../../../shared/edit/mesh/move-vertices.ts'
import { remesh } from '../../../shared/edit/mesh/remesh.ts'
import { resetShape } from '../../../shared/edit/mesh/reset-shape.ts'
import { poseAt, SETUP, type Moment } from '../../../shared/edit/moment.ts'
import { turnBones } from '../../../shared/edit/pose-bones.ts'
import { withAttachment } from '../../../shared/edit/replace.ts'
import { setRecipe } from '../../../shared/edit/zones.ts'
import { edgeKey, edgesOf, gap, pointsOf, type Point } from '../../../shared/geometry/plane.ts'
import { mixPoints, PointMixer } from '../../../shared/geometry/point-mixer.ts'
import { spreadPoints } from '../../../shared/geometry/spread-points.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { meshById, type BoundMesh } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { influencesOf } from '../../../shared/rig/weights.ts'
import { imageRig } from '../../support/image-rig.ts'
import { weightsOf } from '../../support/sample-rigs.ts'

const END = { animation: 'bend', time: 1 }
const size = { width: 100, height: 40 }
const ring = (...values: number[]) => pointsOf(values, 2)
const quad = regionToMesh(imageRig(), 'art')
const traced = applyTracing(imageRig(), 'art', { size, ...spreadPoints(ring(9, 6, 92, 5, 90, 35, 8, 33), 14) })
const shown = (rig: Rig, moment: Moment = SETUP, id = 'art') => poseAt(rig, moment).verticesOf(id).slice()
const bound = (rig: Rig) => meshById(rig, 'art') as BoundMesh
const bind = (rig: Rig) => bindByZones(rig, { meshes: ['art'] }).rig
const bent = (rig: Rig) => turnBones(rig, ['lower'], [0, 0, 1], 0.8, END)
const near = (values: Iterable<number>) => [...values].map((value) => expect.closeTo(value, 2))

/** How far any vertex of `after` is from where `before` shows the same spot of the image. */
function drift(before: Rig, after: Rig, moment: Moment, id = 'art') {
  const { points, triangles } = layoutOf(before, id)
  const mixer = new PointMixer(points, triangles)
  const [was, is] = [before, after].map((rig) => pointsOf(shown(rig, moment, id), 3))
  return Math.max(
    ...layoutOf(after, id).points.map((point, at) => gap(is[at], mixPoints(was, mixer.locate(point).exact))),
  )
}

function sheared(rig: Rig, id = 'art') {
  const wanted = shown(rig, END, id).map((value, at, all) => (at % 3 === 1 ? value + all[at - 1] / 3 : value))
  return moveVertices(rig, id, wanted, END)
}

describe('converting', () => {
  it('moves nothing from an image to a mesh and back', () => {
    expect([...shown(quad)]).toEqual(near(shown(imageRig())))
    expect(drift(quad, traced, SETUP)).toBeLessThan(1e-3)
    const back = checkedRig(meshToRegion(sheared(bind(traced)), 'art'))
    expect(back.attachments[0].kind).toBe('region')
    expect(back.animations[0].timelines).toEqual([])
    expect([...shown(back)]).toEqual(near(shown(imageRig())))
  })

  it('takes a dent out of the setup shape', () => {
    const dented = moveVertices(traced, 'art', shown(traced).with(4, 70))
    expect([...shown(resetShape(dented, 'art', [1]))]).toEqual(near(shown(traced)))
    expect(resetShape(traced, 'art')).toBe(traced)
  })
})

describe('editing vertices', () => {
  const counts = (rig: Rig) => [layoutOf(rig, 'art').points.length, layoutOf(rig, 'art').outlineCount]

  it('adds them inside, on the outline and outside', () => {
    const [all, outline] = counts(traced)
    expect(counts(addVertex(traced, 'art', [44, 17]))).toEqual([all + 1, outline])
    expect(counts(addVertex(traced, 'art', [44, 6.5], 2))).toEqual([all + 1, outline + 1])
    expect(layoutOf(addVertex(traced, 'art', [130, 20]), 'art').points.slice(0, outline + 1)).toContainEqual([100, 20])
  })

  it('keeps a drawn edge, cuts it at a new vertex, and lets it go', () => {
    const five = addVertex(quad, 'art', [50, 30])
    const drawn = drawEdge(five, 'art', [0, 2])
    expect(edgesOf(layoutOf(drawn, 'art').triangles).map(edgeKey)).toContain(edgeKey([0, 2]))
    expect(layoutOf(addVertex(drawn, 'art', [50, 20.5], 1), 'art').edges).toHaveLength(2)
    expect(layoutOf(drawEdge(drawn, 'art', [1, 3]), 'art').edges.map(edgeKey)).toEqual([edgeKey([1, 3])])
    expect(edgesOf(layoutOf(releaseEdge(drawn, 'art', [0, 2]), 'art').triangles).map(edgeKey)).not.toContain(
      edgeKey([0, 2]),
    )
    expect(drawEdge(drawn, 'art', [2, 0])).toBe(drawn)
  })

  it('refuses an outline that crosses itself or has two corners', () => {
    expect(() => slideVertices(traced, 'art', new Map([[2, [50, 40]]]))).toThrow('The outline would cross itself.')
    expect(() => deleteVertices(quad, 'art', [0, 1])).toThrow(/three vertices/)
  })

  it('keeps any mesh whole, and its art and deform keys in place', () => {
    const start = sheared(bind(traced))
    const point = fc
      .tuple(fc.integer({ min: -1, max: 21 }), fc.integer({ min: -1, max: 9 }))
      .map(([x, y]): Point => [x * 5, y * 5])
    const steps = fc.array(fc.tuple(fc.nat(3), fc.nat(), fc.nat(), point), { minLength: 12, maxLength: 12 })
    const step = (rig: Rig, [kind, first, second, place]: [number, number, number, Point]) => {
      const [a, b] = [first, second].map((vertex) => vertex % counts(rig)[0])
      if (kind === 0) return addVertex(rig, 'art', place, second % 3)
      if (kind === 1) return slideVertices(rig, 'art', new Map([[a, place]]))
      return kind === 2 ? deleteVertices(rig, 'art', [a, b]) : drawEdge(rig, 'art', [a, b])
    }
    fc.assert(
      fc.property(steps, (steps) => {
        const rig = steps.reduce((before, each) => {
          try {
            return step(before, each)
          } catch (error) {
            if (error instanceof EditError) return before
            throw error
          }
        }, start)
        checkedRig(rig)
        const [all, outline] = counts(rig)
        expect(bound(rig).surface.triangles.length / 3).toBe(2 * all - outline - 2)
        expect(Math.max(drift(start, rig, SETUP), drift(start, rig, END))).toBeLessThan(0.02)
        expect(resolve(rig.bones, bound(rig)).binding.weights).toBe(bound(rig).binding.weights)
      }),
      { seed: 4, numRuns: 12 },
    )
  })
})

describe('weights', () => {
  const halves = weightsOf(4, (vertex) => [[vertex < 2 ? 0 : 1, 1]])
  const imported = setRecipe(bind(quad), 'art', { base: { kind: 'imported', weights: halves } })
  const weightsAt = (rig: Rig, vertex: number) =>
    influencesOf(bound(rig).binding.weights, vertex)
      .sort((a, b) => a.bone - b.bone)
      .map(({ value }) => value)

  it('interpolates those that were imported or painted', () => {
    expect(weightsAt(addVertex(imported, 'art', [25, 10]), 4)).toEqual(near([0.75, 0.25]))
    const painted = setRecipe(bind(quad), 'art', { painted: halves })
    expect(weightsAt(addVertex(painted, 'art', [25, 10]), 4)).toEqual(near([0.75, 0.25]))
  })

  it('carries corrections and per-influence deform keys, so that a new vertex stays put in a bent pose', () => {
    const offsets = Float32Array.of(1, 2, -3, 4, 5, -6, 7, 8)
    const keys = { times: Float32Array.of(0), curves: new Uint8Array(1), handles: null }
    const mesh = { ...bound(imported), binding: { ...bound(imported).binding, corrections: offsets.toReversed() } }
    const timelines = [{ kind: 'deform', attachment: 'art', keys, per: 'influence', offsets }] as const
    const rig = bent({ ...withAttachment(imported, mesh), animations: [{ ...imported.animations[0], timelines }] })
    const finer = checkedRig(remesh(rig, 'art', layoutOf(traced, 'art')))
    expect(drift(rig, finer, END)).toBeLessThan(1e-3)
  })
})

describe('a linked mesh', () => {
  const linked = createLinkedMesh(sheared(bind(traced)), 'art', 'sleeve')
  const { id } = linked.attachments[1]
  const rig = { ...linked, slots: [{ ...linked.slots[0], shown: linked.slots[0].placeholders[1].id }] }

  it("follows its source's keys until it is told not to", () => {
    expect(shown(checkedRig(rig), END, id)).toEqual(shown(linked, END))
    expect(shown(setFollowsKeys(rig, id, false), END, id)).toEqual(shown(linked))
  })

  it('keeps keys of its own when its source is edited', () => {
    const own = sheared(setFollowsKeys(rig, id, false), id)
    expect(drift(own, checkedRig(addVertex(own, 'art', [99, 1])), END, id)).toBeLessThan(1e-3)
  })

  it('looks the same when unlinked, or when its source becomes an image', () => {
    for (const apart of [unlinkMesh(rig, id), meshToRegion(rig, 'art')]) {
      expect(checkedRig(apart).attachments[1].kind).toBe('mesh')
      expect(shown(apart, END, id)).toEqual(shown(rig, END, id))
    }
  })
})

it("mirrors a shift to a vertex's partner, and holds a middle vertex on the mirror", () => {
  const mirror = new MeshMirror(ring(0, 0, 100, 1, 50, 40, 20, 20), 0)
  const shifts = new Map([0, 2, 3].map((vertex) => [vertex, [3, 4] as const]))
  const pulls = new Map([0, 2, 3].map((vertex) => [vertex, 1]))
  expect(Object.fromEntries(mirror.mirrorShifts(shifts, pulls, -1, [1, 0]))).toEqual({
    0: [3, 4],
    1: [-3, 4],
    2: [0, 4],
    3: [3, 4],
  })
})
