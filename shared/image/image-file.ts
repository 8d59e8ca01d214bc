import { encode } from 'fast-png'
import { FileError } from '../base/errors.ts'
import { decodeBmp, isBmp } from './bmp.ts'
import { checkedJpegSize, decodeJpeg, isJpeg } from './jpeg.ts'
import { damagedImage, transparencyOf, type Pixels, type Size } from './pixels.ts'
import { hasSoundChunks } from './png-checksums.ts'
import { decodePng, holdsItsPixels, isPng, readPngLayout } from './png.ts'
import { decodeTga, isTga } from './tga.ts'
import { decodeWebp, isWebp } from './webp.ts'

/** An image in a format that browsers and glTF take. */
export interface ImageFile extends Size {
  readonly format: 'png' | 'jpeg'
  readonly bytes: Uint8Array
}

export const IMAGE_EXTENSIONS: readonly string[] = ['png', 'jpg', 'jpeg', 'webp', 'bmp', 'tga']

/** Any image that Sinew knows, as PNG or JPEG. Those two keep their bytes, and the others become PNG. */
export async function readImageFile(fileName: string, bytes: Uint8Array): Promise<ImageFile> {
  // A PNG is passed on without being decoded, so this is the only look at its content.
  if (isPng(bytes) && !hasSoundChunks(bytes)) throw damagedImage(fileName)
  return isWebp(bytes) ? encodePng(await decodeWebp(fileName, bytes)) : portableImage(fileName, bytes)
}

/** The pixels of any image that Sinew knows. */
export async function readPixels(fileName: string, bytes: Uint8Array): Promise<Pixels> {
  return isWebp(bytes) ? decodeWebp(fileName, bytes) : decodeImage(fileName, bytes)
}

/** Every format but WebP, whose codec has to be awaited. The content decides the format; `fileName` is for errors. */
export function decodeImage(fileName: string, bytes: Uint8Array): Pixels {
  if (isPng(bytes)) return decodePng(fileName, bytes)
  if (isJpeg(bytes)) return decodeJpeg(fileName, bytes)
  if (isBmp(bytes)) return decodeBmp(fileName, bytes)
  if (isTga(bytes)) return decodeTga(fileName, bytes)
  throw new FileError(fileName, 'It is not a PNG, JPEG, BMP or TGA image. Save it as PNG.')
}

/** PNG and JPEG keep their bytes; BMP and TGA become PNG. */
export function portableImage(fileName: string, bytes: Uint8Array): ImageFile {
  if (isJpeg(bytes)) return { format: 'jpeg', bytes, ...checkedJpegSize(fileName, bytes) }
  if (!isPng(bytes)) return encodePng(decodeImage(fileName, bytes))
  const layout = readPngLayout(fileName, bytes)
  if (!holdsItsPixels(layout)) throw damagedImage(fileName)
  return { format: 'png', bytes, width: layout.width, height: layout.height }
}

/** Leaves the alpha channel out when every pixel is solid. */
export function encodePng(pixels: Pixels): ImageFile {
  const { width, height } = pixels
  const channels = transparencyOf(pixels) === 'opaque' ? 3 : 4
  let { data } = pixels
  if (channels === 3) {
    data = new Uint8Array(width * height * 3)
    for (let from = 0, to = 0; to < data.length; from++) if (from % 4 !== 3) data[to++] = pixels.data[from]
  }
  return { format: 'png', bytes: encode({ width, height, data, channels, depth: 8 }), width, height }
}

/** Tells without decoding. */
export function mayHaveAlpha({ format, bytes }: ImageFile): boolean {
  return format === 'png' && readPngLayout('image', bytes).hasAlpha
}
