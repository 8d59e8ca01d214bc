import type { Dice } from '../support/spine-random.ts'
import { below, EDGES } from './chance.ts'

const ODD_FLOATS = [...EDGES, NaN, Infinity, -Infinity]

/** Knows no format: it cuts, splices, flips bits, and writes edge values in each width and byte order. */
export function mutateBytes(original: Uint8Array, dice: Dice): Uint8Array {
  const bytes = Buffer.from(original)
  if (bytes.length < 8) return Buffer.concat([bytes, Buffer.alloc(8, below(dice, 256))])
  // Headers hold the sizes.
  const at = below(dice, dice.chance(0.15) ? Math.min(64, bytes.length) : bytes.length)
  const [length, from] = [1 + below(dice, 32), below(dice, bytes.length)]
  const spliced = (dropped: number, added: Uint8Array = Buffer.of()) =>
    Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + dropped)])
  if (dice.chance(0.2)) {
    return dice.pick([
      () => bytes.subarray(0, at),
      () => spliced(length),
      () => spliced(0, bytes.subarray(from, from + length)),
      () => spliced(1, variableLength(dice.pick(EDGES))),
    ])()
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const fitted = (size: number) => Math.min(at, bytes.length - size)
  dice.pick([
    () => (bytes[at] ^= 1 << below(dice, 8)),
    () => (bytes[at] += dice.pick([-1, 1])),
    () => (bytes[at] = below(dice, dice.pick([8, 256]))),
    () => bytes.fill(dice.pick([0, 255]), at, Math.min(bytes.length, at + length)),
    () => bytes.copy(bytes, at, from, from + length),
    () => view.setUint16(fitted(2), dice.pick(EDGES), dice.chance()),
    () => view.setUint32(fitted(4), dice.pick(EDGES), dice.chance()),
    () => view.setFloat32(fitted(4), dice.pick(ODD_FLOATS), dice.chance()),
  ])()
  return bytes
}

/** As Spine writes counts: seven bits a byte. */
function variableLength(value: number) {
  const bytes = []
  for (let rest = value >>> 0; bytes.length === 0 || rest > 0; rest >>>= 7)
    bytes.push((rest & 127) | (rest > 127 ? 128 : 0))
  return Uint8Array.from(bytes)
}
