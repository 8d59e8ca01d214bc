// Small files that ask for more than a limit allows, or that state less than they hold.

import { constants, deflateRawSync } from 'node:zlib'
import { strFromU8, unzipSync, zipSync } from 'fflate'
import { encode as encodeJpeg } from 'jpeg-js'
import { writeProject } from '../../shared/formats/project/write-project.ts'
import { crc32 } from '../../shared/base/crc32.ts'
import { box, together } from '../formats/mqo/samples.ts'
import { armRig } from '../support/arm-rig.ts'
import { times } from '../support/spine-random.ts'

const bigEndian = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer).swap32()

/** Deflated zeros, about a thousandth of their size. */
export function packedZeros(mebibytes: number) {
  const block = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH })
  return Buffer.concat([...times(mebibytes, () => block), deflateRawSync(Buffer.of())])
}

export const withZlibHeader = (packed: Uint8Array) => Buffer.concat([Buffer.of(0x78, 0x9c), packed, bigEndian(0)])

/** Each entry holds `packed`, and states `size`. */
export function archiveOf(names: string[], packed: Uint8Array, size: number) {
  const bytes = Buffer.from(zipSync(Object.fromEntries(names.map((name) => [name, packed])), { level: 0 }))
  for (let at = bytes.readUInt32LE(bytes.length - 6); at < bytes.length - 22; at += 46 + bytes.readUInt16LE(at + 28)) {
    bytes.writeUInt16LE(8, at + 10)
    bytes.writeUInt32LE(size, at + 24)
  }
  return bytes
}

/** RGBA, with right checksums. */
export function pngOf(width: number, height: number, packed: Uint8Array) {
  const header = Buffer.concat([bigEndian(width, height), Buffer.of(8, 6, 0, 0, 0)])
  const chunks = Object.entries({ IHDR: header, IDAT: withZlibHeader(packed), IEND: Buffer.of() }).flatMap(
    ([type, body]) => {
      const summed = Buffer.concat([Buffer.from(type), body])
      return [bigEndian(body.length), summed, bigEndian(crc32(summed))]
    },
  )
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), ...chunks])
}

/** It holds one pixel. */
export function jpegStating(side: number) {
  const bytes = Buffer.from(encodeJpeg({ width: 1, height: 1, data: new Uint8Array(4) }).data)
  const frame = bytes.indexOf(Buffer.of(0xff, 0xc0))
  for (const at of [5, 7]) bytes.writeUInt16BE(side, frame + at)
  return bytes
}

export function projectWith(change: (json: string) => string) {
  const entries = unzipSync(writeProject(armRig(), 'a.sinew').bytes)
  return zipSync({ ...entries, 'rig.json': Buffer.from(change(strFromU8(entries['rig.json']))) }, { level: 1 })
}

/** Each has 8 vertices, and 1,538 after four subdivisions. */
export function boxes(amount: number) {
  const all = times(amount, (at) => box([at * 2 + 1, 1, 1], [at * 2 + 2, 2, 2]))
  return together(...all)
}
