import { fromDataUri } from '../../../base/base64.ts'
import { FileError } from '../../../base/errors.ts'
import { count } from '../../../base/words.ts'
import type { FileSource } from '../../files.ts'
import { FileFinder } from '../../find-file.ts'
import type { MeshoptJson } from './json.ts'
import type { Reading } from './reading.ts'
import { localPaths } from './uris.ts'

/** Data that never changes takes a byte per 1,024, and nothing takes less. */
const BEST_MESHOPT_RATIO = 1100
const FILTER_STRIDES = { OCTAHEDRAL: [4, 8], QUATERNION: [8], COLOR: [4, 8] } as Partial<Record<string, number[]>>

/** The bytes of every buffer view, unpacked. A buffer that only backs packed views is never loaded. */
export async function readBufferViews(
  reading: Reading,
  binary: Uint8Array | undefined,
  neighbours: FileSource,
): Promise<Uint8Array[]> {
  const byUri = new Map<string, Uint8Array>()
  async function loadBuffer(index: number, from: string): Promise<Uint8Array> {
    const { uri, byteLength } = reading.get('buffers', index, from)
    const place = `buffers[${index}]`
    if (uri === undefined) return (index === 0 ? binary : undefined) ?? reading.fail(place, 'The buffer has no data.')
    const bytes = byUri.get(uri) ?? (await loadUri(reading, uri, place, neighbours))
    byUri.set(uri, bytes)
    if (bytes.length >= byteLength) return bytes
    return reading.fail(place, `The buffer is cut short: it has ${bytes.length} of ${count(byteLength, 'byte')}.`)
  }

  const buffers: (Uint8Array | undefined)[] = []
  const views: Uint8Array[] = []
  for (const [index, view] of reading.json.bufferViews.entries()) {
    const place = `bufferViews[${index}]`
    const packed = view.extensions?.KHR_meshopt_compression ?? view.extensions?.EXT_meshopt_compression
    const { buffer, byteOffset, byteLength } = packed ?? view
    const whole = (buffers[buffer] ??= await loadBuffer(buffer, place))
    if (byteOffset + byteLength > whole.length) reading.fail(place, 'It reaches past the end of its buffer.')
    const bytes = whole.subarray(byteOffset, byteOffset + byteLength)
    views.push(packed ? await unpack(reading, packed, bytes, place) : bytes)
  }
  return views
}

async function loadUri(reading: Reading, uri: string, place: string, neighbours: FileSource): Promise<Uint8Array> {
  if (/^data:/i.test(uri)) return fromDataUri(uri) ?? reading.fail(place, 'Its embedded data is damaged.')
  const paths = localPaths(uri)
  for (const { path, ledOutside } of paths) {
    const bytes = path === '' || ledOutside ? undefined : await neighbours.read(path)
    if (bytes) return bytes
  }
  const finder = new FileFinder(neighbours)
  // No search below the folder, as for an image: another model's data often has the same name.
  for (const { path, ends } of paths) {
    for (const tried of [...ends, path]) {
      const file = await finder.findAt(tried)
      if (file) return file.bytes
    }
  }
  const [{ ledOutside }] = paths
  const problem = ledOutside ? "lies outside the model's folder, where Sinew does not look" : 'was not found'
  throw new FileError(reading.fileName, `Its data file "${uri}" ${problem}. Put it beside the model.`, place)
}

async function unpack(reading: Reading, packed: MeshoptJson, bytes: Uint8Array, place: string): Promise<Uint8Array> {
  const { count: items, byteStride, mode, filter } = packed
  // The decoder takes these on trust.
  const fits =
    mode === 'ATTRIBUTES'
      ? byteStride > 0 &&
        byteStride % 4 === 0 &&
        byteStride <= 256 &&
        FILTER_STRIDES[filter]?.includes(byteStride) !== false
      : [2, 4].includes(byteStride) && filter === 'NONE' && (mode === 'INDICES' || items % 3 === 0)
  if (!fits || items * byteStride > bytes.length * BEST_MESHOPT_RATIO) {
    reading.fail(place, 'The count or stride of its meshopt data cannot be right.')
  }
  reading.spend(items * byteStride, place)
  const { MeshoptDecoder } = await import('meshoptimizer/decoder')
  await MeshoptDecoder.ready
  const unpacked = new Uint8Array(items * byteStride)
  try {
    MeshoptDecoder.decodeGltfBuffer(unpacked, items, byteStride, bytes, mode, filter)
  } catch {
    reading.fail(place, 'Its meshopt data is damaged.')
  }
  return unpacked
}
