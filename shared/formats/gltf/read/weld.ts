import { trimmed } from '../../../base/arrays.ts'
import type { Influences } from '../../../rig/weights.ts'

export interface Welded {
  readonly wedgeVertices: Uint32Array
  /** The first wedge of each vertex, rising. */
  readonly firstWedges: Uint32Array
}

/**
 * Wedges that can never part become one vertex. `fields` are the positions and each morph's offsets: xyz per wedge,
 * all finite.
 */
export function weld(fields: readonly Float32Array[], influences: Influences | null): Welded {
  const count = fields[0].length / 3
  const hashes = hashWedges(fields, influences)
  const mask = 2 ** Math.ceil(Math.log2(count * 2 + 1)) - 1
  const table = new Int32Array(mask + 1).fill(-1)
  const wedgeVertices = new Uint32Array(count)
  const firstWedges = new Uint32Array(count)
  let vertexCount = 0

  function areAlike(a: number, b: number): boolean {
    if (hashes[a] !== hashes[b]) return false
    for (const field of fields) {
      for (let axis = 0; axis < 3; axis++) if (field[a * 3 + axis] !== field[b * 3 + axis]) return false
    }
    if (!influences) return true
    const { starts, bones, values } = influences
    if (starts[a + 1] - starts[a] !== starts[b + 1] - starts[b]) return false
    for (let at = starts[a], other = starts[b]; at < starts[a + 1]; at++, other++) {
      if (bones[at] !== bones[other] || values[at] !== values[other]) return false
    }
    return true
  }

  for (let wedge = 0; wedge < count; wedge++) {
    let slot = hashes[wedge] & mask
    while (table[slot] >= 0 && !areAlike(firstWedges[table[slot]], wedge)) slot = (slot + 1) & mask
    if (table[slot] < 0) firstWedges[(table[slot] = vertexCount++)] = wedge
    wedgeVertices[wedge] = table[slot]
  }
  return { wedgeVertices, firstWedges: trimmed(firstWedges, vertexCount) }
}

function hashWedges(fields: readonly Float32Array[], influences: Influences | null): Int32Array {
  const hashes = new Int32Array(fields[0].length / 3)
  for (const field of fields) {
    const bits = bitsOf(field)
    for (let wedge = 0, at = 0; wedge < hashes.length; wedge++) {
      // Zero has two signs.
      for (let axis = 0; axis < 3; axis++, at++) hashes[wedge] = mix(hashes[wedge], field[at] === 0 ? 0 : bits[at])
    }
  }
  if (!influences) return hashes
  const { starts, bones } = influences
  const bits = bitsOf(influences.values)
  for (let wedge = 0; wedge < hashes.length; wedge++) {
    for (let at = starts[wedge]; at < starts[wedge + 1]; at++)
      hashes[wedge] = mix(mix(hashes[wedge], bones[at]), bits[at])
  }
  return hashes
}

function bitsOf(values: Float32Array): Int32Array {
  return new Int32Array(values.buffer, values.byteOffset, values.length)
}

/** Round numbers differ in their high bits only, so those are folded down. */
function mix(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word ^ (word >>> 16), 0x9e3779b1)
  return mixed ^ (mixed >>> 15)
}
