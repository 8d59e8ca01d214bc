import * as THREE from 'three'
import { CHUNK_VERTICES, type Influences, type Weights } from '../../shared/rig/weights.ts'

/** In texels. */
export const TEXTURE_WIDTH = 1024
/** How much a chunk can grow before everything is laid out again. */
const HEADROOM = 1.5

export function floatTexture(texels: number, width: number = TEXTURE_WIDTH): THREE.DataTexture {
  const height = Math.max(1, Math.ceil(texels / width))
  const texture = new THREE.DataTexture(
    new Float32Array(width * height * 4),
    width,
    height,
    THREE.RGBAFormat,
    THREE.FloatType,
  )
  texture.needsUpdate = true
  return texture
}

/**
 * Weights for the GPU, with no limit on influences. First comes a texel per vertex, with the number of its first
 * influence and of the one after its last. Then come the influences, two to a texel, each a bone and its weight.
 */
export class WeightTexture {
  texture = floatTexture(1, 1)
  private weights: Weights = []
  /** Per chunk, and one more: where its room for influences starts. */
  private rooms: number[] = []
  private isUploaded = false

  /** Uploads only the chunks that have changed. */
  update(weights: Weights): void {
    if (weights === this.weights) return
    const fits =
      weights.length === this.weights.length &&
      weights.every(({ bones }, at) => bones.length <= this.rooms[at + 1] - this.rooms[at])
    if (!fits) this.layOut(weights)
    weights.forEach((chunk, index) => {
      if (!fits || chunk !== this.weights[index]) this.write(chunk, index)
    })
    this.weights = weights
  }

  private layOut(weights: Weights): void {
    this.rooms = [2 * weights.reduce((sum, { starts }) => sum + starts.length - 1, 0)]
    for (const { starts, bones } of weights) {
      this.rooms.push(
        this.rooms[this.rooms.length - 1] + Math.ceil(Math.max(bones.length, 2 * starts.length) * HEADROOM),
      )
    }
    this.texture.dispose()
    this.texture = floatTexture(Math.ceil(this.rooms[weights.length] / 2))
    this.isUploaded = false
    this.texture.onUpdate = () => (this.isUploaded = true)
  }

  private write({ starts, bones, values }: Influences, index: number): void {
    const data = this.texture.image.data as Float32Array
    const [header, room] = [index * CHUNK_VERTICES * 4, this.rooms[index]]
    for (let vertex = 0; vertex < starts.length - 1; vertex++) {
      data[header + vertex * 4] = room + starts[vertex]
      data[header + vertex * 4 + 1] = room + starts[vertex + 1]
    }
    for (let at = 0; at < bones.length; at++) {
      data[(room + at) * 2] = bones[at]
      data[(room + at) * 2 + 1] = values[at]
    }
    this.markRows(header, header + (starts.length - 1) * 4)
    this.markRows(room * 2, (room + bones.length) * 2)
  }

  private markRows(start: number, end: number): void {
    // With ranges, three.js would leave out the rest of a first upload too.
    if (!this.isUploaded) return
    const row = TEXTURE_WIDTH * 4
    for (let at = start - (start % row); at < end; at += row) this.texture.addUpdateRange(at, row)
    this.texture.needsUpdate = true
  }
}
