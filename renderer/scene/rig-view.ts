import * as THREE from 'three'
import type { Poser, SkinnedSlot } from '../../shared/pose/poser.ts'
import type { MeshAttachment } from '../../shared/rig/attachment.ts'
import type { Id } from '../../shared/rig/id.ts'
import type { Image } from '../../shared/rig/material.ts'
import { findById } from '../../shared/rig/queries.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { Materials } from './materials.ts'
import { meshesShown, MeshView } from './mesh-view.ts'
import { SpriteBatch, type Recolor } from './sprite-batch.ts'
import { Textures, type TextureListeners } from './textures.ts'

/** Draws a posed rig, flat or solid. Call `show` again when `onLoad` tells that an image has arrived. */
export class RigView extends THREE.Group {
  readonly meshViews = new Map<Id, MeshView>()
  readonly sprites: SpriteBatch
  readonly spriteTextures: Textures
  private readonly textures: Textures
  private readonly materials: Materials
  private rig: Rig | undefined

  constructor(listeners: TextureListeners) {
    super()
    const onLoad = (): void => {
      this.materials.keepOnly([])
      listeners.onLoad()
    }
    this.textures = new Textures({ onLoad, onError: (image: Image) => listeners.onError(image) }, false)
    this.materials = new Materials(this.textures)
    this.spriteTextures = new Textures(listeners, true)
    this.sprites = new SpriteBatch(this.spriteTextures)
    this.add(this.sprites)
  }

  /** Whether a 3D mesh that was shown still lacks a texture that is on its way. */
  get awaitsTextures(): boolean {
    return this.textures.isDecoding
  }

  /** For a 2D rig. `slots` is the poser's latest `skin`, or a part of it. */
  showSprites({ rig }: Poser, slots: readonly SkinnedSlot[], recolor?: Recolor): void {
    this.sprites.visible = true
    this.sprites.show(rig, slots, recolor)
  }

  /** Poses the meshes of a 3D rig. For a 2D rig, it prepares the images for `showSprites`. */
  show(poser: Poser, hidden: ReadonlySet<Id>): void {
    if (poser.rig !== this.rig) this.dropUnused(poser.rig)
    this.sprites.visible = false
    this.showMeshes(poser, poser.rig.space === '3d' ? meshesShown(poser, hidden) : [])
  }

  override dispose(): void {
    for (const id of this.meshViews.keys()) this.removeView(id)
    this.sprites.dispose()
    this.keepImages([])
    this.rig = undefined
  }

  private showMeshes(poser: Poser, meshes: readonly MeshAttachment[]): void {
    for (const view of this.meshViews.values()) view.visible = false
    for (const attachment of meshes) {
      const view = this.meshViews.get(attachment.id) ?? this.addView(attachment)
      const hasColors = attachment.surface.colors !== null
      view.attachment = attachment
      view.material = attachment.parts.map(({ material }) =>
        view.skin.dress(this.materials.get(poser.rig, material, hasColors)),
      )
      view.visible = true
      view.pose(poser)
    }
  }

  private dropUnused(rig: Rig): void {
    for (const [id, view] of this.meshViews) {
      const mesh = findById(rig.attachments, id)
      if (mesh?.kind !== 'mesh' || !view.fits(mesh)) this.removeView(id)
    }
    if (rig.images !== this.rig?.images) this.keepImages(rig.images)
    else if (rig.materials !== this.rig.materials) this.materials.keepOnly(rig.materials)
    this.rig = rig
    // Decoded ahead, so that art which an animation swaps in is there on its first frame.
    if (rig.space === '2d') for (const image of rig.images) this.spriteTextures.prepare(image)
  }

  private keepImages(images: readonly Image[]): void {
    this.materials.keepOnly([])
    this.sprites.materials.clear()
    this.textures.keepOnly(images)
    this.spriteTextures.keepOnly(images)
  }

  private addView(mesh: MeshAttachment): MeshView {
    const view = new MeshView(mesh)
    this.meshViews.set(mesh.id, view)
    this.add(view)
    return view
  }

  private removeView(id: Id): void {
    this.meshViews.get(id)?.dispose()
    this.meshViews.delete(id)
  }
}
