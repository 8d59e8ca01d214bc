import * as THREE from 'three'
import type { Poser } from '../../shared/pose/poser.ts'
import type { MeshAttachment } from '../../shared/rig/attachment.ts'
import type { Id } from '../../shared/rig/id.ts'
import { Materials } from '../scene/materials.ts'
import { MeshView } from '../scene/mesh-view.ts'
import type { RigAsset } from './assets/rig-asset.ts'
import type { Skeleton } from './script/skeleton.ts'

type Tintable = THREE.MeshBasicMaterial | THREE.MeshStandardMaterial

const shade = new THREE.Color()

/** The meshes of a playing 3D rig. */
export class SolidView extends THREE.Group {
  readonly meshViews = new Map<MeshAttachment, MeshView>()
  private readonly materials: Materials
  private version = -1

  constructor(private readonly asset: RigAsset) {
    super()
    this.materials = new Materials(asset)
  }

  /** `hidden` holds slots. */
  show({ poser, color, drift }: Skeleton, opacity: number = 1, hidden?: ReadonlySet<Id>): void {
    if (this.version !== this.asset.version) this.materials.keepOnly([])
    this.version = this.asset.version
    this.position.fromArray(drift).negate()
    for (const view of this.meshViews.values()) view.visible = false
    for (const slot of poser.drawOrder()) {
      const attachment = poser.attachmentIn(slot)
      if (attachment?.kind !== 'mesh' || hidden?.has(slot)) continue
      const [red, green, blue, alpha] = poser.slotColor(slot).color
      shade.setRGB(red * color.r, green * color.g, blue * color.b, THREE.SRGBColorSpace)
      this.showMesh(poser, attachment, alpha * color.a * opacity)
    }
  }

  override dispose(): void {
    for (const view of this.meshViews.values()) view.dispose()
    this.meshViews.clear()
    this.materials.keepOnly([])
  }

  private showMesh(poser: Poser, attachment: MeshAttachment, alpha: number): void {
    if (alpha <= 0) return
    const view = this.meshViews.get(attachment) ?? new MeshView(attachment)
    if (!view.parent) this.add(view).meshViews.set(attachment, view)
    view.material = attachment.parts.map(({ material }) => {
      const plain = this.materials.get(poser.rig, material, attachment.surface.colors !== null) as Tintable
      return tinted(view.skin.dress(plain), plain, alpha)
    })
    view.visible = true
    view.pose(poser)
  }
}

function tinted(copy: Tintable, plain: Tintable, alpha: number): Tintable {
  const transparent = plain.transparent || alpha < 1
  if (transparent !== copy.transparent) copy.needsUpdate = true
  copy.color.copy(plain.color).multiply(shade)
  return Object.assign(copy, { transparent, opacity: plain.opacity * alpha, alphaTest: plain.alphaTest * alpha })
}
