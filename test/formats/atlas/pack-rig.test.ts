import { expect, it } from 'vitest'
import { packRigAtlas } from '../../../shared/formats/atlas/pack-rig.ts'
import { regionNames, spritePaths } from '../../../shared/formats/atlas/region-names.ts'
import { decodeImage, readPixels } from '../../../shared/image/image-file.ts'
import { DEFAULT_ATLAS_SETTINGS, type AtlasSettings } from '../../../shared/rig/atlas-settings.ts'
import {
  art,
  atlasRig,
  folderOf,
  meshOver,
  painted,
  pixelAt,
  REGION,
  skeletonOf,
  unpacked,
} from '../../support/atlas-rig.ts'
import { officialSkeleton, runtimeOf } from '../../support/spine-runtimes.ts'

const pack = (rig, settings: Partial<AtlasSettings> = {}, options = {}) =>
  packRigAtlas(rig, { stem: 'hero', version: 42, settings: { ...DEFAULT_ATLAS_SETTINGS, ...settings }, ...options })
const regionRig = (images) =>
  atlasRig({ default: Object.fromEntries(Object.keys(images).map((name) => [name, REGION])) }, images)
const textOf = ({ bytes }) => new TextDecoder().decode(bytes)
const regionIn = ({ pages }, name) => pages.flatMap((page) => page.regions).find((region) => region.name === name)

const IMAGES = { wide: art(1, 40, 9, 1), tall: art(2, 7, 44, 2), 'girl/hat': art(3, 20, 21), dot: art(4, 1, 1, 3) }
/** Too low for "tall" to stand upright. */
const LOW = { maxHeight: 32, maxWidth: 50 }

it.each([
  [42, {}],
  [38, LOW],
  [43, { ...LOW, format: 'webp' }],
  [40, { premultiply: true, powerOfTwo: true, padding: 0, stripWhitespace: false, rotate: false }],
] as const)('gives back every image, pixel for pixel, for version %i with %j', async (version, settings) => {
  const { files, warnings } = await pack(await regionRig(IMAGES), settings, { version })
  expect(warnings).toEqual([])
  for (const [name, pixels] of Object.entries(IMAGES)) expect(await unpacked(files, name)).toEqual(pixels)
})

it.each([
  ['4.3', 43, false],
  ['4.2', 42, true],
  ['4.1', 41, false],
  ['4.0', 40, true],
  ['4.0', 38, false],
  ['4.0', 38, true],
])(
  "leads runtime %s to a turned, stripped mesh's pixels (form %i, PixiJS: %s)",
  async (runtime, version, pixiSheet) => {
    const corners = [
      [3, 5],
      [8, 6],
      [7, 40],
    ]
    const skins = { default: { tall: meshOver(...corners.flatMap(([x, y]) => [(x + 0.5) / 15, (y + 0.5) / 56])) } }
    const { files, pages } = await pack(await atlasRig(skins, IMAGES), { ...LOW, pixiSheet }, { version })
    expect(pages[0].regions[0].quarterTurns).toBe(pixiSheet ? 3 : 1)

    const page = decodeImage('page', pages[0].bytes)
    const atlas = new (runtimeOf(runtime).TextureAtlas)(textOf(files[0]))
    atlas.pages[0].setTexture({ getImage: () => page, setFilters() {}, setWraps() {} })
    const mesh = officialSkeleton(runtime, skeletonOf(skins), [], atlas).data.defaultSkin.getAttachment(0, 'tall')
    const uvs = mesh.uvs ?? mesh.sequence.getUVs(0)
    corners.forEach(([x, y], at) => {
      const found = pixelAt(page, Math.floor(uvs[at * 2] * page.width), Math.floor(uvs[at * 2 + 1] * page.height))
      expect(found).toEqual(pixelAt(IMAGES.tall, x, y))
    })
  },
)

