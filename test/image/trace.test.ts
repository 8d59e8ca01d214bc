import fc from 'fast-check'
import { expect, it } from 'vitest'
import { checkLayout, fillOutline, outlineOf } from '../../shared/geometry/fill-outline.ts'
import { areaOf, edgesOf, gap, gapToSegment, ringContains, turn, type Point } from '../../shared/geometry/plane.ts'
import { DEFAULT_TRACE, silhouetteOf, trace } from '../../shared/image/trace.ts'

function paint(width: number, height: number, isArt: (x: number, y: number) => boolean) {
  const data = new Uint8Array(width * height * 4)
  for (let at = 0; at < width * height; at++) if (isArt(at % width, Math.floor(at / width))) data[at * 4 + 3] = 1
  return { width, height, data }
}

function gapToRing(ring: Point[], point: Point) {
  return Math.min(...ring.map((from, at) => gapToSegment(point, from, ring[(at + 1) % ring.length])))
}

const holds = (ring: Point[], point: Point) => ringContains(ring, point) || gapToRing(ring, point) < 1e-6
const upTo = (max: number, min = 0) => fc.integer({ min, max })
const disc = paint(200, 200, (x, y) => Math.hypot(x - 99.5, y - 99.5) < 80)

it('never cuts off a pixel, whatever the islands, holes and settings', () => {
  const size = fc.oneof(fc.tuple(upTo(48, 1), upTo(48, 1)), fc.tuple(upTo(1100, 513), upTo(7, 1)))
  const blobs = fc.array(fc.tuple(upTo(100), upTo(100), upTo(14)), { maxLength: 9 })
  const specks = fc.array(fc.nat(), { minLength: 1, maxLength: 80, size: 'max' })
  const options = fc.record({ detail: upTo(100), padding: fc.constantFrom(0, 0, 1, 4), density: upTo(70) })
  fc.assert(
    fc.property(size, blobs, specks, options, ([width, height], blobs, specks, options) => {
      const lit = new Set(specks.map((speck) => speck % (width * height)))
      const isArt = (x: number, y: number) =>
        lit.has(y * width + x) ||
        blobs.filter(([u, v, r]) => Math.hypot(x - (u * width) / 100, y - (v * height) / 100) < r).length % 2 === 1
      const layout = trace(silhouetteOf([paint(width, height, isArt)]), options)
      const outline = outlineOf(layout)
      checkLayout(layout)
      expect(fillOutline(layout).length / 3).toBe(2 * layout.points.length - outline.length - 2)
      expect(outline.every(([x, y]) => x >= 0 && y >= 0 && x <= width && y <= height)).toBe(true)
      const spots = [0, 0.5, 1].flatMap((x) => [0, 0.5, 1].map((y) => [x, y]))
      const cut = Array.from({ length: width * height }, (_, at) => [at % width, Math.floor(at / width)]).filter(
        ([x, y]) => isArt(x, y) && !spots.every(([dx, dy]) => holds(outline, [x + dx, y + dy])),
      )
      expect(cut).toEqual([])
    }),
    { seed: 4, numRuns: 60 },
  )
})

it('follows the art more closely with more detail, and leaves the padding round it', () => {
  const [rough, fine] = [10, 90].map((detail) => trace(silhouetteOf([disc]), { detail, padding: 6, density: 0 }))
  expect(rough.points.length).toBeLessThan(fine.points.length / 2)
  expect(areaOf(fine.points)).toBeLessThan(1.05 * Math.PI * 86 ** 2)
  for (const layout of [rough, fine]) expect(gapToRing(outlineOf(layout), [100, 100])).toBeGreaterThan(85)
})

it('fills the inside with even, counter-clockwise triangles', () => {
  const layout = trace(silhouetteOf([disc]), { ...DEFAULT_TRACE, density: 60 })
  const { points } = layout
  const triangles = fillOutline(layout)
  const inner = edgesOf(triangles).filter((edge) => Math.max(...edge) >= layout.outlineCount)
  const lengths = inner.map(([from, to]) => gap(points[from], points[to]))
  expect(Math.max(...lengths) / Math.min(...lengths)).toBeLessThan(2.2)
  for (let at = 0; at < triangles.length; at += 3) {
    // The image's y runs down.
    expect(turn(points[triangles[at]], points[triangles[at + 1]], points[triangles[at + 2]])).toBeLessThan(0)
  }
})

it('holds the art of several images, whatever their sizes', () => {
  const corner = paint(10, 10, (x, y) => x + y === 0)
  const outline = outlineOf(trace(silhouetteOf([corner, disc]), { ...DEFAULT_TRACE, padding: 0 }))
  expect([holds(outline, [0, 0]), holds(outline, [20, 20]), holds(outline, [199, 199])]).toEqual([true, true, false])
})

it('follows a slope with one side, not with steps', () => {
  const wedge = paint(300, 100, (x, y) => y > 90 - x / 4)
  expect(trace(silhouetteOf([wedge]), { detail: 50, padding: 0, density: 0 }).points.length).toBeLessThan(7)
})

it('says so when there is nothing to trace', () => {
  expect(() => trace(silhouetteOf([paint(4, 4, () => false)]), DEFAULT_TRACE)).toThrow(/wholly transparent/)
  expect(() => trace(silhouetteOf([disc], 1), DEFAULT_TRACE)).toThrow(/wholly transparent/)
})
