import * as THREE from 'three'
import { srgbToLinear } from '../../shared/math/color.ts'
import type { Poser } from '../../shared/pose/poser.ts'
import type { MeshAttachment } from '../../shared/rig/attachment.ts'

/** One surface in world space. The engine skins it, so the screen shows the same numbers as every export. */
export class MeshView extends THREE.Mesh {
  readonly positions: THREE.BufferAttribute
  readonly normals: THREE.BufferAttribute

  constructor(public attachment: MeshAttachment) {
    super()
    const { wedgeVertices, triangles, uvs, colors } = attachment.surface
    const perFrame = (): THREE.BufferAttribute =>
      new THREE.BufferAttribute(new Float32Array(wedgeVertices.length * 3), 3).setUsage(THREE.DynamicDrawUsage)
    this.positions = perFrame()
    this.normals = perFrame()
    this.geometry.setAttribute('position', this.positions).setAttribute('normal', this.normals)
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

  pose(poser: Poser, vertices: Float32Array): void {
    const { wedgeVertices } = this.attachment.surface
    const positions = this.positions.array
    for (let wedge = 0, at = 0; wedge < wedgeVertices.length; wedge++, at += 3) {
      const from = wedgeVertices[wedge] * 3
      positions[at] = vertices[from]
      positions[at + 1] = vertices[from + 1]
      positions[at + 2] = vertices[from + 2]
    }
    poser.skinNormals(this.attachment.id, this.normals.array as Float32Array)
    this.positions.needsUpdate = this.normals.needsUpdate = true
  }
}
