import { safeParse } from 'valibot'
import { groupBy } from '../../base/arrays.ts'
import { UserError } from '../../base/errors.ts'
import { foldName, safeFileName } from '../../base/paths.ts'
import { encodeSmallPng } from '../../image/encode-png.ts'
import { encodeWebp, WEBP_MAX_SIDE } from '../../image/encode-webp.ts'
import type { Pixels } from '../../image/pixels.ts'
import type { AtlasSettings } from '../../rig/atlas-settings.ts'
import { atlasSettingsSchema } from '../../rig/schema-atlas.ts'
import type { OutputFile } from '../files.ts'
import type { Version } from '../spine/version.ts'
import { fitsOnPage, largestPage, layOut, type LayoutSettings, type PageLayout } from './layout.ts'
import { paintPage, regionsOn } from './paint-page.ts'
import { cutPieces, type Picture, type Piece } from './pieces.ts'
import { pixiSheet, pixiSheetPath } from './pixi-sheet.ts'
import { safeRegionName } from './region-names.ts'
import { atlasText, type ListedPage } from './write-atlas.ts'

export interface PackOptions {
  /** The files' name, without a folder or an extension. */
  readonly stem: string
  readonly version: Version
  readonly settings: AtlasSettings
  /** `share` runs from 0 to 1. */
  readonly onProgress?: (share: number) => void
}

export interface PackedPage extends ListedPage {
  /** The skin or the folder that it serves; '' for a common page. */
  readonly group: string
  /** The image file. */
  readonly bytes: Uint8Array
  /** The share of the page that is in use, from 0 to 1. */
  readonly coverage: number
}

export interface PackedAtlas {
  readonly files: readonly OutputFile[]
  readonly pages: readonly PackedPage[]
  readonly warnings: readonly string[]
}

/** The atlas, its pages and, if wanted, their PixiJS sheets. The pictures' names must be unique and safe. */
export async function packAtlas(pictures: readonly Picture[], options: PackOptions): Promise<PackedAtlas> {
  const { stem, version, settings, onProgress } = options
  const layouts = layOutPictures(pictures, settings)
  const groups = layouts.map(({ placed }) => placed[0].box.group)
  const paths = pagePaths(groups, stem, settings.format)
  const pages: PackedPage[] = []
  for (const [index, layout] of layouts.entries()) {
    onProgress?.((index + 1) / (layouts.length + 1))
    const { width, height } = layout
    const bytes = await encodePage(paintPage(layout, settings), settings)
    const [path, group] = [paths[index], groups[index]]
    pages.push({ path, group, width, height, regions: regionsOn(layout), bytes, coverage: coverageOf(layout) })
  }
  const sheets = (settings.pixiSheet ? pages : []).map((page) => {
    const linked = pages.filter(({ group }) => group === page.group)
    return jsonFile(pixiSheetPath(page), pixiSheet(page, linked, settings.scale))
  })
  const atlas = { path: `${stem}.atlas`, bytes: new TextEncoder().encode(atlasText(pages, version, settings)) }
  onProgress?.(1)
  const files = [atlas, ...pages.map(({ path, bytes }) => ({ path, bytes })), ...sheets]
  return { files, pages, warnings: pages.length > 0 ? settingWarnings(settings, version) : [] }
}

/** The pages of the common group come first. Throws a `UserError` for an image that is too large. */
export function layOutPictures(pictures: readonly Picture[], settings: AtlasSettings): PageLayout<Piece>[] {
  const [issue] = safeParse(atlasSettingsSchema, settings).issues ?? [undefined]
  if (issue) throw new UserError(`The atlas setting "${String(issue.path?.[0].key)}" is not valid: ${issue.message}.`)
  const most = settings.format === 'webp' ? WEBP_MAX_SIDE : Infinity
  const limits = {
    ...settings,
    maxWidth: Math.min(settings.maxWidth, most),
    maxHeight: Math.min(settings.maxHeight, most),
  }
  const pieces = cutPieces(pictures, settings)
  const oversized = pieces.filter((piece) => !fitsOnPage(piece, limits))
  if (oversized.length > 0) throw tooLarge(oversized, limits)
  return [...groupBy(pieces, ({ group }) => group)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([, members]) => layOut(members, limits, members.length / pieces.length))
}

