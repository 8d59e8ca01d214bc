import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import encode, { init } from '@jsquash/webp/encode.js'

let ready: Promise<unknown> | undefined

/** Four bytes per pixel, from the top left. */
export async function encodeWebp(width: number, height: number, pixels: number[], lossless = true) {
  const path = createRequire(import.meta.url).resolve('@jsquash/webp/codec/enc/webp_enc_simd.wasm')
  await (ready ??= init(new WebAssembly.Module(readFileSync(path))))
  const image = { width, height, data: Uint8ClampedArray.from(pixels) }
  return new Uint8Array(await encode(image, { lossless: Number(lossless), exact: 1 }))
}