it('keeps the whitespace under a mesh or its linked mesh, and clear room where it reaches beyond its image', async () => {
  const linked = { type: 'linkedmesh', parent: 'dot' }
  const skins = { default: { dot: meshOver(-0.5, 0, 1, 0, 1, 1), tall: linked, wide: REGION } }
  const atlas = await pack(await atlasRig(skins, IMAGES), { rotate: false })
  expect(regionIn(atlas, 'tall').packed).toEqual({ width: 15, height: 56 })
  expect(regionIn(atlas, 'wide').packed).toEqual({ width: 40, height: 9 })
  const [{ x, y }, page] = [regionIn(atlas, 'tall'), decodeImage('page', atlas.pages[0].bytes)]
  expect(x).toBeGreaterThanOrEqual(8)
  for (let at = 0; at < 8 * 56; at++) expect(pixelAt(page, x - 1 - (at % 8), y + (at >> 3))[3]).toBe(0)
})

it('lays images in the corner that a mesh never shows, and leaves them behind when that atlas is packed again', async () => {
  const wedge = painted(96, 96, (x, y) => (x + y < 90 ? [x, y, 7, 255] : [0, 0, 0, 0]))
  const skins = { default: { wedge: meshOver(0, 0, 1, 0, 0, 1), hat: REGION } }
  const images = { wedge, hat: IMAGES['girl/hat'] }
  const nested = await pack(await atlasRig(skins, images), { nestMeshes: true })
  expect(nested.pages).toMatchObject([{ width: 100, height: 100 }])
  expect(await unpacked(nested.files, 'hat')).toEqual(images.hat)
  const withStrays = await unpacked(nested.files, 'wedge')
  expect(withStrays).not.toEqual(wedge)

  const again = await pack(await atlasRig(skins, { ...images, wedge: withStrays }), { pixiSheet: true })
  expect(await unpacked(again.files, 'wedge')).toEqual(wedge)
})

it('packs identical art once, whatever its whitespace, unless told not to', async () => {
  const images = { a: art(1, 9, 9), b: art(1, 9, 9), c: art(1, 9, 9, 2), other: art(2, 9, 9) }
  const places = ({ pages }) => new Set(pages[0].regions.map(({ x, y }) => `${x} ${y}`)).size
  const atlas = await pack(await regionRig(images))
  expect(places(atlas)).toBe(2)
  expect(await unpacked(atlas.files, 'c')).toEqual(images.c)
  expect(places(await pack(await regionRig(images), { shareDuplicates: false }))).toBe(4)
})

it('bleeds colour round straight art, and multiplies premultiplied art', async () => {
  const rig = await regionRig({ a: painted(2, 2, () => [200, 100, 50, 128]) })
  const row = async (settings) => {
    const page = await readPixels('page', (await pack(rig, settings)).pages[0].bytes)
    return [...pixelAt(page, 0, 2), ...pixelAt(page, 2, 2)]
  }
  expect(await row({})).toEqual([200, 100, 50, 0, 200, 100, 50, 128])
  expect(await row({ format: 'webp' })).toEqual([200, 100, 50, 0, 200, 100, 50, 128])
  expect(await row({ bleed: false })).toEqual([0, 0, 0, 0, 200, 100, 50, 128])
  expect(await row({ premultiply: true })).toEqual([0, 0, 0, 0, 100, 50, 25, 128])
  expect((await row({ format: 'webp', quality: 80 })).slice(4)).toEqual(
    [200, 100, 50, 128].map((value) => expect.closeTo(value, -1.3)),
  )
})

it('scales without aliasing or fringes, and without smoothing for the nearest filter', async () => {
  const rig = await regionRig({ a: painted(32, 32, (x) => (x % 2 ? [255, 0, 0, 255] : [0, 255, 0, 0])) })
  const half = await unpacked((await pack(rig, { scale: 0.5 })).files, 'a')
  expect([half.width, ...pixelAt(half, 8, 8)]).toEqual([16, 255, 0, 0, expect.closeTo(127.5, -0.1)])
  const double = await unpacked((await pack(rig, { scale: 2, filter: 'nearest' })).files, 'a')
  expect(double).toEqual(painted(64, 64, (x) => (x & 2 ? [255, 0, 0, 255] : [0, 0, 0, 0])))
})

