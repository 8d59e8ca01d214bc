import { applyTracing } from '../../shared/edit/mesh/convert.ts'
import { decodeImage, encodePng } from '../../shared/image/image-file.ts'
import { DEFAULT_TRACE, silhouetteOf, trace } from '../../shared/image/trace.ts'
import { imageRig } from '../support/image-rig.ts'
import { SCALE } from './scale.ts'

const SIDE = Math.round(2048 * Math.sqrt(SCALE))
const ROUNDS = 7

const SHAPES: Record<string, (x: number, y: number) => boolean> = {
  'A flower': (x, y) => Math.hypot(x, y) < 700 + 250 * Math.sin(9 * Math.atan2(y, x)),
  Islands: (x, y) => Math.hypot(((x + SIDE) % 64) - 32, ((y + SIDE) % 64) - 32) < 14,
  Noise: (x, y) => (Math.abs(Math.sin(x * 12.9898 + y * 78.233)) * 43758.5453) % 1 < 0.01,
}

function median(job: () => unknown) {
  const times = Array.from({ length: ROUNDS }, () => {
    const start = performance.now()
    job()
    return performance.now() - start
  })
  return `${times.sort((a, b) => a - b)[ROUNDS >> 1].toFixed(0)} ms`
}

export function run() {
  console.log(`  From ${SIDE} × ${SIDE} pixels to a mesh in the rig; the target is 200 ms`)
  const rig = imageRig()
  for (const [title, isArt] of Object.entries(SHAPES)) {
    const pixels = { width: SIDE, height: SIDE, data: new Uint8Array(SIDE * SIDE * 4) }
    for (let at = 0; at < SIDE * SIDE; at++) {
      if (isArt((at % SIDE) - SIDE / 2, Math.floor(at / SIDE) - SIDE / 2)) pixels.data[at * 4 + 3] = 255
    }
    const [usual, finest] = [DEFAULT_TRACE, { detail: 100, padding: 2, density: 100 }].map((options) =>
      median(() => applyTracing(rig, 'art', trace(silhouetteOf([pixels]), options))),
    )
    const { bytes } = encodePng(pixels)
    const decoding = median(() => decodeImage(title, bytes))
    console.log(`  ${title}: median ${usual}, at the finest settings ${finest}; decoding its PNG first ${decoding}`)
  }
}
