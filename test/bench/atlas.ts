import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { openFolder } from '../../electron/files/folder-source.ts'
import { groupBy } from '../../shared/base/arrays.ts'
import { AtlasImages } from '../../shared/formats/atlas/atlas-images.ts'
import { packAtlas, type PackedAtlas } from '../../shared/formats/atlas/pack-atlas.ts'
import { packRigAtlas } from '../../shared/formats/atlas/pack-rig.ts'
import { parseAtlas } from '../../shared/formats/atlas/parse-atlas.ts'
import type { Picture } from '../../shared/formats/atlas/pieces.ts'
import type { InputFile } from '../../shared/formats/files.ts'
import { readRig } from '../../shared/formats/index.ts'
import { decodeImage } from '../../shared/image/image-file.ts'
import { unionOf } from '../../shared/image/raster.ts'
import { DEFAULT_ATLAS_SETTINGS } from '../../shared/rig/atlas-settings.ts'

const CORPUS = fileURLToPath(new URL('../../../shared/corpus/spine', import.meta.url))
const OPTIONS = { stem: 'bench', version: 42, settings: DEFAULT_ATLAS_SETTINGS } as const

function fileAt(path: string): InputFile {
  return { name: basename(path), bytes: readFileSync(path), neighbours: openFolder(dirname(path)) }
}

/** Summed over the pages: the area of the rectangle round a page's regions. */
function boundingArea(atlas: Uint8Array): number {
  const pages = groupBy(parseAtlas('atlas', atlas).values(), ({ page }) => page)
  return [...pages.values()].reduce((sum, regions) => {
    const { width, height } = regions
      .map(({ x, y, packed, quarterTurns }) => {
        const size = quarterTurns % 2 === 0 ? packed : { width: packed.height, height: packed.width }
        return { left: x, top: y, ...size }
      })
      .reduce(unionOf)
    return sum + width * height
  }, 0)
}

async function looseImages(atlas: InputFile): Promise<Picture[]> {
  const images = new AtlasImages(atlas)
  const pictures: Picture[] = []
  for (const name of parseAtlas(atlas.name, atlas.bytes).keys()) {
    const pixels = decodeImage(name, (await images.image(name))!.bytes)
    pictures.push({ name, pixels, group: '', meshes: [], isShownWhole: true, mayHoldStrays: false })
  }
  return pictures
}

export async function run() {
  if (!existsSync(CORPUS)) return console.log('  Skipped: it needs the rigs in ../shared/corpus/spine.')
  const paths = readdirSync(CORPUS, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.atlas'))
  console.log("  Bounding area as a share of that in Spine's atlas (target: at most 100%)")
  console.log(`  ${''.padEnd(48)}    Spine  folder     rig  nested  CPU for the rig`)
  let misses = 0
  for (const path of paths.sort()) {
    const atlas = fileAt(join(CORPUS, path))
    const theirs = boundingArea(atlas.bytes)
    const shareOf = ({ files }: PackedAtlas): string => {
      const ours = boundingArea(files[0].bytes)
      if (ours > theirs) misses++
      return `${((100 * ours) / theirs).toFixed(1)}%`.padStart(8)
    }
    let line =
      path.padEnd(48) + String(theirs).padStart(9) + shareOf(await packAtlas(await looseImages(atlas), OPTIONS))

    const folder = dirname(join(CORPUS, path))
    const skeleton = readdirSync(folder)
      .filter((name) => name.endsWith('.json'))
      .sort()
      .at(-1)!
    const { rig } = await readRig(fileAt(join(folder, skeleton)), { atlas })
    // An atlas of rendered frames has no skeleton.
    if (rig.images.length > 0) {
      const before = process.cpuUsage()
      const packed = await packRigAtlas(rig, OPTIONS)
      const { user, system } = process.cpuUsage(before)
      const nested = await packRigAtlas(rig, { ...OPTIONS, settings: { ...OPTIONS.settings, nestMeshes: true } })
      line += `${shareOf(packed)}${shareOf(nested)}  ${((user + system) / 1000).toFixed(0)} ms`
    }
    console.log(`  ${line}`)
  }
  console.log(`  Larger than Spine's: ${misses}`)
}
