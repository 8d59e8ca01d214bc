export type NumberArray = Float32Array | Int32Array | Uint32Array | Uint16Array | Uint8Array

/** `array` itself if it has room for `length` items, else a copy with at least twice the room. */
export function withRoom<T extends NumberArray>(array: T, length: number): T {
  if (length <= array.length) return array
  const grown = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2))
  grown.set(array)
  return grown
}

/** The first `length` items in a buffer of their own, so that the spare room can be freed. */
export function trimmed<T extends NumberArray>(array: T, length: number): T {
  return length === array.length ? array : (array.slice(0, length) as T)
}

export function sameNumbers(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false
  return true
}

/** Bucket b holds `items[starts[b]]` up to `items[starts[b + 1]]`. */
export interface Buckets {
  readonly starts: Uint32Array
  readonly items: Uint32Array
}

/** Sorts the positions of `keys` into buckets by their value, keeping their order. */
export function bucketByKey(keys: ArrayLike<number>, bucketCount: number): Buckets {
  const starts = new Uint32Array(bucketCount + 1)
  for (let item = 0; item < keys.length; item++) starts[keys[item] + 1]++
  for (let bucket = 0; bucket < bucketCount; bucket++) starts[bucket + 1] += starts[bucket]
  const next = starts.slice(0, bucketCount)
  const items = new Uint32Array(keys.length)
  for (let item = 0; item < keys.length; item++) items[next[keys[item]]++] = item
  return { starts, items }
}

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>()
  for (const item of items) {
    const key = keyOf(item)
    const group = groups.get(key)
    if (group) group.push(item)
    else groups.set(key, [item])
  }
  return groups
}

/** The first item with the lowest cost. */
export function minBy<T>(items: Iterable<T>, costOf: (item: T) => number): T | undefined {
  let best: T | undefined
  let lowest = Infinity
  for (const item of items) {
    const cost = costOf(item)
    if (best === undefined || cost < lowest) [best, lowest] = [item, cost]
  }
  return best
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index)
}
