import { CHUNK_VERTICES, WeightsBuilder, type Influences } from '../../../shared/rig/weights.ts'

type Fields = Record<string, unknown>

/** Makes a value again from the one that replaced it. */
export type Patch =
  | { readonly kind: 'whole'; readonly value: unknown }
  | { readonly kind: 'fields'; readonly fields: readonly (readonly [string, Patch])[] }
  | { readonly kind: 'vertices'; readonly vertices: Uint16Array; readonly influences: Influences }

function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !ArrayBuffer.isView(value)
}

function isChunk(value: Fields): value is Fields & Influences {
  return (
    value.starts instanceof Uint32Array &&
    value.bones instanceof Uint16Array &&
    value.starts.length <= CHUNK_VERTICES + 1
  )
}

/** Of a chunk of weights it holds only the vertices that differ, which after a brush stroke are few. */
export function patchBetween(old: unknown, newer: unknown): Patch {
  if (!isFields(old) || !isFields(newer)) return { kind: 'whole', value: old }
  if (isChunk(old) && isChunk(newer) && old.starts.length === newer.starts.length) return patchChunk(old, newer)
  const keys = Object.keys(old)
  const isAlike = Array.isArray(old) === Array.isArray(newer) && keys.length === Object.keys(newer).length
  if (!isAlike || old.id !== newer.id || !keys.every((key) => key in newer)) return { kind: 'whole', value: old }
  const changed = keys.filter((key) => !Object.is(old[key], newer[key]))
  return { kind: 'fields', fields: changed.map((key) => [key, patchBetween(old[key], newer[key])]) }
}

export function applyPatch(patch: Patch, newer: unknown): unknown {
  if (patch.kind === 'whole') return patch.value
  if (patch.kind === 'fields') {
    const copy = (Array.isArray(newer) ? newer.slice() : { ...(newer as Fields) }) as Fields
    for (const [key, part] of patch.fields) copy[key] = applyPatch(part, copy[key])
    return copy
  }
  const chunk = newer as Influences
  const builder = new WeightsBuilder()
  for (let vertex = 0, next = 0; vertex < chunk.starts.length - 1; vertex++) {
    if (patch.vertices[next] === vertex) copyVertex(patch.influences, next++, builder)
    else copyVertex(chunk, vertex, builder)
  }
  return builder.finish()[0]
}

function patchChunk(old: Influences, newer: Influences): Patch {
  const builder = new WeightsBuilder()
  const vertices: number[] = []
  for (let vertex = 0; vertex < old.starts.length - 1; vertex++) {
    const [start, end, shift] = [old.starts[vertex], old.starts[vertex + 1], newer.starts[vertex] - old.starts[vertex]]
    let isSame = newer.starts[vertex + 1] === end + shift
    for (let at = start; isSame && at < end; at++) {
      isSame = old.bones[at] === newer.bones[at + shift] && old.values[at] === newer.values[at + shift]
    }
    if (isSame) continue
    vertices.push(vertex)
    copyVertex(old, vertex, builder)
  }
  if (vertices.length === 0) return { kind: 'fields', fields: [] }
  return { kind: 'vertices', vertices: Uint16Array.from(vertices), influences: builder.finish()[0] }
}

function copyVertex({ starts, bones, values }: Influences, vertex: number, builder: WeightsBuilder): void {
  for (let at = starts[vertex]; at < starts[vertex + 1]; at++) builder.add(bones[at], values[at])
  builder.endVertex()
}
