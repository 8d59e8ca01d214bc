import { zlibSync } from 'fflate'

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex')
const words = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer)

export function bmp(depth: number, compression: number, extra: string, rows: string, height = 2) {
  const header = words(0, 0, 54 + hex(extra).length, 40, 2, height, 1 | (depth << 16), compression, 0, 0, 0, 0, 0)
  return Buffer.concat([Buffer.from('BM'), header, hex(extra), hex(rows)])
}

function tga(type: number, depth: number, descriptor: number, body: string, colors = 0) {
  const palette = [0, 0, colors, 0, colors && 24]
  return Uint8Array.of(0, colors && 1, type, ...palette, 0, 0, 0, 0, 2, 0, 2, 0, depth, descriptor, ...hex(body))
}

/** Checksums are left at zero. */
export function png(header: string, rows: string, others: Record<string, string> = {}) {
  const extras = Object.entries(others).map(([type, text]) => [type, hex(text)] as const)
  const chunks = [['IHDR', hex(header)], ...extras, ['IDAT', zlibSync(hex(rows))], ['IEND', hex('')]] as const
  const parts = chunks.flatMap(([type, body]) => [words(body.length).reverse(), Buffer.from(type), body, words(0)])
  return Buffer.concat([hex('89504e470d0a1a0a'), ...parts])
}

/** Red and green above blue and white. */
export const PICTURE = [...hex('ff0000ff 00ff00ff 0000ffff ffffffff')]
const PALETTE = '0000ff00 00ff0000 ff000000 ffffff00'
const TWO_BY_TWO = '00000002 00000002'
export const FILES = {
  'a 24-bit BMP': bmp(24, 0, '', 'ff0000 ffffff 0000 0000ff 00ff00 0000'),
  'a top-down 32-bit BMP with unused alpha': bmp(32, 0, '', PALETTE, -2),
  'a 16-bit BMP with masks': bmp(16, 3, '00f80000 e0070000 1f000000', '1f00 ffff 00f8 e007'),
  'a 4-bit BMP': bmp(4, 0, PALETTE, '23000000 01000000'),
  'a BMP of 8-bit runs': bmp(8, 1, PALETTE, '0102 0103 0000 0003 00010100 0001'),
  'a BMP of 4-bit runs': bmp(4, 2, PALETTE, '0223 0000 0201 0001'),
  'a 24-bit TGA': tga(2, 24, 0, 'ff0000 ffffff 0000ff 00ff00'),
  'a top-down TGA of runs': tga(10, 32, 0x28, '80 0000ffff 02 00ff00ff ff0000ff ffffffff'),
  'a right-to-left 16-bit TGA': tga(2, 16, 0x30, 'e003 007c ff7f 1f00'),
  'a TGA with a palette': tga(1, 8, 0x20, '0000ff 00ff00 ff0000 ffffff 00010203', 4),
  'an interlaced 2-bit PNG': png(`${TWO_BY_TWO} 0203000001`, '0000 0040 00b0', { PLTE: 'ff000000ff000000ffffffff' }),
  'a PNG filtered by left and by Paeth': png(`${TWO_BY_TWO} 0802000000`, '01 ff0000 01ff00 04 0100ff ff0000'),
  'a PNG filtered by mean and by above': png(`${TWO_BY_TWO} 0802000000`, '03 ff0000 81ff00 02 0100ff ff00ff'),
}
