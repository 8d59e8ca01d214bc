import * as THREE from 'three'
import type { Poser, SkinnedSlot } from '../../../../shared/pose/poser.ts'
import type { MeshAttachment } from '../../../../shared/rig/attachment.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import type { Image } from '../../../../shared/rig/material.ts'
import { meshesShown, MeshView } from '../../../scene/mesh-view.ts'
import { SpriteBatch } from '../../../scene/sprite-batch.ts'
import type { Textures } from '../../../scene/textures.ts'
import type { Ghost } from '../../state/onion.ts'
import { fromHex } from '../colors.ts'

export const ONION_COLORS = { before: '#ff6b5e', after: '#4fd6a0' } as const

/** How bright black art is in a ghost, so that its drawing still shows. */
const GHOST_BLACK = 0.45

/** One faint copy of the rig, in one colour. */
export class GhostView extends THREE.Group {
  private readonly sprites: SpriteBatch
  private readonly meshes = new Map<Id, MeshView>()
  // Blended without being "transparent", it is drawn before the model, and so never tints it.
  private readonly material = new THREE.MeshLambertMaterial({
    blending: THREE.CustomBlending,
    blendSrcAlpha: THREE.OneFactor,
    blendDstAlpha: THREE.OneMinusSrcAlphaFactor,
    depthWrite: false,
  })
  private images: readonly Image[] = []

  constructor(textures: Textures) {
    super()
    this.sprites = new SpriteBatch(textures)
    this.add(this.sprites)
  }

  show(poser: Poser, hidden: ReadonlySet<Id>, color: string, opacity: number, order: number): void {
    const isFlat = poser.rig.space === '2d'
    if (this.images !== poser.rig.images) this.sprites.materials.clear()
    this.images = poser.rig.images
    Object.assign(this.sprites, { visible: isFlat, opacity, renderOrder: order })
    const slots = isFlat ? poser.skin().filter(({ attachment }) => !hidden.has(attachment.id)) : []
    if (isFlat) this.sprites.show(poser.rig, tinted(slots, color))
    this.showMeshes(poser, isFlat ? [] : meshesShown(poser, hidden))
    for (const view of this.meshes.values()) {
      const material = view.skin.dress(this.material)
      material.color.set(color)
      material.opacity = opacity
      Object.assign(view, { material, renderOrder: order })
    }
  }

  override dispose(): void {
    for (const view of this.meshes.values()) view.dispose()
    this.sprites.dispose()
    this.material.dispose()
    this.removeFromParent()
  }

  private showMeshes(poser: Poser, meshes: readonly MeshAttachment[]): void {
    const shown = new Map(meshes.map((mesh) => [mesh.id, mesh]))
    for (const [id, view] of this.meshes) {
      const mesh = shown.get(id)
      if (mesh && view.fits(mesh)) continue
      view.dispose()
      this.meshes.delete(id)
    }
    for (const attachment of meshes) {
      const view = this.meshes.get(attachment.id) ?? new MeshView(attachment)
      if (!view.parent) this.add(view)
      this.meshes.set(attachment.id, view)
      view.attachment = attachment
      view.pose(poser)
    }
  }
}

function tinted(slots: readonly SkinnedSlot[], hex: string): SkinnedSlot[] {
  const [red, green, blue] = fromHex(hex)
  const dark = [red * GHOST_BLACK, green * GHOST_BLACK, blue * GHOST_BLACK] as const
  return slots.map(({ slot, attachment, vertices, color, frame, clip }) => ({
    ...{ attachment, vertices, frame, clip, dark },
    slot: { ...slot, blend: 'normal' },
    color: [red, green, blue, color[3]],
  }))
}

/** Onion skins, drawn behind the model. */
export class OnionLayer extends THREE.Group {
  private readonly views: GhostView[] = []

  constructor(private readonly textures: Textures) {
    super()
  }

  update(ghosts: readonly Ghost[], poseAt: (time: number) => Poser, hidden: ReadonlySet<Id>): void {
    for (const view of this.views.splice(ghosts.length)) view.dispose()
    ghosts.forEach((ghost, index) => {
      if (index === this.views.length) this.add((this.views[index] = new GhostView(this.textures)))
      const color = ONION_COLORS[ghost.isBefore ? 'before' : 'after']
      this.views[index].show(poseAt(ghost.time), hidden, color, ghost.opacity, index - ghosts.length)
    })
  }

  override dispose(): void {
    for (const view of this.views.splice(0)) view.dispose()
  }
}
