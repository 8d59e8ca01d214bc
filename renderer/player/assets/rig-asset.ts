import type * as THREE from 'three'
import { range } from '../../../shared/base/arrays.ts'
import { UserError } from '../../../shared/base/errors.ts'
import { scaleRig } from '../../../shared/edit/scale-rig.ts'
import type { Playable, Region } from '../../../shared/formats/runtime/playable.ts'
import type { SkinnedSlot } from '../../../shared/pose/poser.ts'
import type { Attachment } from '../../../shared/rig/attachment.ts'
import type { Image } from '../../../shared/rig/material.ts'
import { byId, byName } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { shapeOf, spriteOf } from '../../../shared/rig/shapes.ts'
import type { Art, ArtSource } from '../../scene/sprite-buffer.ts'
import type { Sampling, TextureSource } from '../../scene/textures.ts'
import { Files, idOf, type AssetLoader, type RawData } from './files.ts'
import { Holder } from './holder.ts'
import { decodePage, type PageImage } from './page-image.ts'
import { readPlayable } from './read-playable.ts'
import { cropOf, uvsOnPage } from './region-art.ts'

export interface RigSource {
  /** A .rig file, or a Spine skeleton in JSON or binary. */
  readonly skeletonPath: string
  readonly atlasPath?: string
  readonly rawData?: RawData
  readonly jsonSkeletonKey?: string
  /** Multiplies every length in the rig. */
  readonly scale?: number
  /** In place of `assets.loader`. */
  readonly assetLoader?: AssetLoader
}

type Frame = Pick<SkinnedSlot, 'attachment' | 'frame'>

/** A rig with the pages that have been asked for. Files, rigs and textures are shared with all who name the same. */
export class RigAsset implements ArtSource, TextureSource {
  /** Grows whenever a page arrives. */
  version = 0
  private readonly images: (PageImage | undefined)[] = []
  private readonly art = new Map<Attachment, (Art | undefined)[]>()

  private constructor(
    private readonly playable: Playable,
    private readonly files: Files,
    /** The file that names the pages. */
    private readonly pagesOwner: string,
  ) {}

  /** Loads no pages yet. */
  static async open(source: RigSource, holder: Holder = new Holder()): Promise<RigAsset> {
    const { skeletonPath, atlasPath, jsonSkeletonKey, scale = 1 } = source
    const files = new Files(holder, source.rawData, source.assetLoader)
    try {
      const [skeleton, atlas] = await Promise.all([
        files.read(skeletonPath),
        atlasPath ? files.read(atlasPath) : undefined,
      ])
      const key = JSON.stringify([idOf(skeleton), atlas && idOf(atlas), jsonSkeletonKey])
      const read = await holder.hold(key, () => readPlayable(skeleton, atlas, jsonSkeletonKey))
      const scaled = await holder.hold(`${key} ${scale}`, () => ({ ...read, rig: scaleRig(read.rig, scale) }))
      return new RigAsset(scaled, files, atlasPath || skeletonPath)
    } catch (error) {
      holder.release()
      throw error
    }
  }

  get rig(): Rig {
    return this.playable.rig
  }

  /** The skins to wear until told otherwise: those that a .rig was exported in. */
  get wornSkins(): string[] {
    return (this.rig.wornSkins ?? []).map((id) => byId(this.rig.skins, id).name)
  }

  get allPages(): number[] {
    return range(this.playable.pages.length)
  }

  /** The pages that these skins and the default skin need. */
  pagesFor(skins: readonly string[]): number[] {
    const { rig, skinPages } = this.playable
    const worn = [rig.skins[0], ...skins.map((name) => byName(rig.skins, name, 'skin'))]
    return [...new Set(worn.flatMap(({ id }) => skinPages.get(id) ?? []))]
  }

  hasPages(indices: readonly number[]): boolean {
    return indices.every((index) => this.images[index])
  }

  async loadPages(indices: readonly number[]): Promise<void> {
    const { pages } = this.playable
    const unknown = indices.find((index) => !pages[index])
    if (unknown !== undefined) {
      throw new UserError(`There is no page ${unknown}. They are numbered from 0, and there are ${pages.length}.`)
    }
    await Promise.all(indices.map((index) => this.loadPage(index)))
  }

  artOf(drawn: SkinnedSlot): Art | undefined {
    const { attachment, frame } = drawn
    let frames = this.art.get(attachment)
    if (!frames) this.art.set(attachment, (frames = []))
    return (frames[frame] ??= this.makeArt(drawn))
  }

  /** As `Art.crop`, whether or not the page is loaded. */
  cropOf(drawn: Frame): readonly number[] | null {
    const region = drawn.attachment.kind === 'region' ? this.regionOf(drawn) : undefined
    return region ? cropOf(region) : null
  }

  get(image: Image, sampling: Sampling): THREE.Texture | null {
    return this.images[this.playable.regions.get(image.id)?.page ?? -1]?.texture(sampling) ?? null
  }

  /** Frees whatever no other rig uses. */
  dispose(): void {
    this.images.length = 0
    this.art.clear()
    this.files.holder.release()
  }

  private async loadPage(index: number): Promise<void> {
    if (this.images[index]) return
    const { files, rig } = this
    const page = this.playable.pages[index]
    const { name, bytes } = page
    const file = bytes ? { name, bytes } : await files.readBeside(this.pagesOwner, name)
    const key = JSON.stringify([idOf(file.bytes), rig.space, page.isPremultiplied, page.pixelated, page.mipmaps])
    const decode = (): Promise<PageImage> => decodePage(file, page, rig.space)
    this.images[index] = await files.holder.hold(key, decode, (image) => image.dispose())
    this.version++
  }

  private regionOf({ attachment, frame }: Frame): Region | undefined {
    return this.playable.regions.get(spriteOf(attachment)?.images[frame] ?? '')
  }

  private makeArt(drawn: SkinnedSlot): Art | undefined {
    const region = this.regionOf(drawn)
    const image = region && this.images[region.page]
    const surface = image && shapeOf(this.rig, drawn.attachment)?.surface
    if (!region || !image || !surface?.uvs) return undefined
    const { wedgeVertices, triangles } = surface
    const crop = this.cropOf(drawn)
    const uvs = uvsOnPage(surface.uvs, region, this.playable.pages[region.page].size ?? image.bitmap, crop !== null)
    return { texture: image.spriteTexture, wedgeVertices, triangles, uvs, crop }
  }
}
