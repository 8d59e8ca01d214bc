import type { Layer, LayerMaskData, PixelData, Psd } from 'ag-psd'
import { FileError, UserError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import type { Raster, Rect } from '../../image/raster.ts'

type Library = typeof import('ag-psd')

const SIGNATURE = 0x38425053
const HEADER_BYTES = 26
/** The numbers of two channels. */
const [FIRST_COLOR, USER_MASK] = [0, -2]
const DAMAGED = 'It is damaged or cut short. Save it again from the program that made it.'
/** Grey, indexed, RGB and CMYK. */
const COLOR_MODES = [1, 2, 3, 4]
/** The most that a byte can unpack to when it is raw, run-length coded, or deflated in either of two ways. */
const BEST_RATIOS = [1, 64, 1032, 1032]

export interface Mask {
  /** Its red is the opacity. */
  readonly raster: Raster | undefined
  /** The opacity beyond the raster. */
  readonly outside: number
  readonly density: number
}

/** The layer tree of a PSD. Pixels are unpacked a layer at a time, and only when the file can hold as many. */
export class PsdFile {
  private unpackedBytes = 0

  private constructor(
    private readonly library: Library,
    private readonly name: string,
    readonly psd: Psd,
  ) {}

  static async open(name: string, bytes: Uint8Array): Promise<PsdFile> {
    checkHeader(name, bytes)
    const library = await import('ag-psd')
    // The library asks a canvas for its pixel buffers unless it is given this.
    library.initializeCanvas(
      () => undefined as never,
      (width, height) => ({ width, height, data: new Uint8ClampedArray(width * height * 4) }) as never,
    )
    const skipped = { skipCompositeImageData: true, skipThumbnail: true, skipLinkedFilesData: true }
    const options = { ...skipped, useRawData: true, useImageData: true, totalMemoryLimit: LIMITS.fileBytes }
    const psd = guarded(name, undefined, () => library.readPsd(bytes, { ...options, imageResourcesWhitelist: [] }))
    return new PsdFile(library, name, psd)
  }

  pixelsOf(layer: Layer): Raster | undefined {
    return this.unpack(layer, layer, FIRST_COLOR, () => this.library.getLayerImageData(layer))
  }

  maskOf(layer: Layer): Mask | undefined {
    const { mask } = layer
    if (!mask || mask.disabled) return undefined
    const raster = this.unpack(layer, mask, USER_MASK, () => this.library.getLayerMaskImageData(layer))
    return { raster, outside: mask.defaultColor ?? 0, density: mask.userMaskDensity ?? 1 }
  }

  /** The picture of a file that has no layers. */
  flatPixels(): Raster {
    const { width, height, rawCompositeData: data, rawCompositeDataInfo, channels = 1, bitsPerChannel = 8 } = this.psd
    return guarded(this.name, undefined, () => {
      const rect = { left: 0, top: 0, width, height }
      const isWhole =
        data && holdsRows(data, height * channels, (width * bitsPerChannel) / 8, rawCompositeDataInfo?.large)
      const pixels = isWhole ? this.library.getCompositeImageData(this.psd) : undefined
      if (!pixels) throw new FileError(this.name, DAMAGED)
      return { ...rect, data: eightBit(pixels) }
    })
  }

  private unpack(
    layer: Layer,
    box: Layer | LayerMaskData,
    channelId: number,
    read: () => PixelData | undefined,
  ): Raster | undefined {
    const place = `layer "${layer.name ?? ''}"`
    const { left = 0, top = 0, right = 0, bottom = 0 } = box
    const rect: Rect = { left, top, width: right - left, height: bottom - top }
    if (rect.width <= 0 || rect.height <= 0) return undefined
    if (Math.max(rect.width, rect.height) > LIMITS.imageSide)
      throw new FileError(this.name, OVER_LIMIT.imageSide, place)
    const channel = layer.rawData?.channels.find(({ id }) => id.valueOf() === channelId)
    if (!channel?.data) return undefined
    const area = rect.width * rect.height
    if (area > channel.data.length * BEST_RATIOS[channel.compression]) throw new FileError(this.name, DAMAGED, place)
    this.unpackedBytes += area * 4
    if (this.unpackedBytes > LIMITS.fileBytes) throw new FileError(this.name, OVER_LIMIT.fileBytes, place)
    const pixels = guarded(this.name, place, read)
    return pixels && { ...rect, data: eightBit(pixels) }
  }
}

function isPsd(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && new DataView(bytes.buffer, bytes.byteOffset).getUint32(0) === SIGNATURE
}

function checkHeader(name: string, bytes: Uint8Array): void {
  if (bytes.length > LIMITS.fileBytes) throw new FileError(name, OVER_LIMIT.fileBytes)
  if (!isPsd(bytes)) throw new FileError(name, 'It is not a Photoshop file. Save it as PSD or PNG.')
  if (bytes.length < HEADER_BYTES) throw new FileError(name, DAMAGED, 'header')
  const view = new DataView(bytes.buffer, bytes.byteOffset)
  const sides = [view.getUint32(14), view.getUint32(18)]
  if (Math.max(...sides) > LIMITS.imageSide) throw new FileError(name, OVER_LIMIT.imageSide)
  if (sides.includes(0)) throw new FileError(name, DAMAGED, 'header')
  if (!COLOR_MODES.includes(view.getUint16(24))) {
    throw new FileError(name, 'Sinew cannot read its colour mode. Change the mode to RGB and save it again.')
  }
}

/** The library would fill in what is cut off the flat picture. That starts with its kind of packing. */
function holdsRows(data: Uint8Array, rows: number, rowBytes: number, isLarge: boolean = false): boolean {
  const view = new DataView(data.buffer, data.byteOffset, data.length)
  const packing = view.getUint16(0)
  if (!(rows * rowBytes <= (data.length - 2) * BEST_RATIOS[packing])) return false
  if (packing !== 1) return true
  let end = 2 + rows * (isLarge ? 4 : 2)
  for (let row = 0; row < rows; row++) end += isLarge ? view.getUint32(2 + row * 4) : view.getUint16(2 + row * 2)
  return end <= data.length
}

function guarded<T>(name: string, place: string | undefined, read: () => T): T {
  try {
    return read()
  } catch (error) {
    throw error instanceof UserError ? error : new FileError(name, DAMAGED, place)
  }
}

/** Colours of 32 bits are linear. */
function eightBit({ data }: PixelData): Uint8Array {
  if (data.BYTES_PER_ELEMENT === 1) return new Uint8Array(data.buffer, data.byteOffset, data.length)
  const bytes = new Uint8ClampedArray(data.length)
  for (let at = 0; at < data.length; at++) {
    if (data.BYTES_PER_ELEMENT === 2) bytes[at] = data[at] / 257
    else bytes[at] = 255 * (at % 4 === 3 ? data[at] : data[at] ** (1 / 2.2))
  }
  return new Uint8Array(bytes.buffer)
}
