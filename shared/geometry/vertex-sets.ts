import { trimmed } from '../base/arrays.ts'
import { meshNeighbours } from './mesh-neighbours.ts'
import type { Surface } from './surface.ts'

// A set of vertices is a list in rising order.

export type Combination = 'replace' | 'add' | 'remove'

export function verticesWhere(count: number, isWanted: (vertex: number) => boolean): Uint32Array {
  const found = new Uint32Array(count)
  let length = 0
  for (let vertex = 0; vertex < count; vertex++) if (isWanted(vertex)) found[length++] = vertex
  return trimmed(found, length)
}

function flagsOf(count: number, vertices: Uint32Array): Uint8Array {
  const flags = new Uint8Array(count)
  for (const vertex of vertices) flags[vertex] = 1
  return flags
}

export function combineVertices(count: number, old: Uint32Array, given: Uint32Array, how: Combination): Uint32Array {
  if (how === 'replace') return given
  const flags = flagsOf(count, old)
  for (const vertex of given) flags[vertex] = how === 'add' ? 1 : 0
  return verticesWhere(count, (vertex) => flags[vertex] === 1)
}

export function invertVertices(count: number, vertices: Uint32Array): Uint32Array {
  const flags = flagsOf(count, vertices)
  return verticesWhere(count, (vertex) => flags[vertex] === 0)
}

/** With the vertices that a seam has split from them. */
export function withTwins(surface: Surface, vertices: Uint32Array): Uint32Array {
  if (vertices.length === 0) return vertices
  const { leaders } = meshNeighbours(surface)
  const flags = new Uint8Array(leaders.length)
  for (const vertex of vertices) flags[leaders[vertex]] = 1
  return verticesWhere(leaders.length, (vertex) => flags[leaders[vertex]] === 1)
}

export function growVertices(surface: Surface, vertices: Uint32Array): Uint32Array {
  const { starts, items, leaders } = meshNeighbours(surface)
  const flags = flagsOf(leaders.length, withTwins(surface, vertices))
  for (const vertex of vertices) for (let at = starts[vertex]; at < starts[vertex + 1]; at++) flags[items[at]] = 1
  return verticesWhere(flags.length, (vertex) => flags[vertex] === 1)
}

/** Without those that have a neighbour outside the set. */
export function shrinkVertices(surface: Surface, vertices: Uint32Array): Uint32Array {
  const count = surface.positions.length / 3
  return invertVertices(count, growVertices(surface, invertVertices(count, withTwins(surface, vertices))))
}

/** With all that triangles join them to. */
export function linkedVertices(surface: Surface, vertices: Uint32Array): Uint32Array {
  const { starts, items, leaders } = meshNeighbours(surface)
  const seeds = withTwins(surface, vertices)
  const flags = flagsOf(leaders.length, seeds)
  const queue = new Uint32Array(flags.length)
  queue.set(seeds)
  for (let next = 0, end = seeds.length; next < end; next++) {
    for (let at = starts[queue[next]]; at < starts[queue[next] + 1]; at++) {
      if (flags[items[at]] === 0) queue[end++] = items[at]
      flags[items[at]] = 1
    }
  }
  return verticesWhere(flags.length, (vertex) => flags[vertex] === 1)
}
