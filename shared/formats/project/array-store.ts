import { sameNumbers } from '../../base/arrays.ts'
import type { Place } from '../../rig/place.ts'

// Typed arrays lie in binary entries, little-endian, and `rig.json` holds a reference in place of each.

const ARRAY_TYPES = { float32: Float32Array, uint32: Uint32Array, uint16: Uint16Array, uint8: Uint8Array } as const
type ArrayType = keyof typeof ARRAY_TYPES
export type StoredArray = Float32Array | Uint32Array | Uint16Array | Uint8Array

export interface ArrayReference {
  readonly $array: ArrayType
  readonly entry: string
  /** In bytes. */
  readonly offset: number
  /** In items. */
  readonly length: number
}

/** A plain ZIP archive holds 65,535 entries, so the arrays of a rig that would need more share the last one. */
const MOST_ENTRIES = 60_000
const LAST_ENTRY = 'buffers/rest.bin'

function isArrayType(name: unknown): name is ArrayType {
  return typeof name === 'string' && Object.hasOwn(ARRAY_TYPES, name)
}

function typeOf(array: StoredArray): ArrayType {
  if (array instanceof Float32Array) return 'float32'
  if (array instanceof Uint32Array) return 'uint32'
  return array instanceof Uint16Array ? 'uint16' : 'uint8'
}

/** FNV-1a. */
function hashOf(bytes: Uint8Array): number {
  let hash = 0x811c9dc5
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193)
  return hash
}

interface Piece {
  readonly bytes: Uint8Array
  readonly reference: ArrayReference
}

/** Arrays are compared by content, so the result does not depend on which of them share memory. */
export class ArrayWriter {
  private readonly byContent = new Map<string, Piece[]>()
  private readonly entries = new Map<string, { pieces: Piece[]; size: number }>()

  /** Appends the array to that entry, unless an equal one is stored already. */
  add(array: StoredArray, wantedEntry: string): ArrayReference {
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength)
    const key = `${typeOf(array)} ${array.length} ${hashOf(bytes)}`
    const alike = this.byContent.get(key) ?? []
    const equal = alike.find((piece) => sameNumbers(piece.bytes, bytes))
    if (equal) return equal.reference

    const name = this.entries.size < MOST_ENTRIES ? wantedEntry : LAST_ENTRY
    const entry = this.entries.get(name) ?? { pieces: [], size: 0 }
    const offset = Math.ceil(entry.size / 4) * 4
    const piece = { bytes, reference: { $array: typeOf(array), entry: name, offset, length: array.length } }
    entry.pieces.push(piece)
    entry.size = offset + bytes.length
    this.entries.set(name, entry)
    this.byContent.set(key, [...alike, piece])
    return piece.reference
  }

  finish(): [name: string, bytes: Uint8Array][] {
    return Array.from(this.entries, ([name, { pieces, size }]) => {
      const joined = new Uint8Array(size)
      for (const { bytes, reference } of pieces) joined.set(bytes, reference.offset)
      return [name, joined]
    })
  }
}

function isCount(value: unknown): value is number {
  return typeof value === 'number' && Number.isSafeInteger(value) && value >= 0
}

/** Equal references give the same array, and each array has a buffer of its own. */
export class ArrayReader {
  private readonly known = new Map<string, StoredArray>()
  private readonly bytesTaken = new Map<string, number>()

  constructor(private readonly entries: ReadonlyMap<string, Uint8Array>) {}

  read({ $array, entry, offset, length }: Partial<Record<keyof ArrayReference, unknown>>, place: Place): StoredArray {
    if (!isArrayType($array) || typeof entry !== 'string' || !isCount(offset) || !isCount(length)) {
      return place.fail('is not a valid reference to an array')
    }
    const key = `${$array} ${offset} ${length} ${entry}`
    const known = this.known.get(key)
    if (known) return known

    const source = this.entries.get(entry) ?? place.fail(`lies in "${entry}", which is missing`)
    const size = length * ARRAY_TYPES[$array].BYTES_PER_ELEMENT
    if (offset + size > source.length) place.fail(`runs past the end of "${entry}"`)
    // Arrays that overlap could make a small file take any amount of memory.
    const taken = (this.bytesTaken.get(entry) ?? 0) + size
    if (taken > source.length) place.fail(`overlaps another array in "${entry}"`)
    this.bytesTaken.set(entry, taken)

    const array = new ARRAY_TYPES[$array](length)
    new Uint8Array(array.buffer).set(source.subarray(offset, offset + size))
    this.known.set(key, array)
    return array
  }
}
