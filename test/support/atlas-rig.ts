import { AtlasImages } from '../../shared/formats/atlas/atlas-images.ts'
import type { OutputFile } from '../../shared/formats/files.ts'
import { memorySource } from '../../shared/formats/find-file.ts'
import { readRig } from '../../shared/formats/index.ts'
import { decodeImage, encodePng } from '../../shared/image/image-file.ts'
import type { Pixels } from '../../shared/image/pixels.ts'

export function painted(width: number, height: number, colorAt: (x: number, y: number) => number[]): Pixels {
  const data = new Uint8Array(width * height * 4)
  for (let at = 0; at < width * height; at++) data.set(colorAt(at % width, Math.floor(at / width)), at * 4)
  return { width, height, data }
}

/** No turn or flip leaves it the same. Its whitespace is `margin` at the left, twice that at the top, and so on round. */
export function art(seed: number, width: number, height: number, margin = 0): Pixels {
  return painted(width + 4 * margin, height + 6 * margin, (x, y) => {
    const isArt = x >= margin && x < margin + width && y >= 2 * margin && y < 2 * margin + height
    return isArt ? [(x - margin) * 5 + 1, (y - 2 * margin) * 5 + 1, seed * 9, 255] : [0, 0, 0, 0]
  })
}

export const pixelAt = ({ width, data }: Pixels, x: number, y: number) => [
  ...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4),
]

export const REGION = { width: 10, height: 10 }

/** A fan over these corners of its image. */
export function meshOver(...uvs: number[]) {
  const hull = uvs.length / 2
  const triangles = Array.from({ length: hull - 2 }, (_, at) => [0, at + 1, at + 2]).flat()
  return { type: 'mesh', uvs, vertices: uvs.map((value) => value * 10), triangles, hull }
}

export function folderOf(images: Record<string, Pixels>) {
  return memorySource(new Map(Object.entries(images).map(([name, pixels]) => [`${name}.png`, encodePng(pixels).bytes])))
}

/** Spine JSON with one slot, from each skin's attachments by name. */
export function skeletonOf(skins: Record<string, Record<string, object>>) {
  return {
    skeleton: { spine: '4.2.0' },
    bones: [{ name: 'root' }],
    slots: [{ name: 'slot', bone: 'root' }],
    skins: Object.entries(skins).map(([name, slot]) => ({ name, attachments: { slot } })),
  }
}

export async function atlasRig(skins: Record<string, Record<string, object>>, images: Record<string, Pixels>) {
  const bytes = new TextEncoder().encode(JSON.stringify(skeletonOf(skins)))
  return (await readRig({ name: 'hero.json', bytes, neighbours: folderOf(images) })).rig
}

/** A region as our reader cuts it out again, with its clear pixels black. */
export async function unpacked(files: readonly OutputFile[], name: string): Promise<Pixels> {
  const neighbours = memorySource(new Map(files.map(({ path, bytes }) => [path, bytes])))
  const file = await new AtlasImages({ name: files[0].path, bytes: files[0].bytes, neighbours }).image(name)
  const pixels = decodeImage(name, file!.bytes)
  return painted(pixels.width, pixels.height, (x, y) =>
    pixelAt(pixels, x, y)[3] ? pixelAt(pixels, x, y) : [0, 0, 0, 0],
  )
}
