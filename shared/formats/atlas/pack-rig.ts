import type { Rig } from '../../rig/rig.ts'
import type { Skin } from '../../rig/slot.ts'
import type { FileSource } from '../files.ts'
import { jsonFile, packAtlas, type PackedAtlas, type PackedPage, type PackOptions } from './pack-atlas.ts'
import { rigPictures, wantedRegions } from './rig-pictures.ts'

export interface RigPackOptions extends PackOptions {
  /** A folder of images that replace those of the same names. */
  readonly look?: FileSource
}

/** Which pages to load. */
export interface PageManifest {
  /** The pages that belong to no one skin. */
  readonly common: readonly string[]
  /** By name, every page that the skin needs when it is worn over the default one. */
  readonly skins: Readonly<Record<string, readonly string[]>>
}

/** The share of the time that goes on decoding the images. */
const READING = 0.3

/** The atlas for a skeleton that is written from this same rig. Like its writer, it ignores the export flags. */
export async function packRigAtlas(rig: Rig, options: RigPackOptions): Promise<PackedAtlas> {
  const { stem, settings, look, onProgress } = options
  const { pagesBySkin } = settings
  const art = await rigPictures(rig, { pagesBySkin, look, onProgress: (share) => onProgress?.(share * READING) })
  const { files, pages, warnings } = await packAtlas(art.pictures, {
    ...options,
    onProgress: (share) => onProgress?.(READING + share * (1 - READING)),
  })
  return {
    files: pagesBySkin ? [...files, jsonFile(`${stem}.pages.json`, pageManifest(rig, pages))] : files,
    pages,
    warnings: [...art.warnings, ...warnings],
  }
}

export function pageManifest(rig: Rig, pages: readonly PackedPage[]): PageManifest {
  const users = new Map(wantedRegions(rig).map(({ name, skins }) => [name, skins]))
  const pagesOf = (skin: Skin): string[] =>
    pages
      .filter(({ regions }) =>
        regions.some(({ name }) => [rig.skins[0], skin].some((worn) => users.get(name)?.has(worn))),
      )
      .map(({ path }) => path)
  return {
    common: pages.filter(({ group }) => group === '').map(({ path }) => path),
    skins: Object.fromEntries(rig.skins.map((skin) => [skin.name, pagesOf(skin)])),
  }
}
