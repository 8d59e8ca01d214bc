import fc from 'fast-check'
import { expect, it } from 'vitest'
import { turnedRect, type Box } from '../../../shared/formats/atlas/fill-page.ts'
import { layOut } from '../../../shared/formats/atlas/layout.ts'

const SETTINGS = { maxWidth: 1024, maxHeight: 1024, padding: 0, powerOfTwo: false }

it('places every box once, within the limits and a padding away from the others and the edge', () => {
  const side = fc.integer({ min: 1, max: 50 })
  const box = fc.record({ width: side, height: side, mayTurn: fc.constantFrom(0, 1, 3), isNotched: fc.boolean() })
  const limit = fc.integer({ min: 64, max: 300 })
  const settings = fc.record({ maxWidth: limit, maxHeight: limit, padding: fc.nat(5), powerOfTwo: fc.boolean() })
  const notched = ({ width, height }) => [
    { left: 0, top: 0, width: Math.ceil(width / 4), height },
    { left: 0, top: 0, width, height: Math.ceil(height / 4) },
  ]
  fc.assert(
    fc.property(fc.array(box, { maxLength: 40, size: 'max' }), settings, (sizes, settings) => {
      const boxes: Box[] = sizes.map((size) => ({ ...size, cover: size.isNotched ? notched(size) : undefined }))
      const pages = layOut(boxes, settings, 0.005)
      const placedBoxes = pages.flatMap(({ placed }) => placed.map(({ box }) => boxes.indexOf(box)))
      expect(placedBoxes.sort((a, b) => a - b)).toEqual([...boxes.keys()])
      const { padding, maxWidth, maxHeight, powerOfTwo } = settings
      for (const { width, height, placed } of pages) {
        expect(width <= maxWidth && height <= maxHeight).toBe(true)
        if (powerOfTwo) expect(Math.log2(width * height) % 1).toBe(0)
        const parts = placed.flatMap(({ box, x, y, quarterTurns }) => {
          expect([0, box.mayTurn]).toContain(quarterTurns)
          return (box.cover ?? [{ left: 0, top: 0, ...box }]).map((part) => {
            const { left, top, width, height } = turnedRect(part, box, quarterTurns)
            return {
              box,
              x: x + left,
              y: y + top,
              right: x + left + width + padding,
              bottom: y + top + height + padding,
            }
          })
        })
        const meet = (a, b) => a.box !== b.box && a.x < b.right && b.x < a.right && a.y < b.bottom && b.y < a.bottom
        expect(parts.filter((a) => Math.min(a.x, a.y) < padding || a.right > width || a.bottom > height)).toEqual([])
        expect(parts.filter((a) => parts.some((b) => meet(a, b)))).toEqual([])
      }
    }),
    { seed: 1, numRuns: 60 },
  )
})

it('wastes under a twentieth of the page on assorted boxes, and lays them the same way every time', () => {
  const boxes = Array.from({ length: 40 }, (_, at): Box => ({
    width: 8 + ((at * 37) % 90),
    height: 8 + ((at * 53) % 70),
    mayTurn: 1,
  }))
  const pages = layOut(boxes, SETTINGS, 0.2)
  const area = boxes.reduce((sum, { width, height }) => sum + width * height, 0)
  expect(pages).toHaveLength(1)
  expect(area / (pages[0].width * pages[0].height)).toBeGreaterThan(0.95)
  expect(layOut(boxes, SETTINGS, 0.2)).toEqual(pages)
})

it('takes the squarest of the smallest power-of-two pages', () => {
  const tiles = Array.from({ length: 60 }, (): Box => ({ width: 16, height: 16, mayTurn: 0 }))
  expect(layOut(tiles, { ...SETTINGS, powerOfTwo: true }, 0.02)).toMatchObject([{ width: 128, height: 128 }])
})
