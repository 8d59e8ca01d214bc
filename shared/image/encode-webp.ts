// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- Ambient modules cannot be imported.
/// <reference path="../base/codecs.d.ts" />
import { fromDataUri } from '../base/base64.ts'
import { UserError } from '../base/errors.ts'
import type { Pixels } from './pixels.ts'

interface Codec {
  encode(data: Uint8Array, width: number, height: number, options: object): Uint8Array | null
}

export const WEBP_MAX_SIDE = 16_383

/** Lossless at a `quality` of 100. Clear pixels keep their colours. */
export async function encodeWebp({ width, height, data }: Pixels, quality: number): Promise<Uint8Array> {
  const [loader, { default: uri }, { defaultOptions }] = await Promise.all([
    import('@jsquash/webp/codec/enc/webp_enc_simd.js'),
    import('@jsquash/webp/codec/enc/webp_enc_simd.wasm?url&inline'),
    import('@jsquash/webp/meta.js'),
  ])
  // The package's own declarations need the DOM's. A codec is not kept, because its memory never shrinks.
  const create = loader.default as (options: object) => Promise<Codec>
  const codec = await create({ wasmBinary: fromDataUri(uri), printErr: () => undefined })
  // Without loss, the codec takes quality to mean effort.
  const options = quality >= 100 ? { lossless: 1, quality: 50, method: 3 } : { quality, use_sharp_yuv: 1 }
  try {
    const bytes = codec.encode(data, width, height, { ...defaultOptions, ...options, exact: 1 })
    if (bytes) return bytes
  } catch {
    // It has run out of memory.
  }
  throw new UserError(`An image of ${width} × ${height} pixels is too much for WebP. Choose smaller pages, or PNG.`)
}
