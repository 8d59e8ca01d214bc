import * as THREE from 'three'
import { range, withRoom } from '../../shared/base/arrays.ts'
import { convexHull } from '../../shared/geometry/convex-hull.ts'
import type { SkinnedClip, SkinnedSlot } from '../../shared/pose/poser.ts'
import type { BlendMode } from '../../shared/rig/slot.ts'
import { SpriteMaterials, STENCIL_FLIP, type Clipping } from './sprite-materials.ts'

/** Gives RGB per wedge in place of the art's own colours, or undefined to leave them. */
export type Recolor = (drawn: SkinnedSlot) => Float32Array | undefined

/** What is drawn over a slot's vertices. */
export interface Art {
  /** Null for a placeholder. */
  readonly texture: THREE.Texture | null
  readonly wedgeVertices: Uint32Array
  readonly triangles: Uint32Array
  readonly uvs: Float32Array | null
  /** For a region whose whitespace was stripped: its left, bottom, right and top, as shares of the whole image. */
  readonly crop: readonly number[] | null
}

export interface ArtSource {
  /** Undefined leaves the slot out. */
  artOf(drawn: SkinnedSlot): Art | undefined
}

type Shape = Pick<SkinnedSlot, 'vertices' | 'color' | 'dark'>

const LAYOUT = { position: 3, uv: 2, light: 4, dark: 3 }
const STRIDE = 12
/** How bright black art is when recoloured, so that its drawing still shows. */
const RECOLORED_BLACK = 0.55

const cropped = new Float32Array(12)

/** The corners that a region draws, in a buffer that is reused. */
export function croppedCorners(corners: Float32Array, crop: readonly number[]): Float32Array {
  for (let corner = 0; corner < 4; corner++) {
    const across = crop[corner < 2 ? 0 : 2]
    const up = crop[corner === 0 || corner === 3 ? 1 : 3]
    for (let axis = 0; axis < 2; axis++) {
      const start = corners[axis]
      cropped[corner * 3 + axis] = start + (corners[9 + axis] - start) * across + (corners[3 + axis] - start) * up
    }
  }
  return cropped
}

/**
 * Draws slots from back to front, of one 2D rig or of many, out of one buffer: `begin`, `addSlots` and `end`.
 * The renderer needs a stencil buffer for clipping.
 */
export class SpriteBuffer extends THREE.Mesh<THREE.BufferGeometry, THREE.Material[]> {
  /** Moves what is added next: the X axis, the Y axis and the origin. */
  readonly placement = Float64Array.of(1, 0, 0, 1, 0, 0)
  /** Multiplies the colour of what is added next. */
  readonly tint = Float64Array.of(1, 1, 1, 1)
  private values = new Float32Array(1024 * STRIDE)
  private indices = new Uint32Array(4096)
  private buffer: THREE.InterleavedBuffer | undefined
  private runEnds: number[] = []
  private wedgeCount = 0
  private indexCount = 0

  constructor(readonly materials: SpriteMaterials = new SpriteMaterials()) {
    super(new THREE.BufferGeometry(), [])
    this.frustumCulled = false
  }

  get isEmpty(): boolean {
    return this.indexCount === 0
  }

  begin(): void {
    this.wedgeCount = this.indexCount = this.material.length = this.runEnds.length = 0
  }

  addSlots(slots: readonly SkinnedSlot[], source: ArtSource, recolor?: Recolor): void {
    let clip: SkinnedClip | null = null
    let texture: THREE.Texture | null = null
    let blend: BlendMode | undefined
    let material: THREE.Material | undefined
    for (const drawn of slots) {
      const art = drawn.color[3] === 0 ? undefined : source.artOf(drawn)
      if (!art) continue
      if (drawn.clip !== clip) {
        this.flipStencil(clip)
        this.flipStencil((clip = drawn.clip))
        material = undefined
      }
      this.addSprite(drawn, art, recolor?.(drawn))
      if (!material || art.texture !== texture || drawn.slot.blend !== blend) {
        const clipping: Clipping = clip ? (clip.attachment.inverse ? 'outside' : 'inside') : 'none'
        material = this.materials.get((texture = art.texture), (blend = drawn.slot.blend), clipping)
      }
      this.endRun(material)
    }
    this.flipStencil(clip)
  }

  /** For what is no slot. */
  addShape(shape: Shape, art: Art): void {
    this.addSprite(shape, art, undefined)
    this.endRun(this.materials.get(art.texture, 'normal', 'none'))
  }

  override dispose(): void {
    this.geometry.dispose()
    this.materials.clear()
  }

