import { colorByte } from './key-lists.ts'

/** Names that a user chose are the keys of a map, which keeps their order and allows any. Undefined is left out. */
export type JsonValue =
  undefined | null | boolean | number | string | Float32Array | readonly JsonValue[] | JsonFields | JsonMap
export type JsonMap = ReadonlyMap<string, JsonValue>
export interface JsonFields {
  readonly [key: string]: JsonValue
}

/** The first `depth` levels have a line for each member, so that version control can tell what changed. */
export function jsonText(value: JsonValue, depth: number = 0): string {
  if (typeof value === 'number') return numberText(value)
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null)
  const isList = Array.isArray(value) || value instanceof Float32Array
  const members = isList
    ? Array.from(value as readonly JsonValue[], (item) => jsonText(item, depth - 1))
    : (value instanceof Map ? [...(value as JsonMap)] : Object.entries(value as JsonFields)).flatMap(([key, member]) =>
        member === undefined ? [] : `${JSON.stringify(key)}:${jsonText(member, depth - 1)}`,
      )
  const text = depth > 0 && members.length > 0 ? `\n${members.join(',\n')}\n` : members.join(',')
  return isList ? `[${text}]` : `{${text}}`
}

/** The fewest digits that give the same 32-bit number, which is all that a runtime keeps. */
function numberText(value: number): string {
  if (Number.isInteger(value)) return String(value)
  const single = Math.fround(value)
  const magnitude = Math.floor(Math.log10(Math.abs(single)))
  for (let decimals = Math.max(0, 5 - magnitude); decimals <= 12; decimals++) {
    const rounded = Math.round(single * 10 ** decimals) / 10 ** decimals
    if (Math.fround(rounded) === single) return String(rounded)
  }
  return String(Number(single.toPrecision(9)))
}

/** Leaves out a value that readers assume. */
export function unless<Value>(value: Value, assumed: Value): Value | undefined {
  return value === assumed ? undefined : value
}

export function listOf<Item>(items: readonly Item[], write: (item: Item) => JsonValue): JsonValue {
  return items.length > 0 ? items.map(write) : undefined
}

export function mapOf<Item>(items: Iterable<Item>, write: (item: Item) => [string, JsonValue]): JsonMap | undefined {
  const map = new Map(Array.from(items, write))
  return map.size > 0 ? map : undefined
}

export function hex(channels: readonly number[]): string {
  return channels.map((channel) => colorByte(channel).toString(16).padStart(2, '0')).join('')
}
