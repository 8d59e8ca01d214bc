import { encode } from 'fast-png'
import { encode as encodeJpeg } from 'jpeg-js'
import { describe, expect, it } from 'vitest'
import { decodeImage, portableImage } from '../../shared/image/image-file.ts'
import { transparencyOf } from '../../shared/image/pixels.ts'
import { bmp, FILES, PICTURE, png } from './samples.ts'

describe.each(Object.entries(FILES))('%s', (_, bytes) => {
  it('gives its pixels, also after it is made portable', () => {
    expect([...decodeImage('a', bytes).data]).toEqual(PICTURE)
    const portable = portableImage('a', bytes)
    expect(portable).toMatchObject({ format: 'png', width: 2, height: 2 })
    expect([...decodeImage('a', portable.bytes).data]).toEqual(PICTURE)
  })
})

it('reads grey, deep and colour-keyed PNGs', () => {
  const deep = encode({ width: 1, height: 1, channels: 2, depth: 16, data: Uint16Array.of(0x8080, 0x4040) })
  expect([...decodeImage('a', deep).data]).toEqual([128, 128, 128, 64])
  const keyed = decodeImage('a', png('00000002 00000001 0100000000', '0040', { tRNS: '0000' }))
  expect([[...keyed.data], transparencyOf(keyed)]).toEqual([[0, 0, 0, 0, 255, 255, 255, 255], 'mask'])
})

it('keeps the bytes of a JPEG', () => {
  const { data: bytes } = encodeJpeg({ width: 3, height: 2, data: new Uint8Array(24).fill(200) }, 90)
  expect(portableImage('a', bytes)).toEqual({ format: 'jpeg', bytes, width: 3, height: 2 })
  expect(decodeImage('a', bytes).data[0]).toBeCloseTo(200, -1)
})

it.each([
  [png('00004001 00000001 0800000000', '00'), 'limit of 16,384 pixels'],
  [bmp(24, 0, '', '00', 20_000), 'limit of 16,384 pixels'],
  [bmp(24, 0, '', '00', 16_000), 'damaged or cut short'],
  [png('00004000 00004000 0806000000', '00'), 'damaged or cut short'],
  [Buffer.from('GIF89a'), 'not a PNG, JPEG, BMP or TGA'],
])('refuses bad image %#', (bytes, message) => {
  expect(() => decodeImage('a', bytes)).toThrow(message)
})
