import { sameNumbers, withRoom } from '../base/arrays.ts'

/** Vertex v owns the influences from starts[v] up to starts[v + 1]. */
export interface Influences {
  readonly starts: Uint32Array
  /** Positions in the binding's list of bones. */
  readonly bones: Uint16Array
  readonly values: Float32Array
}

export const CHUNK_VERTICES = 4096

/** Sparse weights in chunks of `CHUNK_VERTICES`, so that an edit copies only the chunks that it changes. */
export type Weights = readonly Influences[]

/** Collects weights vertex by vertex. Chunks equal to those of `previous` are shared with it. */
export class WeightsBuilder {
  private readonly chunks: Influences[] = []
  private readonly starts = new Uint32Array(CHUNK_VERTICES + 1)
  private bones = new Uint16Array(CHUNK_VERTICES * 2)
  private values = new Float32Array(CHUNK_VERTICES * 2)
  private vertexCount = 0
  private influenceCount = 0

  constructor(private readonly previous: Weights = []) {}

  add(bone: number, value: number): void {
    if (this.influenceCount === this.bones.length) {
      this.bones = withRoom(this.bones, this.influenceCount + 1)
      this.values = withRoom(this.values, this.influenceCount + 1)
    }
    this.bones[this.influenceCount] = bone
    this.values[this.influenceCount++] = value
  }

  endVertex(): void {
    this.starts[++this.vertexCount] = this.influenceCount
    if (this.vertexCount === CHUNK_VERTICES) this.endChunk()
  }

  finish(): Weights {
    if (this.vertexCount > 0) this.endChunk()
    const { chunks, previous } = this
    return chunks.length === previous.length && chunks.every((chunk, at) => chunk === previous[at]) ? previous : chunks
  }

  private endChunk(): void {
    const starts = this.starts.subarray(0, this.vertexCount + 1)
    const bones = this.bones.subarray(0, this.influenceCount)
    const values = this.values.subarray(0, this.influenceCount)
    const old = this.previous.at(this.chunks.length)
    const unchanged =
      old && sameNumbers(old.values, values) && sameNumbers(old.bones, bones) && sameNumbers(old.starts, starts)
    this.chunks.push(unchanged ? old : { starts: starts.slice(), bones: bones.slice(), values: values.slice() })
    this.vertexCount = this.influenceCount = 0
  }
}

/** Held weakly, or every step of undo history would keep a whole copy of its weights. */
const joinedLists = new WeakMap<Weights, WeakRef<Influences>>()

/** All the chunks as one list. */
export function joinChunks(weights: Weights): Influences {
  if (weights.length === 1) return weights[0]
  const joined = joinedLists.get(weights)?.deref() ?? join(weights)
  joinedLists.set(weights, new WeakRef(joined))
  return joined
}

function join(weights: Weights): Influences {
  const influenceCount = weights.reduce((sum, chunk) => sum + chunk.bones.length, 0)
  const starts = new Uint32Array(weights.reduce((sum, chunk) => sum + chunk.starts.length - 1, 1))
  const bones = new Uint16Array(influenceCount)
  const values = new Float32Array(influenceCount)
  weights.forEach((chunk, index) => {
    const first = index * CHUNK_VERTICES
    const offset = starts[first]
    for (let vertex = 1; vertex < chunk.starts.length; vertex++) starts[first + vertex] = offset + chunk.starts[vertex]
    bones.set(chunk.bones, offset)
    values.set(chunk.values, offset)
  })
  return { starts, bones, values }
}

export function splitIntoChunks({ starts, bones, values }: Influences): Weights {
  const builder = new WeightsBuilder()
  for (let vertex = 0; vertex < starts.length - 1; vertex++) {
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) builder.add(bones[at], values[at])
    builder.endVertex()
  }
  return builder.finish()
}

export interface Influence {
  readonly bone: number
  readonly value: number
}

export function influencesOf(weights: Weights, vertex: number): Influence[] {
  const { starts, bones, values } = weights[Math.floor(vertex / CHUNK_VERTICES)]
  const [start, end] = starts.subarray(vertex % CHUNK_VERTICES)
  return Array.from(bones.subarray(start, end), (bone, at) => ({ bone, value: values[start + at] }))
}

/** The most bones that any one vertex follows. */
export function mostInfluences(weights: Weights): number {
  let most = 0
  for (const { starts } of weights) {
    for (let vertex = 1; vertex < starts.length; vertex++) most = Math.max(most, starts[vertex] - starts[vertex - 1])
  }
  return most
}
