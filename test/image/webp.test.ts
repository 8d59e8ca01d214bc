import { expect, it } from 'vitest'
import { decodeImage, readImageFile, readPixels } from '../../shared/image/image-file.ts'
import { encodeWebp } from './encode-webp.ts'

const PIXELS = [255, 0, 0, 255, 0, 255, 0, 128, 0, 0, 255, 255]

it('turns a lossless WebP image into a PNG with the same pixels', async () => {
  const image = await readImageFile('a.webp', await encodeWebp(3, 1, PIXELS))
  expect(image).toMatchObject({ format: 'png', width: 3, height: 1 })
  expect([...decodeImage('a.png', image.bytes).data]).toEqual(PIXELS)
  expect((await readImageFile('a.png', image.bytes)).bytes).toBe(image.bytes)
})

it('refuses a PNG in which one byte of the pixels has changed', async () => {
  const { bytes } = await readImageFile('a.webp', await encodeWebp(3, 1, PIXELS))
  await expect(readImageFile('a.png', bytes.with(45, bytes[45] ^ 1))).rejects.toThrow('a.png: The image is damaged')
})

it.each([255, 100])('reads a lossy WebP image whose alpha is %i', async (alpha) => {
  const bytes = await encodeWebp(4, 2, Array(8).fill([200, 200, 200, alpha]).flat(), false)
  const { width, height, data } = await readPixels('a.webp', bytes)
  expect([width, height, data[3]]).toEqual([4, 2, alpha])
  expect(Math.abs(data[0] - 200)).toBeLessThan(5)
})

it('refuses a WebP image that is cut short, damaged or too large', async () => {
  const bytes = await encodeWebp(4, 2, Array(32).fill(100), false)
  await expect(readImageFile('a.webp', bytes.subarray(0, 40))).rejects.toThrow('a.webp: The image is damaged')
  await expect(readImageFile('a.webp', bytes.slice().fill(7, 30))).rejects.toThrow('a.webp: The image is damaged')
  await expect(readImageFile('a.webp', bytes.slice().fill(255, 24, 30))).rejects.toThrow('16,384 pixels')
})
