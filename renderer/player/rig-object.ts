import * as THREE from 'three'
import { SpriteBuffer } from '../scene/sprite-buffer.ts'
import { SpriteMaterials } from '../scene/sprite-materials.ts'
import type { RigAsset } from './assets/rig-asset.ts'
import { AnimationState } from './script/animation-state.ts'
import { Skeleton } from './script/skeleton.ts'
import { Physics } from './script/values.ts'
import { SolidView } from './solid-view.ts'

const place = new THREE.Vector3()
const inverse = new THREE.Matrix4()
const toLocal = new THREE.Matrix3()

/** One playing rig in a three.js scene. A 2D rig lies in the object's XY plane. Call `update` in each frame. */
export class RigObject extends THREE.Group {
  readonly skeleton: Skeleton
  readonly state: AnimationState
  /** After the animations have set the local values, and after the world values have been found. */
  beforeUpdateWorldTransforms: ((object: this) => void) | undefined
  afterUpdateWorldTransforms: ((object: this) => void) | undefined
  private readonly view: SolidView | SpriteBuffer
  private readonly shadowMaterials = [new THREE.MeshDepthMaterial(), new THREE.MeshDistanceMaterial()]
  private lastPlace: THREE.Vector3 | undefined

  constructor(private readonly asset: RigAsset) {
    super()
    const { rig } = asset
    this.name = rig.name
    this.skeleton = new Skeleton(rig)
    this.state = new AnimationState(this.skeleton)
    this.skeleton.setSkin(asset.wornSkins)
    this.add((this.view = rig.space === '3d' ? new SolidView(asset) : new SpriteBuffer(new SpriteMaterials(true))))
    this.show()
  }

  /** Moves on by `delta` seconds. Physics feels the object move through the scene. */
  update(delta: number): void {
    const { skeleton, state } = this
    this.passOnMovement()
    state.update(delta)
    state.apply()
    skeleton.update(delta)
    this.beforeUpdateWorldTransforms?.(this)
    skeleton.updateWorldTransform(Physics.update)
    this.afterUpdateWorldTransforms?.(this)
    this.show()
  }

  /** Brings physics to rest. Call it after moving the object by a jump. */
  resetPhysics(): void {
    this.lastPlace = undefined
    this.skeleton.poser.resetPhysics()
  }

  /** Hits the triangles of a 3D rig as it is posed. Returning false keeps the ray from the unposed children. */
  override raycast(raycaster: THREE.Raycaster, hits: THREE.Intersection[]): boolean {
    const { view, skeleton } = this
    for (const mesh of view instanceof SolidView ? view.meshViews.values() : []) {
      if (!mesh.visible) continue
      const solid = mesh.solidIn(skeleton.poser)
      solid.matrixWorld.copy(mesh.matrixWorld)
      hits.push(...raycaster.intersectObject(solid).map((hit) => ({ ...hit, object: this })))
    }
    return false
  }

  /** Frees its own buffers. The textures belong to the asset. */
  override dispose(): void {
    this.removeFromParent()
    this.view.dispose()
    for (const material of this.shadowMaterials) material.dispose()
  }

  private passOnMovement(): void {
    this.getWorldPosition(place)
    if (this.lastPlace) {
      toLocal.setFromMatrix4(inverse.copy(this.matrixWorld).invert())
      const { x, y, z } = this.lastPlace.subVectors(place, this.lastPlace).applyMatrix3(toLocal)
      this.skeleton.physicsTranslate(x, y, this.view instanceof SolidView ? z : 0)
    }
    ;(this.lastPlace ??= new THREE.Vector3()).copy(place)
  }

  private show(): void {
    const { view, skeleton, castShadow, receiveShadow, renderOrder } = this
    if (view instanceof SpriteBuffer) {
      const { color, drift } = skeleton
      view.placement.set([-drift[0], -drift[1]], 4)
      view.tint.set([color.r, color.g, color.b, color.a])
      view.begin()
      view.addSlots(skeleton.poser.skin(), this.asset)
      view.end()
      view.layers.mask = this.layers.mask
      return
    }
    view.show(skeleton)
    view.renderOrder = renderOrder
    for (const mesh of view.meshViews.values()) {
      Object.assign(mesh, { castShadow, receiveShadow }).layers.mask = this.layers.mask
      if (!castShadow) continue
      ;[mesh.customDepthMaterial, mesh.customDistanceMaterial] = this.shadowMaterials.map((one) => mesh.skin.dress(one))
    }
  }
}
