import { bucketByKey, groupBy } from '../../../base/arrays.ts'
import type { Values } from './accessors.ts'
import type { Primitive, VertexBlock } from './primitives.ts'

/** Wedges that come from one block. */
export interface WedgeRun {
  readonly block: VertexBlock
  /** Each wedge's vertex in the block, never falling. */
  readonly picks: Uint32Array
}

/** The vertices of a mesh's primitives as one list of wedges, in the file's order and without those on no triangle. */
export class WedgeList {
  readonly runs: WedgeRun[] = []
  /** Three wedges for each, primitive by primitive. */
  readonly triangles: Uint32Array
  readonly count: number = 0

  constructor(primitives: readonly Primitive[]) {
    let length = 0
    const spans = primitives.map((primitive) => ({
      ...primitive,
      start: (length += primitive.triangles.length) - primitive.triangles.length,
    }))
    this.triangles = new Uint32Array(length)
    for (const [block, members] of groupBy(spans, (span) => span.block)) {
      const picks = block.normals ? this.addShared(block, members) : this.addUnshared(block, members)
      this.runs.push({ block, picks })
      this.count += picks.length
    }
  }

  /** `size` numbers per wedge, and `fill` for those that a block lacks. Null when every block lacks them. */
  collect(size: number, valuesOf: (block: VertexBlock) => Values | undefined, fill: number = 0): Float32Array | null {
    if (!this.runs.some(({ block }) => valuesOf(block))) return null
    const collected = new Float32Array(this.count * size).fill(fill)
    let first = 0
    for (const { block, picks } of this.runs) {
      const values = valuesOf(block)
      for (let wedge = 0; values && wedge < picks.length; wedge++) {
        const [from, to] = [picks[wedge] * values.size, (first + wedge) * size]
        for (let part = 0; part < values.size; part++) collected[to + part] = values.data[from + part]
      }
      first += picks.length
    }
    return collected
  }

  private addShared(block: VertexBlock, members: readonly Span[]): Uint32Array {
    const wedges = new Uint32Array(block.count)
    for (const { triangles } of members) for (let at = 0; at < triangles.length; at++) wedges[triangles[at]] = 1
    const picks = new Uint32Array(block.count)
    let length = 0
    for (let vertex = 0; vertex < wedges.length; vertex++) {
      if (wedges[vertex] === 0) continue
      wedges[vertex] = this.count + length
      picks[length++] = vertex
    }
    for (const { triangles, start } of members) {
      for (let at = 0; at < triangles.length; at++) this.triangles[start + at] = wedges[triangles[at]]
    }
    return picks.subarray(0, length)
  }

  /** Without normals a surface is flat, so every corner needs a wedge of its own. */
  private addUnshared(block: VertexBlock, members: readonly Span[]): Uint32Array {
    const length = members.reduce((sum, { triangles }) => sum + triangles.length, 0)
    const [vertices, corners] = [new Uint32Array(length), new Uint32Array(length)]
    let at = 0
    for (const { triangles, start } of members) {
      vertices.set(triangles, at)
      for (let corner = 0; corner < triangles.length; corner++) corners[at++] = start + corner
    }
    const { items } = bucketByKey(vertices, block.count)
    items.forEach((item, wedge) => (this.triangles[corners[item]] = this.count + wedge))
    return items.map((item) => vertices[item])
  }
}

interface Span extends Primitive {
  /** Its first corner among the mesh's. */
  readonly start: number
}
