// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- Ambient modules cannot be imported.
/// <reference path="../../../base/codecs.d.ts" />
import type { DecoderModule } from 'draco3dgltf'
import { fromDataUri } from '../../../base/base64.ts'
import { FileError, UserError } from '../../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../../base/limits.ts'
import { COMPONENTS, normalizeIntegers, SIZES, type Accessors, type Values } from './accessors.ts'
import type { PrimitiveJson } from './json.ts'
import type { Reading } from './reading.ts'

export interface DracoMesh {
  readonly indices: Uint32Array
  readonly attributes: ReadonlyMap<string, Values>
}

/** Draco's name for each component type, and the array that holds it. */
const TYPES = {
  5120: ['DT_INT8', Int8Array],
  5121: ['DT_UINT8', Uint8Array],
  5122: ['DT_INT16', Int16Array],
  5123: ['DT_UINT16', Uint16Array],
  5125: ['DT_UINT32', Uint32Array],
  5126: ['DT_FLOAT32', Float32Array],
} as const
const DAMAGED = 'Its Draco data is damaged.'

/** Unpacks the primitives of one file. Its WebAssembly loads on first use, and goes when the file has been read. */
export class DracoDecoder {
  private loading: Promise<DecoderModule> | undefined

  constructor(
    private readonly reading: Reading,
    private readonly accessors: Accessors,
  ) {}

  /** Undefined when the primitive is not packed. */
  async decode(primitive: PrimitiveJson, place: string): Promise<DracoMesh | undefined> {
    const packed = primitive.extensions?.KHR_draco_mesh_compression
    if (!packed) return undefined
    const bytes = this.accessors.bytesOfView(packed.bufferView, place)
    const draco = await (this.loading ??= loadDraco())
    try {
      return this.unpack(draco, bytes, packed.attributes, primitive, place)
    } catch (error) {
      if (error instanceof UserError) throw error
      return this.reading.fail(place, DAMAGED)
    }
  }

  private unpack(
    draco: DecoderModule,
    bytes: Uint8Array,
    ids: Readonly<Record<string, number>>,
    primitive: PrimitiveJson,
    place: string,
  ): DracoMesh {
    const { reading } = this
    const [decoder, buffer, mesh] = [new draco.Decoder(), new draco.DecoderBuffer(), new draco.Mesh()]
    buffer.Init(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length), bytes.length)
    if (!decoder.DecodeBufferToMesh(buffer, mesh).ok()) reading.fail(place, DAMAGED)
    // Some exporters leave the counts from before packing in the accessors, so Draco's own are the ones to trust.
    const count = mesh.num_points()
    if (count > LIMITS.vertices) throw new FileError(reading.fileName, OVER_LIMIT.vertices, place)

    function copyOut(length: number, bytesEach: number, fill: (size: number, pointer: number) => unknown): ArrayBuffer {
      reading.spend(length * 4, place)
      const size = length * bytesEach
      const pointer = draco._malloc(size)
      if (pointer === 0 || fill(size, pointer) === false) reading.fail(place, DAMAGED)
      const copy = draco.HEAPU8.slice(pointer, pointer + size).buffer
      draco._free(pointer)
      return copy
    }

    const indices = new Uint32Array(
      copyOut(mesh.num_faces() * 3, 4, (size, to) => decoder.GetTrianglesUInt32Array(mesh, size, to)),
    )
    const attributes = new Map<string, Values>()
    for (const [name, id] of Object.entries(ids)) {
      if (!Object.hasOwn(primitive.attributes, name)) continue
      const { componentType, type, normalized } = reading.get('accessors', primitive.attributes[name], place)
      const attribute = decoder.GetAttributeByUniqueId(mesh, id)
      const size = SIZES[type]
      // An unknown id gives a null pointer.
      if (Reflect.get(attribute, 'ptr') === 0 || attribute.num_components() !== size) reading.fail(place, DAMAGED)
      const [dracoType, arrayType] = TYPES[componentType]
      const raw = copyOut(count * size, COMPONENTS[componentType].bytes, (length, to) =>
        decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, draco[dracoType], length, to),
      )
      const data = new Float32Array(new arrayType(raw))
      if (normalized) normalizeIntegers(data, componentType)
      attributes.set(name, { data, size, count })
    }
    // A failure above ends the reading, and with it the whole module.
    for (const object of [mesh, buffer, decoder]) draco.destroy(object)
    return { indices, attributes }
  }
}

async function loadDraco(): Promise<DecoderModule> {
  const [{ default: create }, { default: uri }] = await Promise.all([
    import('draco3dgltf/draco_decoder_gltf_nodejs.js'),
    import('draco3dgltf/draco_decoder_gltf.wasm?url&inline'),
  ])
  return create({ wasmBinary: fromDataUri(uri), printErr: () => undefined })
}
