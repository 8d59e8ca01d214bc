import { SLICE_BYTES } from '../../../shared/host/kept-copies.ts'

// Posting a whole rig to a worker copies it in one task, which for a large rig stalls the page. Pieces are posted apart.

type Numbers = Float32Array | Uint32Array | Uint16Array | Uint8Array
type Path = readonly (string | number)[]

export type Piece =
  | { readonly path: Path; readonly value: unknown }
  /** Part of an array of `length` items, from item `start`. */
  | { readonly path: Path; readonly slice: Numbers; readonly start: number; readonly length: number }

/** Posting one value takes about as long as posting this many bytes of an array. */
const VALUE_COST = 200

/** Batches that each cost about `budget` bytes to post. `data` must not change meanwhile. */
export function* batchesOf(data: object, budget: number = SLICE_BYTES): Generator<Piece[]> {
  let [batch, total]: [Piece[], number] = [[], 0]
  for (const [piece, cost] of piecesWithin(data, [], budget)) {
    batch.push(piece)
    if ((total += cost + VALUE_COST * piece.path.length) < budget) continue
    yield batch
    ;[batch, total] = [[], 0]
  }
  if (batch.length > 0) yield batch
}

function* piecesWithin(container: object, from: Path, budget: number): Generator<[Piece, number]> {
  for (const [key, value] of Array.isArray(container) ? container.entries() : Object.entries(container)) {
    const path = [...from, key]
    const cost = costOf(value, budget)
    if (cost <= budget) yield [{ path, value }, cost]
    else if (ArrayBuffer.isView(value)) yield* slicesOf(value as Numbers, path, budget)
    else {
      yield [{ path, value: Array.isArray(value) ? [] : {} }, VALUE_COST]
      yield* piecesWithin(value as object, path, budget)
    }
  }
}

function* slicesOf(array: Numbers, path: Path, budget: number): Generator<[Piece, number]> {
  const step = Math.floor(budget / array.BYTES_PER_ELEMENT)
  for (let start = 0; start === 0 || start < array.length; start += step) {
    const slice = array.slice(start, start + step)
    yield [{ path, slice, start, length: array.length }, slice.byteLength]
  }
}

/** Stops counting once it is past `limit`. */
function costOf(value: unknown, limit: number): number {
  if (typeof value !== 'object' || value === null) return VALUE_COST
  // A view is posted with its whole buffer.
  if (ArrayBuffer.isView(value)) return 5 * VALUE_COST + value.buffer.byteLength
  let cost = VALUE_COST
  for (const part of Object.values(value)) if ((cost += costOf(part, limit - cost)) > limit) break
  return cost
}

/** Given every batch in order, `whole` becomes equal to the data. */
export function addBatch(whole: object, batch: readonly Piece[]): void {
  for (const piece of batch) {
    let parent = whole as Record<string | number, unknown>
    for (const key of piece.path.slice(0, -1)) parent = parent[key] as typeof parent
    const key = piece.path[piece.path.length - 1]
    if ('value' in piece) parent[key] = piece.value
    else {
      parent[key] ??= new (piece.slice.constructor as new (length: number) => Numbers)(piece.length)
      ;(parent[key] as Numbers).set(piece.slice, piece.start)
    }
  }
}
