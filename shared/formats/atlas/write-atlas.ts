import type { Size } from '../../image/pixels.ts'
import type { AtlasSettings } from '../../rig/atlas-settings.ts'
import type { Version } from '../spine/version.ts'
import type { PackedRegion } from './paint-page.ts'

export interface ListedPage extends Size {
  /** Of the image, which lies beside the atlas. */
  readonly path: string
  readonly regions: readonly PackedRegion[]
}

const FILTERS: Readonly<Record<AtlasSettings['filter'], string>> = {
  linear: 'Linear,Linear',
  nearest: 'Nearest,Nearest',
  mipmap: 'MipMapLinearLinear,Linear',
}

/** The text of an .atlas file, in the form that this version's runtimes read. */
export function atlasText(pages: readonly ListedPage[], version: Version, settings: AtlasSettings): string {
  const blocks = pages.map((page) => (version < 40 ? oldLines : newLines)(page, settings).join('\n') + '\n')
  return (version < 40 ? '\n' : '') + blocks.join('\n')
}

function strippedBelow({ original, packed, top }: PackedRegion): number {
  return original.height - packed.height - top
}

function newLines({ path, width, height, regions }: ListedPage, settings: AtlasSettings): string[] {
  const lines = [path, `size:${width},${height}`, `filter:${FILTERS[settings.filter]}`]
  if (settings.premultiply) lines.push('pma:true')
  if (settings.scale !== 1) lines.push(`scale:${settings.scale}`)
  for (const region of regions) {
    const { name, x, y, packed, original, left, quarterTurns } = region
    lines.push(name, `bounds:${x},${y},${packed.width},${packed.height}`)
    if (packed.width !== original.width || packed.height !== original.height) {
      lines.push(`offsets:${left},${strippedBelow(region)},${original.width},${original.height}`)
    }
    if (quarterTurns !== 0) lines.push(`rotate:${quarterTurns * 90}`)
  }
  return lines
}

/** These readers need every field, in this order. */
function oldLines({ path, width, height, regions }: ListedPage, { filter }: AtlasSettings): string[] {
  return [
    path,
    `size: ${width},${height}`,
    'format: RGBA8888',
    `filter: ${FILTERS[filter]}`,
    'repeat: none',
    ...regions.flatMap((region) => [
      region.name,
      `  rotate: ${{ 0: 'false', 1: 'true', 3: '270' }[region.quarterTurns]}`,
      `  xy: ${region.x}, ${region.y}`,
      `  size: ${region.packed.width}, ${region.packed.height}`,
      `  orig: ${region.original.width}, ${region.original.height}`,
      `  offset: ${region.left}, ${strippedBelow(region)}`,
      '  index: -1',
    ]),
  ]
}