  private addSprite(drawn: Shape, art: Art, colors: Float32Array | undefined): void {
    const { color, dark } = drawn
    const { wedgeVertices, uvs, triangles, crop } = art
    const vertices = crop ? croppedCorners(drawn.vertices, crop) : drawn.vertices
    const first = this.reserve(wedgeVertices.length, triangles.length)
    const { values, indices, indexCount, placement, tint } = this
    const red = color[0] * tint[0]
    const green = color[1] * tint[1]
    const blue = color[2] * tint[2]
    const alpha = color[3] * tint[3]
    const darkRed = dark ? dark[0] : 0
    const darkGreen = dark ? dark[1] : 0
    const darkBlue = dark ? dark[2] : 0
    for (let wedge = 0, at = first * STRIDE; wedge < wedgeVertices.length; wedge++, at += STRIDE) {
      const x = vertices[wedgeVertices[wedge] * 3]
      const y = vertices[wedgeVertices[wedge] * 3 + 1]
      values[at] = placement[0] * x + placement[2] * y + placement[4]
      values[at + 1] = placement[1] * x + placement[3] * y + placement[5]
      values[at + 3] = uvs ? uvs[wedge * 2] : 0
      values[at + 4] = uvs ? uvs[wedge * 2 + 1] : 0
      values[at + 5] = red
      values[at + 6] = green
      values[at + 7] = blue
      values[at + 8] = alpha
      values[at + 9] = darkRed
      values[at + 10] = darkGreen
      values[at + 11] = darkBlue
      for (let channel = 0; colors && channel < 3; channel++) {
        values[at + 5 + channel] = colors[wedge * 3 + channel]
        values[at + 9 + channel] = colors[wedge * 3 + channel] * RECOLORED_BLACK
      }
    }
    for (let corner = 0; corner < triangles.length; corner++) indices[indexCount + corner] = first + triangles[corner]
    this.indexCount += triangles.length
  }

  private flipStencil(clip: SkinnedClip | null): void {
    if (!clip) return
    const { attachment, vertices } = clip
    const { placement } = this
    const outline = attachment.convex || attachment.inverse ? convexHull(vertices) : range(vertices.length / 3)
    const first = this.reserve(outline.length, outline.length * 3)
    outline.forEach((point, corner) => {
      const [x, y] = [vertices[point * 3], vertices[point * 3 + 1]]
      this.values[(first + corner) * STRIDE] = placement[0] * x + placement[2] * y + placement[4]
      this.values[(first + corner) * STRIDE + 1] = placement[1] * x + placement[3] * y + placement[5]
      if (corner < 2) return
      this.indices.set([first, first + corner - 1, first + corner], this.indexCount)
      this.indexCount += 3
    })
    this.endRun(STENCIL_FLIP)
  }

  /** Gives the number of the first new wedge. */
  private reserve(wedges: number, indices: number): number {
    this.wedgeCount += wedges
    this.values = withRoom(this.values, this.wedgeCount * STRIDE)
    this.indices = withRoom(this.indices, this.indexCount + indices)
    return this.wedgeCount - wedges
  }

  private endRun(material: THREE.Material): void {
    if (this.material.at(-1) !== material) this.material.push(material)
    this.runEnds[this.material.length - 1] = this.indexCount
  }

  end(): void {
    if (this.buffer?.array !== this.values || this.geometry.index?.array !== this.indices) this.rebuildGeometry()
    const { buffer, geometry, runEnds } = this
    if (buffer) markUsed(buffer, this.wedgeCount * STRIDE)
    if (geometry.index) markUsed(geometry.index, this.indexCount)
    geometry.clearGroups()
    runEnds.forEach((end, run) => {
      const start = run > 0 ? runEnds[run - 1] : 0
      geometry.addGroup(start, end - start, run)
    })
  }

  private rebuildGeometry(): void {
    this.geometry.dispose()
    this.geometry = new THREE.BufferGeometry()
    this.geometry.boundingSphere = new THREE.Sphere(new THREE.Vector3(), Infinity)
    this.geometry.setIndex(new THREE.BufferAttribute(this.indices, 1).setUsage(THREE.DynamicDrawUsage))
    this.buffer = new THREE.InterleavedBuffer(this.values, STRIDE).setUsage(THREE.DynamicDrawUsage)
    let offset = 0
    for (const [name, size] of Object.entries(LAYOUT)) {
      this.geometry.setAttribute(name, new THREE.InterleavedBufferAttribute(this.buffer, size, offset))
      offset += size
    }
  }
}

function markUsed(buffer: THREE.InterleavedBuffer | THREE.BufferAttribute, length: number): void {
  buffer.clearUpdateRanges()
  buffer.addUpdateRange(0, length)
  buffer.needsUpdate = true
}
