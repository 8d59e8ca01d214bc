// What the reader and the writer of .rig files agree on. docs/rig-format.md describes it.

/** "SRIG". */
export const MAGIC: readonly number[] = [0x53, 0x52, 0x49, 0x47]
export const VERSION = 1

/** Bytes of a kind lie together, where gzip finds more that repeats. */
export const Lane = { text: 0, wholes: 1, numbers: 2, times: 3, arrays: 4, handles: 5, floats: 6, files: 7 } as const
export type Lane = (typeof Lane)[keyof typeof Lane]
export const LANE_COUNT = 8

/** Neither byte occurs in UTF-8. The second also appends the text before. */
export const END_OF_TEXT = 0xff
export const END_WITH_LAST_TEXT = 0xfe

/** A number's three low bits give its decimals, or this, when it is the next of the floats. */
export const FLOAT_TAG = 7

/** The whole numbers of an array are divided by one of these. The last suits colours. */
export const DIVISORS: readonly number[] = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 255]
/** In place of a divisor, for an array of plain floats. */
export const FLOAT_ARRAY = 15

/** After this many equal differences in an array, a byte says how many more follow. */
export const RUN_START = 3
export const LONGEST_RUN = 255

/** Things are numbered by kind, in the order in which the file holds them. */
export type Kind =
  'bone' | 'slot' | 'attachment' | 'skin' | 'constraint' | 'material' | 'image' | 'event' | 'animation' | 'morph'

const float = new Float32Array(1)
const bits = new Int32Array(float.buffer)

export function bitsOf(value: number): number {
  float[0] = value
  return bits[0]
}

export function fromBits(value: number): number {
  bits[0] = value
  return float[0]
}
