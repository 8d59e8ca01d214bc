// The parts that the layout of a .rig is made of. Each reads and writes one kind of value, so the two cannot drift apart.

import type { Rgb, Rgba } from '../../math/color.ts'
import type { Vec3 } from '../../math/vec3.ts'
import type { Id } from '../../rig/id.ts'
import type { Input } from './input.ts'
import type { Output } from './output.ts'
import type { Kind } from './wire.ts'

export interface Codec<T> {
  readonly read: (input: Input) => T
  readonly write: (output: Output, value: T) => void
  /** In a record, a field that has this value takes one clear bit and nothing more. */
  readonly usual?: readonly [T]
}

/** Every field of the type must be named, so that one that is added to the document cannot be forgotten here. */
export type Fields<T> = { readonly [Key in keyof Required<T>]: Codec<T[Key]> }

/** About what an object takes in memory. */
const RECORD_BYTES = 256

export function codec<T>(read: Codec<T>['read'], write: Codec<T>['write']): Codec<T> {
  return { read, write }
}

export function usually<T>(value: NoInfer<T>, { read, write }: Codec<T>): Codec<T> {
  return { read, write, usual: [value] }
}

/** For what is not stored. */
export function always<T>(value: T): Codec<T> {
  return codec(
    () => value,
    () => undefined,
  )
}

export const nullable = <T>(inner: Codec<T>): Codec<T | null> => usually(null, inner as Codec<T | null>)
export const optional = <T>(inner: Codec<T>): Codec<T | undefined> => usually(undefined, inner as Codec<T | undefined>)

export const whole = codec<number>(
  (input) => input.whole(),
  (output, value) => output.whole(value),
)
export const number = codec<number>(
  (input) => input.number(),
  (output, value) => output.number(value),
)
export const text = codec<string>(
  (input) => input.text(),
  (output, value) => output.text(value),
)
export const zero = usually(0, number)
export const one = usually(1, number)
export const off = usually<boolean>(false, always(true))
export const on = usually<boolean>(true, always(false))

/** A number that must lie in a range. */
export function within(least: number, most: number, { read, write }: Codec<number> = number): Codec<number> {
  return codec((input) => {
    const value = read(input)
    return value >= least && value <= most ? value : input.fail(`${value} is not from ${least} to ${most}`)
  }, write)
}

export function choice<const T>(choices: readonly T[]): Codec<T> {
  return codec(
    (input) => input.pick(choices, input.whole()),
    (output, value) => output.whole(choices.indexOf(value)),
  )
}

/** A choice that is usually the first. */
export const mode = <const T>(choices: readonly T[]): Codec<T> => usually(choices[0], choice(choices))

export function list<T>(item: Codec<T>): Codec<readonly T[]> {
  return codec<readonly T[]>(
    (input) => items(input, input.count(), item),
    (output, values) => {
      output.whole(values.length)
      for (const value of values) item.write(output, value)
    },
  )
}

export function items<T>(input: Input, length: number, item: Codec<T>): T[] {
  input.spend(length * 32)
  return Array.from({ length }, () => item.read(input))
}

/** A list that is usually empty. */
export const few = <T>(item: Codec<T>): Codec<readonly T[]> => usually([], list(item))

export function tuple<T extends readonly number[]>(length: number): Codec<T> {
  return codec(
    (input) => items(input, length, number) as readonly number[] as T,
    (output, values) => values.forEach((value) => output.number(value)),
  )
}

export const vec3 = tuple<Vec3>(3)

function color<T extends readonly number[]>(length: number): Codec<T> {
  return codec(
    (input) => Array.from(input.array(Float32Array, length)) as readonly number[] as T,
    (output, values) => output.array(values, length),
  )
}

export const rgb = color<Rgb>(3)
export const rgba = usually([1, 1, 1, 1], color<Rgba>(4))

/** An array with its length. See `Output.array` for the stride. */
export function array<T extends Float32Array | Uint32Array | Uint8Array>(
  type: new (length: number) => T,
  stride: number = 1,
): Codec<T> {
  return codec(
    (input) => input.array(type, input.whole()),
    (output, values) => {
      output.whole(values.length)
      output.array(values, stride)
    },
  )
}

export const floats = (stride?: number): Codec<Float32Array> => array<Float32Array>(Float32Array, stride)

/** A bit for each field that has a usual value, set if it differs; then the fields that are left, in order. */
export function record<T>(fields: Fields<T>): Codec<T> {
  const entries = Object.entries(fields as Record<string, Codec<unknown>>)
  const hasMask = entries.some(([, { usual }]) => usual)
  return codec(
    (input) => {
      input.spend(RECORD_BYTES)
      let mask = hasMask ? input.whole() : 0
      const value: Record<string, unknown> = {}
      for (const [key, { read, usual }] of entries) {
        const field = usual && !(mask & 1) ? usual[0] : read(input)
        if (usual) mask >>= 1
        if (field !== undefined) value[key] = field
      }
      return value as T
    },
    (output, value) => {
      let [mask, bit] = [0, 1]
      const stored = entries.filter(([key, { usual }]) => {
        if (!usual) return true
        const differs = !isSame(value[key as keyof T], usual[0])
        if (differs) mask += bit
        bit *= 2
        return differs
      })
      if (hasMask) output.whole(mask)
      for (const [key, { write }] of stored) write(output, value[key as keyof T])
    },
  )
}

function isSame(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b
  return a.length === b.length && a.every((item, at) => item === b[at])
}

/** The same codec for each of these fields. */
export function each<const Key extends string, T>(keys: readonly Key[], field: Codec<T>): Record<Key, Codec<T>> {
  return Object.fromEntries(keys.map((key) => [key, field])) as Record<Key, Codec<T>>
}

/** The position of its kind, then its record. */
export function variant<T extends { readonly kind: string }>(kinds: {
  readonly [Name in T['kind']]: Fields<Omit<Extract<T, { kind: Name }>, 'kind'>>
}): Codec<T> {
  const names = Object.keys(kinds)
  const records = Object.entries<object>(kinds).map(([kind, fields]) =>
    record({ kind: always(kind), ...fields } as Fields<T>),
  )
  return codec(
    (input) => input.pick(records, input.whole()).read(input),
    (output, value) => {
      const index = names.indexOf(value.kind)
      output.whole(index)
      records[index].write(output, value)
    },
  )
}

/** Numbers a new thing of this kind. Nothing is stored. */
export function newId(kind: Kind): Codec<Id> {
  return codec(
    ({ counts, last }) => {
      last[kind] = counts[kind] ?? 0
      counts[kind] = last[kind] + 1
      return `${kind}-${last[kind]}`
    },
    (output, id) => (output.last[kind] = output.numberOf(id)),
  )
}

/** The step from the last thing of this kind. It is checked with the rest of the rig's structure. */
export function ref(kind: Kind): Codec<Id> {
  return codec(
    (input) => `${kind}-${(input.last[kind] = (input.last[kind] ?? 0) + input.signed())}`,
    (output, id) => {
      output.signed(output.numberOf(id) - (output.last[kind] ?? 0))
      output.last[kind] = output.numberOf(id)
    },
  )
}

/** For a list, where no mask can say that an item is null. */
export function orNull<T>(inner: Codec<T>): Codec<T | null> {
  return codec(
    (input) => (input.whole() ? inner.read(input) : null),
    (output, value) => {
      output.whole(Number(value !== null))
      if (value !== null) inner.write(output, value)
    },
  )
}
