import * as THREE from 'three'
import type { Poser, SkinnedSlot } from '../../../../shared/pose/poser.ts'
import type { Id } from '../../../../shared/rig/id.ts'
import type { Image } from '../../../../shared/rig/material.ts'
import { MeshView } from '../../../scene/mesh-view.ts'
import { SpriteBatch } from '../../../scene/sprite-batch.ts'
import type { Textures } from '../../../scene/textures.ts'
import type { Ghost } from '../../state/onion.ts'
import { fromHex } from '../colors.ts'

export const ONION_COLORS = { before: '#ff6b5e', after: '#4fd6a0' } as const

/** How bright black art is in a ghost, so that its drawing still shows. */
const GHOST_BLACK = 0.45

/** One faint copy of the rig, in one colour. */
class GhostView extends THREE.Group {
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

  show(poser: Poser, slots: readonly SkinnedSlot[], { isBefore, opacity }: Ghost, order: number): void {
    const color = ONION_COLORS[isBefore ? 'before' : 'after']
    const isFlat = poser.rig.space === '2d'
    if (this.images !== poser.rig.images) this.sprites.materials.clear()
    this.images = poser.rig.images
    Object.assign(this.sprites, { visible: isFlat, opacity, renderOrder: order })
    if (isFlat) this.sprites.show(poser.rig, tinted(slots, color))
    this.material.color.set(color)
    this.material.opacity = opacity
    this.showMeshes(poser, isFlat ? [] : slots)
    for (const view of this.meshes.values()) view.renderOrder = order
  }

  override dispose(): void {
    for (const view of this.meshes.values()) view.geometry.dispose()
    this.sprites.dispose()
    this.material.dispose()
    this.removeFromParent()
  }

  private showMeshes(poser: Poser, slots: readonly SkinnedSlot[]): void {
    const shown = new Map(slots.map(({ attachment }) => [attachment.id, attachment]))
    for (const [id, view] of this.meshes) {
      const mesh = shown.get(id)
      if (mesh?.kind === 'mesh' && view.fits(mesh)) continue
      view.removeFromParent().geometry.dispose()
      this.meshes.delete(id)
    }
    for (const { attachment, vertices } of slots) {
      if (attachment.kind !== 'mesh') continue
      const view = this.meshes.get(attachment.id) ?? new MeshView(attachment)
      if (!view.parent) this.add(view)
      this.meshes.set(attachment.id, view)
      view.material = this.material
      view.pose(poser, vertices)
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
      const poser = poseAt(ghost.time)
      const slots = poser.skin().filter(({ attachment }) => !hidden.has(attachment.id))
      this.views[index].show(poser, slots, ghost, index - ghosts.length)
    })
  }

  override dispose(): void {
    for (const view of this.views.splice(0)) view.dispose()
  }
}
