// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- Ambient modules cannot be imported.
/// <reference path="../base/codecs.d.ts" />
import { fromDataUri } from '../base/base64.ts'
import { FileError } from '../base/errors.ts'
import { checkSize, damagedImage, type Pixels, type Size } from './pixels.ts'

interface Codec {
  decode(bytes: Uint8Array): (Size & { readonly data: Uint8ClampedArray }) | null
}

const ANIMATED = 0x02

let loading: Promise<Codec> | undefined

function tagAt(bytes: Uint8Array, at: number): string {
  return String.fromCharCode(...bytes.subarray(at, at + 4))
}

export function isWebp(bytes: Uint8Array): boolean {
  return tagAt(bytes, 0) === 'RIFF' && tagAt(bytes, 8) === 'WEBP'
}

/** Loads the WebAssembly codec on first use. */
export async function decodeWebp(fileName: string, bytes: Uint8Array): Promise<Pixels> {
  checkSize(fileName, readSize(fileName, bytes))
  const codec = await (loading ??= loadCodec())
  try {
    const image = codec.decode(bytes)
    if (image) return { width: image.width, height: image.height, data: new Uint8Array(image.data.buffer) }
  } catch {
    // A codec that has stopped cannot be used again.
    loading = undefined
  }
  throw damagedImage(fileName)
}

function readSize(fileName: string, bytes: Uint8Array): Size {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  if (bytes.length < 26 || view.getUint32(4, true) + 8 > bytes.length) throw damagedImage(fileName)
  const kind = tagAt(bytes, 12)
  if (kind === 'VP8L') {
    const bits = view.getUint32(21, true)
    return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1 }
  }
  if (bytes.length < 30) throw damagedImage(fileName)
  if (kind !== 'VP8X') return { width: view.getUint16(26, true) & 0x3fff, height: view.getUint16(28, true) & 0x3fff }
  if (bytes[20] & ANIMATED) throw new FileError(fileName, 'It is an animated WebP image. Save one frame as PNG.')
  return { width: (view.getUint32(23, true) >>> 8) + 1, height: (view.getUint32(26, true) >>> 8) + 1 }
}

async function loadCodec(): Promise<Codec> {
  const [loader, { default: uri }] = await Promise.all([
    import('@jsquash/webp/codec/dec/webp_dec.js'),
    import('@jsquash/webp/codec/dec/webp_dec.wasm?url&inline'),
  ])
  // The package's own declarations need the DOM's.
  const create = loader.default as (options: object) => Promise<Codec>
  return create({ wasmBinary: fromDataUri(uri), printErr: () => undefined })
}
