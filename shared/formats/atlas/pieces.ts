import { groupBy, sameNumbers } from '../../base/arrays.ts'
import { UserError } from '../../base/errors.ts'
import { LIMITS } from '../../base/limits.ts'
import { blackenClearPixels } from '../../image/alpha.ts'
import type { Pixels, Size } from '../../image/pixels.ts'
import { isSameRect, paintedRect, reframed, unionOf, type Rect } from '../../image/raster.ts'
import { resample } from '../../image/resample.ts'
import type { AtlasSettings } from '../../rig/atlas-settings.ts'
import type { Box } from './fill-page.ts'
import { meshMask, meshRect, stepsOver, withoutStrays, type UvMesh } from './mesh-cover.ts'

/** An image to pack, and how it is shown. */
export interface Picture {
  /** Of its region. */
  readonly name: string
  readonly pixels: Pixels
  /** Pictures share pages only within a group. '' is the common one. */
  readonly group: string
  readonly meshes: readonly UvMesh[]
  /** False when only `meshes` show it. */
  readonly isShownWhole: boolean
  /** It may have been cut from an atlas of polygons, with parts of its neighbours. */
  readonly mayHoldStrays: boolean
}

/** A region that a piece serves. */
export interface PieceUse {
  readonly name: string
  /** After scaling and before stripping. */
  readonly original: Size
  /** How much was stripped at the left and at the top. */
  readonly left: number
  readonly top: number
}

/** Pixels that go on a page once. As a box it is larger than they are where a mesh reaches beyond its image. */
export interface Piece extends Box {
  readonly pixels: Pixels
  /** Where the pixels lie in the box. */
  readonly inner: Rect
  readonly group: string
  readonly uses: readonly PieceUse[]
}

const ONE_PIXEL: Rect = { left: 0, top: 0, width: 1, height: 1 }

/** Scales and strips the pictures, and makes one piece of those that are alike. */
export function cutPieces(pictures: readonly Picture[], settings: AtlasSettings): Piece[] {
  if (!settings.shareDuplicates) return pictures.map((picture) => cutPiece([picture], settings))
  // Compared before cutting, since different meshes cut one image differently, and again without the whitespace.
  const pieces = setsOfTwins(pictures, ({ group }) => group).map((twins) => cutPiece(twins, settings))
  const shapeOf = ({ group, width, height, inner, cover }: Piece): string =>
    JSON.stringify([group, width, height, inner, cover])
  return setsOfTwins(pieces, shapeOf).map((twins) => ({
    ...twins[0],
    mayTurn: twins.some(({ mayTurn }) => mayTurn === 0) ? 0 : twins[0].mayTurn,
    uses: twins.flatMap(({ uses }) => uses),
  }))
}

function cutPiece(twins: readonly Picture[], settings: AtlasSettings): Piece {
  const { padding, pixiSheet } = settings
  const meshes = [...new Set(twins.flatMap((picture) => picture.meshes))]
  const isShownWhole = twins.some((picture) => picture.isShownWhole)
  let { pixels } = twins[0]
  if (!isShownWhole && twins.every((picture) => picture.mayHoldStrays)) {
    pixels = withoutStrays(pixels, meshMask(meshes, pixels))
  }
  pixels = resample(pixels, scaledSize(twins[0], settings.scale), settings.filter !== 'nearest')

  const original = { width: pixels.width, height: pixels.height }
  const frame = { left: 0, top: 0, ...original }
  const raster = { ...pixels, left: 0, top: 0 }
  const read = meshRect(meshes, frame)
  const needsAllPaint = isShownWhole || pixiSheet
  const needed = [read && overlapOf(read, frame), needsAllPaint ? paintedRect(raster) : undefined].filter(
    (rect) => rect !== undefined,
  )
  const kept = settings.stripWhitespace ? needed.reduce(unionOf, needed.at(0) ?? ONE_PIXEL) : frame
  const cut = { width: kept.width, height: kept.height, data: new Uint8Array(reframed(raster, kept).data) }
  if (settings.bleed || settings.premultiply) blackenClearPixels(cut)

  // Runtimes do not clamp a mesh's UVs, so all that it reads must be clear of other art. The padding is.
  const room = read ? unionOf(kept, overhang(read, kept, Math.max(1, padding))) : kept
  const mayNest = settings.nestMeshes && !needsAllPaint && isSameRect(room, kept)
  return {
    width: room.width,
    height: room.height,
    // PixiJS knows only clockwise turns. Spine's meshes can follow those, but its plain images cannot.
    mayTurn: !settings.rotate ? 0 : !pixiSheet ? 1 : isShownWhole ? 0 : 3,
    cover: mayNest ? stepsOver(meshMask(meshes, frame), frame.width, kept) : undefined,
    pixels: cut,
    inner: { left: kept.left - room.left, top: kept.top - room.top, width: kept.width, height: kept.height },
    group: twins[0].group,
    uses: twins.map(({ name }) => ({ name, original, left: kept.left, top: kept.top })),
  }
}

function scaledSize({ name, pixels }: Picture, scale: number): Size {
  const [width, height] = [pixels.width, pixels.height].map((side) => Math.max(1, Math.round(side * scale)))
  if (Math.max(width, height) <= LIMITS.imageSide) return { width, height }
  throw new UserError(
    `At this scale the image "${name}" would be ${width} × ${height} pixels, which no page can hold. Lower the scale.`,
  )
}

function overlapOf(a: Rect, b: Rect): Rect | undefined {
  const [left, top] = [Math.max(a.left, b.left), Math.max(a.top, b.top)]
  const width = Math.min(a.left + a.width, b.left + b.width) - left
  const height = Math.min(a.top + a.height, b.top + b.height) - top
  return width > 0 && height > 0 ? { left, top, width, height } : undefined
}

/** Round both rectangles, less `allowance` on each side. */
function overhang(read: Rect, kept: Rect, allowance: number): Rect {
  const { left, top, width, height } = unionOf(read, kept)
  const [inX, inY] = [Math.min(allowance, kept.left - left), Math.min(allowance, kept.top - top)]
  return { left: left + inX, top: top + inY, width: width - inX - allowance, height: height - inY - allowance }
}

/** Sorts items into sets that have the same key and the same pixels. */
function setsOfTwins<T extends { readonly pixels: Pixels }>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const alike = groupBy(items, (item) => `${item.pixels.width} ${item.pixels.height} ${keyOf(item)}`)
  return [...alike.values()]
    .flatMap((same) => (same.length === 1 ? [same] : [...groupBy(same, ({ pixels }) => hashOf(pixels.data)).values()]))
    .flatMap((candidates) => {
      const sets: T[][] = []
      for (const item of candidates) {
        const set = sets.find(([first]) => sameNumbers(first.pixels.data, item.pixels.data))
        if (set) set.push(item)
        else sets.push([item])
      }
      return sets
    })
}

function hashOf(data: Uint8Array): number {
  let hash = 0
  for (let at = 0; at < data.length; at++) hash = Math.imul(hash ^ data[at], 16777619)
  return hash
}
