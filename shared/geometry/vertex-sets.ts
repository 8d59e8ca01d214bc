import { trimmed } from '../base/arrays.ts'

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
