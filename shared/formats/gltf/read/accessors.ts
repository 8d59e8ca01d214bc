import type { AccessorJson } from './json.ts'
import type { Reading } from './reading.ts'

/** `size` numbers for each of `count` items. Indices are whole; all else is turned into floats. It may be shared. */
export interface Values<Data = Float32Array> {
  readonly data: Data
  readonly size: number
  readonly count: number
}

interface Component {
  readonly bytes: number
  /** The value that stands for 1 when normalized. */
  readonly one: number
  readonly get: (view: DataView, at: number) => number
}

export const COMPONENTS: Readonly<Record<AccessorJson['componentType'], Component>> = {
  5120: { bytes: 1, one: 0x7f, get: (view, at) => view.getInt8(at) },
  5121: { bytes: 1, one: 0xff, get: (view, at) => view.getUint8(at) },
  5122: { bytes: 2, one: 0x7fff, get: (view, at) => view.getInt16(at, true) },
  5123: { bytes: 2, one: 0xffff, get: (view, at) => view.getUint16(at, true) },
  5125: { bytes: 4, one: 0xffffffff, get: (view, at) => view.getUint32(at, true) },
  5126: { bytes: 4, one: 1, get: (view, at) => view.getFloat32(at, true) },
}
export const SIZES = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 } as const

/** Items in a buffer view. */
interface Run {
  readonly view: DataView
  readonly stride: number
  readonly component: Component
}

/** Reads accessors. Every one is held against its bytes first, whether it is used or not. */
export class Accessors {
  private readonly runs: { dense?: Run; sparse?: { indices: Run; values: Run } }[]
  private readonly decoded = new Map<number, Values>()

  constructor(
    private readonly reading: Reading,
    private readonly views: readonly Uint8Array[],
  ) {
    this.runs = reading.json.accessors.map((accessor, index) => {
      const { bufferView, sparse, componentType, count } = accessor
      const [place, size] = [`accessors[${index}]`, SIZES[accessor.type]]
      if (sparse && sparse.count > count) reading.fail(place, 'It replaces more items than it has.')
      return {
        dense: bufferView === undefined ? undefined : this.locate({ ...accessor, bufferView }, size, count, place),
        sparse: sparse && {
          indices: this.locate(sparse.indices, 1, sparse.count, place),
          values: this.locate({ ...sparse.values, componentType }, size, sparse.count, place),
        },
      }
    })
  }

  bytesOfView(index: number, from: string): Uint8Array {
    this.reading.get('bufferViews', index, from)
    return this.views[index]
  }

  /** `from` is the place that refers to the accessor, and `types` are those that make sense there. */
  describe(index: number, types: readonly AccessorJson['type'][], from: string): AccessorJson {
    const accessor = this.reading.get('accessors', index, from)
    if (types.includes(accessor.type)) return accessor
    return this.reading.fail(from, `It needs ${types.join(' or ')} data, but accessors[${index}] is ${accessor.type}.`)
  }

  floats(index: number, types: readonly AccessorJson['type'][], from: string): Values {
    const accessor = this.describe(index, types, from)
    const known = this.decoded.get(index)
    if (known) return known
    const values = this.decode(index, Float32Array)
    if (accessor.normalized) normalizeIntegers(values.data, accessor.componentType)
    this.decoded.set(index, values)
    return values
  }

  indices(index: number, from: string): Uint32Array {
    this.describe(index, ['SCALAR'], from)
    return this.decode(index, Uint32Array).data
  }

  private locate(
    {
      bufferView,
      byteOffset,
      componentType,
    }: Pick<AccessorJson, 'byteOffset' | 'componentType'> & { bufferView: number },
    size: number,
    count: number,
    place: string,
  ): Run {
    const bytes = this.bytesOfView(bufferView, place)
    const component = COMPONENTS[componentType]
    const itemBytes = size * component.bytes
    const { byteStride = 0 } = this.reading.json.bufferViews[bufferView]
    const stride = byteStride || itemBytes
    if (stride < itemBytes)
      this.reading.fail(place, `Its items are longer than the stride of bufferViews[${bufferView}].`)
    if (byteOffset + (count > 0 ? (count - 1) * stride + itemBytes : 0) > bytes.length) {
      const items = count.toLocaleString('en-US')
      this.reading.fail(place, `Its count of ${items} needs more bytes than bufferViews[${bufferView}] has.`)
    }
    return {
      view: new DataView(bytes.buffer, bytes.byteOffset + byteOffset, bytes.length - byteOffset),
      stride,
      component,
    }
  }

  private decode<Data extends Float32Array | Uint32Array>(
    index: number,
    type: new (length: number) => Data,
  ): Values<Data> {
    const accessor = this.reading.json.accessors[index]
    const { count } = accessor
    const [place, size] = [`accessors[${index}]`, SIZES[accessor.type]]
    const { dense, sparse } = this.runs[index]
    this.reading.spend(count * size * 4, place)
    const data = new type(count * size)
    const copy = ({ view, stride, component }: Run, from: number, to: number): void => {
      for (let part = 0; part < size; part++)
        data[to * size + part] = component.get(view, from * stride + part * component.bytes)
    }
    if (dense) for (let item = 0; item < count; item++) copy(dense, item, item)
    for (let item = 0; sparse && item < (accessor.sparse?.count ?? 0); item++) {
      const target = sparse.indices.component.get(sparse.indices.view, item * sparse.indices.stride)
      if (target >= count) this.reading.fail(place, `It replaces item ${target}, but has only ${count}.`)
      copy(sparse.values, item, target)
    }
    return { data, size, count }
  }
}

/** In place. */
export function normalizeIntegers(data: Float32Array, componentType: AccessorJson['componentType']): void {
  const { one } = COMPONENTS[componentType]
  if (one > 1) for (let at = 0; at < data.length; at++) data[at] = Math.max(-1, data[at] / one)
}
