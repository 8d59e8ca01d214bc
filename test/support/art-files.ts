import { writePsdUint8Array, type Layer } from 'ag-psd'
import { encodePng } from '../../shared/image/image-file.ts'
import type { Pixels } from '../../shared/image/pixels.ts'

type Paint = (x: number, y: number) => readonly number[]

export function painted(width: number, height: number, paint: Paint): Pixels {
  const data = new Uint8Array(width * height * 4)
  for (let at = 0; at < width * height; at++) data.set(paint(at % width, Math.floor(at / width)), at * 4)
  return { width, height, data }
}

export const RED: Paint = () => [255, 0, 0, 255]

/** Every pixel has a colour of its own. `dx` and `dy` say which part of the pattern the picture starts at. */
export function pattern(dx = 0, dy = 0): Paint {
  return (x, y) => [((x + dx) * 37) & 255, ((y + dy) * 59) & 255, ((x + dx) * (y + dy) * 7) & 255, 255]
}

export function png(width: number, height: number, paint = RED) {
  return encodePng(painted(width, height, paint)).bytes
}

export function imageData(width: number, height: number, paint: Paint) {
  return { width, height, data: new Uint8ClampedArray(painted(width, height, paint).data) }
}

export function layer(name: string, [left, top, width, height]: number[], paint = RED, more: Layer = {}): Layer {
  return { name, left, top, imageData: imageData(width, height, paint), ...more }
}

/** The layers run from back to front. */
export function psd(children: Layer[], width = 100, height = 80) {
  return writePsdUint8Array({ width, height, children }, { noBackground: true })
}