it('gives each skin its pages, and lists what each needs', async () => {
  const skins = {
    default: {},
    girl: { 'girl/hat': REGION, dot: REGION },
    boy: { wide: REGION, dot: REGION },
    elf: { tall: REGION },
  }
  const { files, pages } = await pack(await atlasRig(skins, IMAGES), { pagesBySkin: true })
  expect(pages.map(({ path, regions }) => [path, ...regions.map(({ name }) => name)])).toEqual([
    ['hero.png', 'dot'],
    ['hero_boy.png', 'wide'],
    ['hero_elf.png', 'tall'],
    ['hero_girl.png', 'girl/hat'],
  ])
  expect(JSON.parse(textOf(files.find(({ path }) => path === 'hero.pages.json')!))).toEqual({
    common: ['hero.png'],
    skins: {
      default: [],
      girl: ['hero.png', 'hero_girl.png'],
      boy: ['hero.png', 'hero_boy.png'],
      elf: ['hero_elf.png'],
    },
  })
})

it("packs a look's images of any size, and the rig's own where it has none", async () => {
  const [rig, hat] = [await regionRig(IMAGES), art(9, 33, 12, 1)]
  const { files, warnings } = await pack(rig, {}, { look: folderOf({ 'Girl/HAT': hat, 'boy/wide': hat }) })
  expect(await unpacked(files, 'girl/hat')).toEqual(hat)
  expect(await unpacked(files, 'wide')).toEqual(IMAGES.wide)
  expect(warnings).toEqual([expect.stringContaining('lacks 3 images')])
  await expect(pack(rig, {}, { look: folderOf({ hat }) })).rejects.toThrow("none of the rig's images")
})

it('names what is missing, too large, or would be one file', async () => {
  const { files, warnings } = await pack(await atlasRig({ default: { gone: REGION } }, {}))
  expect(warnings).toEqual([expect.stringContaining('"gone"')])
  expect([...(await unpacked(files, 'gone')).data]).toEqual([0, 0, 0, 0])
  const rig = await regionRig(IMAGES)
  await expect(pack(rig, { ...LOW, rotate: false })).rejects.toThrow(/"tall" is too large.*11 × 48.*50 × 32/)
  await expect(pack(rig, { padding: -1 })).rejects.toThrow('"padding"')
  const twins = await atlasRig({ default: {}, 'a/b': { dot: REGION }, A_b: { wide: REGION } }, IMAGES)
  await expect(pack(twins, { pagesBySkin: true })).rejects.toThrow('"A_b" and "a/b" would both be the file')
})

it('keeps names, numbers sequences, and renames only what clashes or an atlas cannot hold', async () => {
  const sequence = { ...REGION, sequence: { count: 2, start: 9, digits: 2 } }
  const images = Object.fromEntries(['a', 'b', 'c', 'd', 'run09', 'run10'].map((name, at) => [name, art(at, 2, 2)]))
  const loaded = await atlasRig({ default: { a: REGION, b: REGION, c: REGION, d: REGION, run: sequence } }, images)
  const paths = [' x:y ', 'x_y', 'x_y-2', 'run10', 'run']
  const rig = {
    ...loaded,
    attachments: loaded.attachments.map((part, at) => ({ ...part, sprite: { ...part.sprite, path: paths[at] } })),
  }
  expect([...spritePaths(rig).values()].sort()).toEqual(['run-2-', 'run10', 'x_y', 'x_y-2', 'x_y-3'])
  const names = rig.images.map(({ id }) => regionNames(rig).get(id)!)
  expect(names).toEqual(['x_y-3', 'x_y', 'x_y-2', 'run10', 'run-2-09', 'run-2-10'])
  const { files } = await pack(rig)
  for (const [at, pixels] of Object.values(images).entries()) expect(await unpacked(files, names[at])).toEqual(pixels)
})