export function encodePage(
  page: Pixels,
  { format, quality }: Pick<AtlasSettings, 'format' | 'quality'>,
): Promise<Uint8Array> {
  return format === 'webp' ? encodeWebp(page, quality) : Promise.resolve(encodeSmallPng(page))
}

export function jsonFile(path: string, content: object): OutputFile {
  return { path, bytes: new TextEncoder().encode(JSON.stringify(content, null, 2) + '\n') }
}

function tooLarge(pieces: readonly Piece[], settings: LayoutSettings): UserError {
  const longSide = ({ width, height }: Piece): number => Math.max(width, height)
  const { uses, width, height } = pieces.reduce((a, b) => (longSide(b) > longSide(a) ? b : a))
  const [page, border] = [largestPage(settings), 2 * settings.padding]
  const problem = `The image "${uses[0].name}" is too large for a page: with its padding it needs ${width + border} × ${height + border} pixels, and a page has at most ${page.width} × ${page.height}.`
  const others = pieces.length > 1 ? ` In all, ${pieces.length} images do not fit.` : ''
  return new UserError(`${problem}${others} Raise the page size or lower the atlas's scale.`)
}

/** "hero.png", "hero_2.png", then "hero_pirate.png", "hero_pirate_2.png" for the group "pirate". */
function pagePaths(groups: readonly string[], stem: string, extension: string): string[] {
  const counts = new Map<string, number>()
  const owners = new Map<string, string>()
  return groups.map((group) => {
    const number = (counts.get(group) ?? 0) + 1
    counts.set(group, number)
    const parts = [
      safeRegionName(stem),
      ...(group === '' ? [] : [safeFileName(group)]),
      ...(number > 1 ? [number] : []),
    ]
    const path = `${parts.join('_')}.${extension}`
    const owner = owners.get(foldName(path))
    if (owner === '')
      throw new UserError(
        `A common page and the page of "${group}" would both be the file "${path}". Rename "${group}".`,
      )
    if (owner !== undefined)
      throw new UserError(
        `The pages of "${owner}" and "${group}" would both be the file "${path}". Rename one of the two.`,
      )
    owners.set(foldName(path), group)
    return path
  })
}

function coverageOf({ width, height, placed }: PageLayout<Piece>): number {
  const parts = placed.flatMap(({ box }) => box.cover ?? [box.inner])
  return parts.reduce((sum, part) => sum + part.width * part.height, 0) / (width * height)
}

function settingWarnings(settings: AtlasSettings, version: Version): string[] {
  const { premultiply, pixiSheet, format, quality, filter, powerOfTwo, nestMeshes } = settings
  const checks: readonly (readonly [boolean, string])[] = [
    [
      premultiply && version < 40,
      'A Spine 3.8 atlas cannot say that its pages are premultiplied. Tell the runtime so in your game.',
    ],
    [
      premultiply && pixiSheet,
      'PixiJS premultiplies pages as it loads them, which darkens the edges of pages that already are. Use straight alpha, or load the sheet with the alpha mode "premultiplied-alpha".',
    ],
    [
      premultiply && format === 'webp' && quality < 100,
      'Lossy WebP leaves colour in clear pixels, which glows on premultiplied pages. Use straight alpha or a quality of 100.',
    ],
    [
      filter === 'mipmap' && !powerOfTwo,
      'WebGL 1 and OpenGL ES 2 make mipmaps only for pages whose sides are powers of two.',
    ],
    [nestMeshes && pixiSheet, 'Meshes were not nested, because a PixiJS sprite shows the whole of its rectangle.'],
  ]
  return checks.flatMap(([applies, warning]) => (applies ? [warning] : []))
}
