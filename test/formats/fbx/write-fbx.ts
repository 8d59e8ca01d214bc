import { zlibSync } from 'fflate'

// Writes a tree of records as either kind of FBX file. Whole numbers are 32-bit and bigints are 64-bit.

export type Value = number | bigint | string | Uint8Array | Int32Array | Float32Array | Float64Array | BigInt64Array
export type Entry = [name: string, values: Value[], children?: Entry[]]

export function asciiFbx(entries: Entry[]) {
  const spell = (value: Value, name: string) => {
    if (typeof value === 'string') return `"${value}"`
    if (typeof value !== 'object') return String(value)
    if (value instanceof Uint8Array) return `,\n"${Buffer.from(value).toString('base64')}"`
    const numbers = name === 'KeyAttrDataFloat' ? new Int32Array(value.buffer) : value
    return `*${value.length} {\na: ${numbers.join(',')}\n}`
  }
  const lines = ([name, values, children]: Entry): string[] => [
    `${name}: ${values.map((value) => spell(value, name)).join(', ')}${children ? ' {' : ''}`,
    ...(children ? [...children.flatMap(lines).map((line) => `\t${line}`), '}'] : []),
  ]
  return Buffer.from(['; FBX 7.4.0 project file', ...entries.flatMap(lines), ''].join('\n'))
}

export function binaryFbx(entries: Entry[], version = 7400) {
  const raw = ({ buffer }: ArrayBufferView) => Buffer.from(buffer)
  const u32 = (...values: number[]) => raw(Uint32Array.from(values))
  const sizes = (...values: number[]) => (version < 7500 ? u32(...values) : raw(BigUint64Array.from(values, BigInt)))
  const typed = (type: string, ...parts: Uint8Array[]) => Buffer.concat([Buffer.from(type), ...parts])
  const encode = (value: Value) => {
    if (typeof value === 'bigint') return typed('L', raw(BigInt64Array.of(value)))
    if (typeof value === 'number') {
      return (value | 0) === value ? typed('I', raw(Int32Array.of(value))) : typed('D', raw(Float64Array.of(value)))
    }
    if (value instanceof Uint8Array) return typed('R', u32(value.length), value)
    if (typeof value === 'string') {
      const text = Buffer.from(value.replace(/^(\w+)::(.*)$/, '$2\0\x01$1'))
      return typed('S', u32(text.length), text)
    }
    const type = 'ifdl'[[Int32Array, Float32Array, Float64Array, BigInt64Array].findIndex((of) => value instanceof of)]
    const packs = value.length > 8
    const stored = packs ? zlibSync(raw(value)) : raw(value)
    return typed(type, u32(value.length, Number(packs), stored.length), stored)
  }
  const closing = Buffer.concat([sizes(0, 0, 0), Buffer.of(0)])
  const list = (records: Entry[], start: number): Buffer => {
    const parts = []
    for (const [name, values, children] of records) {
      const encoded = Buffer.concat(values.map(encode))
      const inner = start + closing.length + name.length + encoded.length
      const nested = children ? list(children, inner) : Buffer.of()
      start = inner + nested.length
      parts.push(
        sizes(start, values.length, encoded.length),
        Buffer.of(name.length),
        Buffer.from(name),
        encoded,
        nested,
      )
    }
    return Buffer.concat([...parts, closing])
  }
  return Buffer.concat([
    Buffer.from('Kaydara FBX Binary  \0\x1a\0'),
    u32(version),
    list(entries, 27),
    Buffer.alloc(176),
  ])
}
