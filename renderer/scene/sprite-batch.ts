import * as THREE from 'three'
import { range, withRoom } from '../../shared/base/arrays.ts'
import { convexHull } from '../../shared/geometry/convex-hull.ts'
import type { Surface } from '../../shared/geometry/surface.ts'
import type { SkinnedSlot } from '../../shared/pose/poser.ts'
import type { Image } from '../../shared/rig/material.ts'
import { findById } from '../../shared/rig/queries.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { shapeOf, spriteOf } from '../../shared/rig/shapes.ts'
import { SpriteMaterials, STENCIL_FLIP } from './sprite-materials.ts'
import type { Sampling, Textures } from './textures.ts'

/** Gives RGB per wedge in place of the art's own colours, or undefined to leave them. */
export type Recolor = (drawn: SkinnedSlot) => Float32Array | undefined

const LAYOUT = { position: 3, uv: 2, light: 4, dark: 3 }
const STRIDE = 12
const SAMPLING: Sampling = { wrapU: 'clamp', wrapV: 'clamp', pixelated: false, srgb: false }
/** How bright black art is when recoloured, so that its drawing still shows. */
const RECOLORED_BLACK = 0.55

export function imageOf(rig: Rig, { attachment, frame }: SkinnedSlot): Image | undefined {
  return findById(rig.images, spriteOf(attachment)?.images[frame] ?? null)
}

/** Draws a 2D rig's slots from back to front, out of one buffer. The renderer needs a stencil buffer for clipping. */
export class SpriteBatch extends THREE.Mesh<THREE.BufferGeometry, THREE.Material[]> {
  readonly materials = new SpriteMaterials()
  /** Multiplies every slot's alpha. */
  opacity = 1
  private values = new Float32Array(1024 * STRIDE)
  private indices = new Uint32Array(4096)
  private buffer: THREE.InterleavedBuffer | undefined
  private runEnds: number[] = []
  private wedgeCount = 0
  private indexCount = 0

  constructor(private readonly textures: Textures) {
    super(new THREE.BufferGeometry(), [])
    this.frustumCulled = false
  }

  show(rig: Rig, slots: readonly SkinnedSlot[], recolor?: Recolor): void {
    this.wedgeCount = this.indexCount = this.material.length = this.runEnds.length = 0
    let clip: SkinnedSlot['clip'] = null
    for (const drawn of slots) {
      const surface = shapeOf(rig, drawn.attachment)?.surface
      const image = imageOf(rig, drawn)
      const texture = image ? this.textures.get(image, SAMPLING) : null
      if (!surface || (image && !texture) || drawn.color[3] === 0) continue
      if (drawn.clip !== clip) {
        this.flipStencil(clip)
        this.flipStencil((clip = drawn.clip))
      }
      this.addSprite(drawn, surface, recolor?.(drawn))
      const clipping = clip ? (clip.attachment.inverse ? 'outside' : 'inside') : 'none'
      this.endRun(this.materials.get(texture, drawn.slot.blend, clipping))
    }
    this.flipStencil(clip)
    this.upload()
  }

  override dispose(): void {
    this.geometry.dispose()
    this.materials.clear()
  }

  private addSprite({ vertices, color, dark }: SkinnedSlot, surface: Surface, colors: Float32Array | undefined): void {
    const { wedgeVertices, uvs, triangles } = surface
    const first = this.reserve(wedgeVertices.length, triangles.length)
    const { values, indices } = this
    for (let wedge = 0, at = first * STRIDE; wedge < wedgeVertices.length; wedge++, at += STRIDE) {
      values[at] = vertices[wedgeVertices[wedge] * 3]
      values[at + 1] = vertices[wedgeVertices[wedge] * 3 + 1]
      values[at + 3] = uvs ? uvs[wedge * 2] : 0
      values[at + 4] = uvs ? uvs[wedge * 2 + 1] : 0
      values[at + 8] = color[3] * this.opacity
      for (let channel = 0; channel < 3; channel++) {
        values[at + 5 + channel] = colors ? colors[wedge * 3 + channel] : color[channel]
        values[at + 9 + channel] = colors ? colors[wedge * 3 + channel] * RECOLORED_BLACK : dark ? dark[channel] : 0
      }
    }
    for (let corner = 0; corner < triangles.length; corner++) indices[this.indexCount++] = first + triangles[corner]
  }

  private flipStencil(clip: SkinnedSlot['clip']): void {
    if (!clip) return
    const { attachment, vertices } = clip
    const outline = attachment.convex || attachment.inverse ? convexHull(vertices) : range(vertices.length / 3)
    const first = this.reserve(outline.length, outline.length * 3)
    outline.forEach((point, corner) => {
      this.values[(first + corner) * STRIDE] = vertices[point * 3]
      this.values[(first + corner) * STRIDE + 1] = vertices[point * 3 + 1]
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

  private upload(): void {
    if (this.buffer?.array !== this.values || this.geometry.index?.array !== this.indices) this.rebuildGeometry()
    const { buffer, geometry, runEnds } = this
    if (buffer && geometry.index) buffer.needsUpdate = geometry.index.needsUpdate = true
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
