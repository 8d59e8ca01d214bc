import { bucketByKey, trimmed, withRoom, type Buckets } from '../base/arrays.ts'
import { memoize } from '../base/memo.ts'
import type { Surface } from './surface.ts'

/**
 * Vertex v's neighbours are `items[starts[v]]` up to `items[starts[v + 1]]`. Vertices in the same place, as on a seam
 * that a file has split, act as one: each has the neighbours of all of them, and is not its twins' neighbour.
 */
export interface Neighbours extends Buckets {
  /** Per vertex, the lowest vertex in the same place. */
  readonly leaders: Uint32Array
  /** Per vertex, the next vertex in the same place, round a ring: itself when it is alone. */
  readonly nextTwins: Uint32Array
}

export const meshNeighbours = memoize(({ positions, wedgeVertices, triangles }: Surface): Neighbours => {
  const { leaders, nextTwins } = findTwins(positions)
  const count = leaders.length
  const corners = triangles.map((wedge) => leaders[wedgeVertices[wedge]])
  const around = bucketByKey(corners, count)
  const listedFor = new Int32Array(count).fill(-1)
  const starts = new Uint32Array(count + 1)
  let items = new Uint32Array(count * 6)
  let length = 0
  for (let vertex = 0; vertex < count; vertex++) {
    const leader = leaders[vertex]
    listedFor[leader] = vertex
    for (let at = around.starts[leader]; at < around.starts[leader + 1]; at++) {
      const first = around.items[at] - (around.items[at] % 3)
      for (let corner = first; corner < first + 3; corner++) {
        let other = corners[corner]
        if (listedFor[other] === vertex) continue
        listedFor[other] = vertex
        do {
          items = withRoom(items, length + 1)
          items[length++] = other
          other = nextTwins[other]
        } while (other !== corners[corner])
      }
    }
    starts[vertex + 1] = length
  }
  return { starts, items: trimmed(items, length), leaders, nextTwins }
})

function findTwins(positions: Float32Array): Pick<Neighbours, 'leaders' | 'nextTwins'> {
  const count = positions.length / 3
  // Adding 0 turns −0 into 0, so that equal places have equal bits.
  const bits = new Int32Array(positions.map((value) => value + 0).buffer)
  const mask = 2 ** Math.ceil(Math.log2(2 * count + 2)) - 1
  const table = new Int32Array(mask + 1).fill(-1)
  const leaders = new Uint32Array(count)
  const nextTwins = new Uint32Array(count)
  const mix = (hash: number, value: number): number =>
    Math.imul(hash ^ (hash >>> 15) ^ value ^ (value >>> 16), 0x9e3779b1)
  const isSame = (a: number, b: number): boolean =>
    bits[a] === bits[b] && bits[a + 1] === bits[b + 1] && bits[a + 2] === bits[b + 2]
  for (let vertex = 0, at = 0; vertex < count; vertex++, at += 3) {
    let place = (mix(mix(mix(0, bits[at]), bits[at + 1]), bits[at + 2]) >>> 7) & mask
    while (table[place] >= 0 && !isSame(table[place] * 3, at)) place = (place + 1) & mask
    if (table[place] < 0) table[place] = vertex
    const leader = (leaders[vertex] = table[place])
    nextTwins[vertex] = nextTwins[leader]
    nextTwins[leader] = vertex
  }
  return { leaders, nextTwins }
}
