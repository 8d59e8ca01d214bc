import { stemOf } from '../../base/paths.ts'
import type { PackedRegion } from './paint-page.ts'
import type { ListedPage } from './write-atlas.ts'

export function pixiSheetPath(page: ListedPage): string {
  return `${stemOf(page.path)}.pixi.json`
}

/** A PixiJS spritesheet for one page. Loading it also loads the sheets of the `linked` pages. */
export function pixiSheet(page: ListedPage, linked: readonly ListedPage[], scale: number): object {
  const others = linked.filter((other) => other !== page).map(pixiSheetPath)
  return {
    frames: Object.fromEntries(page.regions.map((region) => [region.name, frameOf(region)])),
    meta: {
      app: 'Sinew',
      image: page.path,
      format: 'RGBA8888',
      size: { w: page.width, h: page.height },
      scale,
      ...(others.length > 0 && { related_multi_packs: others }),
    },
  }
}

function frameOf({ x, y, packed, original, left, top, quarterTurns }: PackedRegion): object {
  if (quarterTurns === 1) throw new RangeError('A PixiJS sheet cannot hold a region that is turned counter-clockwise.')
  const size = { w: packed.width, h: packed.height }
  return {
    frame: { x, y, ...size },
    rotated: quarterTurns === 3,
    trimmed: packed.width !== original.width || packed.height !== original.height,
    spriteSourceSize: { x: left, y: top, ...size },
    sourceSize: { w: original.width, h: original.height },
  }
}
