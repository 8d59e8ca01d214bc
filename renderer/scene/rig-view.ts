import * as THREE from 'three'
import type { Poser, SkinnedSlot } from '../../shared/pose/poser.ts'
import type { MeshAttachment } from '../../shared/rig/attachment.ts'
import type { Id } from '../../shared/rig/id.ts'
import { findById } from '../../shared/rig/queries.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { Materials } from './materials.ts'
import { MeshView } from './mesh-view.ts'
import { Textures, type TextureListeners } from './textures.ts'

/** Draws a posed rig. Call `show` again when `onLoad` tells that an image has arrived. */
export class RigView extends THREE.Group {
  readonly meshViews = new Map<Id, MeshView>()
  private readonly textures: Textures
  private readonly materials: Materials
  private rig: Rig | undefined

  constructor(listeners: TextureListeners) {
    super()
    this.textures = new Textures({
      onLoad: () => {
        this.materials.keepOnly([])
        listeners.onLoad()
      },
      onError: (image) => listeners.onError(image),
    })
    this.materials = new Materials(this.textures)
  }

  /** `slots` is the poser's latest `skin`. */
  show(poser: Poser, slots: readonly SkinnedSlot[]): void {
    const { rig } = poser
    if (rig !== this.rig) this.dropUnused(rig)
    for (const view of this.meshViews.values()) view.visible = false
    for (const { attachment, vertices } of slots) {
      if (attachment.kind !== 'mesh') continue
      const view = this.meshViews.get(attachment.id) ?? this.addView(attachment)
      const hasColors = attachment.surface.colors !== null
      view.attachment = attachment
      view.material = attachment.parts.map(({ material }) => this.materials.get(rig, material, hasColors))
      view.visible = true
      view.pose(poser, vertices)
    }
  }

  override dispose(): void {
    for (const id of this.meshViews.keys()) this.removeView(id)
    this.materials.keepOnly([])
    this.textures.keepOnly([])
    this.rig = undefined
  }

  private dropUnused(rig: Rig): void {
    for (const [id, view] of this.meshViews) {
      const mesh = findById(rig.attachments, id)
      if (mesh?.kind !== 'mesh' || !view.fits(mesh)) this.removeView(id)
    }
    if (rig.images !== this.rig?.images) {
      this.materials.keepOnly([])
      this.textures.keepOnly(rig.images)
    } else if (rig.materials !== this.rig.materials) this.materials.keepOnly(rig.materials)
    this.rig = rig
  }

  private addView(mesh: MeshAttachment): MeshView {
    const view = new MeshView(mesh)
    this.meshViews.set(mesh.id, view)
    this.add(view)
    return view
  }

  private removeView(id: Id): void {
    this.meshViews.get(id)?.removeFromParent().geometry.dispose()
    this.meshViews.delete(id)
  }
}
