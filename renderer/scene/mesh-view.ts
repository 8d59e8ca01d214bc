import * as THREE from 'three'
import { sameNumbers } from '../../shared/base/arrays.ts'
import { srgbToLinear } from '../../shared/math/color.ts'
import { IDENTITY } from '../../shared/math/mat4.ts'
import type { Poser } from '../../shared/pose/poser.ts'
import type { MeshAttachment } from '../../shared/rig/attachment.ts'
import type { Id } from '../../shared/rig/id.ts'
import { placementsOf } from '../../shared/rig/queries.ts'
import { GpuSkin } from './gpu-skin.ts'

/** The 3D meshes that the slots show, found without skinning them. */
export function meshesShown(poser: Poser, hidden: ReadonlySet<Id>): MeshAttachment[] {
  return poser.drawOrder().flatMap((slot) => {
    const attachment = poser.attachmentIn(slot)
    return attachment?.kind === 'mesh' && !hidden.has(attachment.id) ? [attachment] : []
  })
}

/** One surface. Its buffers hold the shape before skinning, so each of its materials must go through `skin.dress`. */
export class MeshView extends THREE.Mesh {
  readonly skin = new GpuSkin()
  readonly positions: THREE.BufferAttribute
  readonly normals: THREE.BufferAttribute
  /** The vertex of each wedge. */
  readonly vertices: THREE.BufferAttribute
  /** The morphs that are in the buffers; undefined while those hold anything else. */
  private morphed: { morphs: MeshAttachment['morphs']; weights: number[] } | undefined
  private isMirrored = false

  constructor(public attachment: MeshAttachment) {
    super()
    const { wedgeVertices, triangles, uvs, colors } = attachment.surface
    const perWedge = (): THREE.BufferAttribute =>
      new THREE.BufferAttribute(new Float32Array(wedgeVertices.length * 3), 3).setUsage(THREE.DynamicDrawUsage)
    this.positions = perWedge()
    this.normals = perWedge()
    this.vertices = new THREE.BufferAttribute(new Float32Array(wedgeVertices), 1)
    this.geometry.setAttribute('position', this.positions).setAttribute('normal', this.normals)
    this.geometry.setAttribute('skinVertex', this.vertices)
    this.geometry.setIndex(new THREE.BufferAttribute(triangles, 1))
    if (uvs) this.geometry.setAttribute('uv', new THREE.BufferAttribute(uvs, 2))
    if (colors) {
      const linear = Float32Array.from(colors, (value, at) => (at % 4 === 3 ? value / 255 : srgbToLinear(value / 255)))
      this.geometry.setAttribute('color', new THREE.BufferAttribute(linear, 4))
    }
    let start = 0
    attachment.parts.forEach(({ triangleCount }, part) => {
      this.geometry.addGroup(start, triangleCount * 3, part)
      start += triangleCount * 3
    })
    // True bounds would have to be measured again in every pose.
    this.geometry.boundingSphere = new THREE.Sphere(new THREE.Vector3(), Infinity)
    this.frustumCulled = false
  }

  /** Whether this view's buffers still suit the mesh after an edit. */
  fits(mesh: MeshAttachment): boolean {
    return mesh.surface === this.attachment.surface && mesh.parts === this.attachment.parts
  }

  pose(poser: Poser): void {
    const { id, binding } = this.attachment
    const { scaleX, scaleY, scaleZ } = poser.instance
    this.wind(scaleX * scaleY * scaleZ < 0)
    if (binding?.skinning === 'dualQuaternion') {
      this.spread(poser.verticesOf(id), this.positions.array)
      poser.skinNormals(id, this.normals.array as Float32Array)
      this.positions.needsUpdate = this.normals.needsUpdate = true
      this.morphed = undefined
      this.skin.moveRigidly(IDENTITY)
      return
    }
    this.morph(poser)
    const bone = placementsOf(poser.rig).get(id)?.slot.bone ?? null
    if (binding) this.skin.blend(poser, binding)
    else this.skin.moveRigidly(bone === null ? IDENTITY : poser.boneMatrix(bone))
  }

  /** A stand-in with the engine's vertices, for a ray to hit. It is never drawn. */
  solidIn(poser: Poser): THREE.Mesh {
    const positions = new Float32Array(this.positions.array.length)
    this.spread(poser.verticesOf(this.attachment.id), positions)
    const geometry = new THREE.BufferGeometry().setAttribute('position', new THREE.BufferAttribute(positions, 3))
    geometry.setIndex(this.geometry.index).groups = this.geometry.groups
    return new THREE.Mesh(geometry, this.material)
  }

  override dispose(): void {
    this.removeFromParent().geometry.dispose()
    this.skin.dispose()
  }

  /** The triangles of a mirrored rig run the other way round, and would show it inside out. */
  private wind(isMirrored: boolean): void {
    const { index } = this.geometry
    if (!index || isMirrored === this.isMirrored) return
    this.isMirrored = isMirrored
    const { triangles } = this.attachment.surface
    index.array = isMirrored ? triangles.map((_, at) => triangles[at + 2 - 2 * (at % 3)]) : triangles
    index.needsUpdate = true
  }

  private morph(poser: Poser): void {
    const { id, surface, morphs } = this.attachment
    const weights = morphs.map((_, at) => poser.morphWeight(id, at))
    if (this.morphed?.morphs === morphs && sameNumbers(this.morphed.weights, weights)) return
    this.morphed = { morphs, weights }
    const [positions, normals] = [this.positions.array, this.normals.array]
    this.spread(surface.positions, positions)
    if (surface.normals) normals.set(surface.normals)
    morphs.forEach(({ offsets, normalOffsets }, morph) => {
      const weight = weights[morph]
      if (weight === 0) return
      this.spread(offsets, positions, weight, 1)
      if (normalOffsets) for (let at = 0; at < normals.length; at++) normals[at] += weight * normalOffsets[at]
    })
    this.positions.needsUpdate = this.normals.needsUpdate = true
  }

  /** From xyz per vertex to xyz per wedge. With `kept` at 1, it adds to what is there. */
  private spread(values: Float32Array, out: THREE.TypedArray, weight: number = 1, kept: 0 | 1 = 0): void {
    const { wedgeVertices } = this.attachment.surface
    for (let wedge = 0, at = 0; wedge < wedgeVertices.length; wedge++) {
      for (let from = wedgeVertices[wedge] * 3, end = at + 3; at < end; at++, from++) {
        out[at] = (kept && out[at]) + weight * values[from]
      }
    }
  }
}
