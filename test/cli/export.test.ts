import { readdir, readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { loadRig, saveRig } from '../../electron/library/index.ts'
import { encodePng } from '../../shared/image/image-file.ts'
import type { ExportPreset } from '../../shared/rig/export-preset.ts'
import { namesOf } from '../../shared/rig/queries.ts'
import { armRig, firstMesh } from '../support/arm-rig.ts'
import { sinew as run } from '../support/command-line.ts'
import { testFolder } from '../support/test-folder.ts'
import { wardrobeRig } from '../support/wardrobe-rig.ts'

const hero = await wardrobeRig()

/** A folder with "art/hero.sinew" in it. In a command, "@" stands for that folder. */
async function setUp(exportPresets?: ExportPreset[], texts = {}) {
  const folder = await testFolder(texts)
  const at = (name: string) => join(folder, name)
  await saveRig({ ...hero, exportPresets }, at('art/hero.sinew'))
  async function sinew(command: string) {
    const { code, out, err } = await run(...command.split(' ').map((word) => word.replace('@', `${folder}/`)))
    return { code, out, err }
  }
  return { at, sinew, list: async (name: string) => (await readdir(at(name))).sort() }
}

it('writes one skin as Spine data that opens again with only its images', async () => {
  const { at, sinew } = await setUp()
  const result = await sinew('convert @art/hero.sinew -o @game/hero.skel --spine 4.2 --skin blue --pma')
  expect(result).toEqual({ code: 0, out: expect.stringMatching(/hero\.skel: .* poses/), err: '' })
  expect(await readFile(at('game/hero.atlas'), 'utf8')).toMatch(/pma: ?true/)
  const rig = await loadRig(at('game/hero.skel'))
  expect([namesOf(rig.skins), namesOf(rig.images)]).toEqual([
    ['default', 'blue'],
    ['face', 'blue-coat'],
  ])
})

it('names a set for each skin by a pattern, since no file has the name of the output', async () => {
  const { sinew } = await setUp()
  expect((await sinew('convert @art/hero.sinew -o @a.json --each-skin --skip-atlas')).out).toContain('a-*.json: ')
})

it('packs another look, and opens one of several skeletons by its key', async () => {
  const { at, sinew, list } = await setUp([], { 'winter/notes.txt': '' })
  await writeFile(
    at('winter/face.png'),
    encodePng({ width: 16, height: 16, data: new Uint8Array(1024).fill(255) }).bytes,
  )
  expect((await sinew('convert @art/hero.sinew -o @a.json --look @winter')).code).toBe(0)
  expect((await loadRig(at('a.json'))).images[0]).toMatchObject({ name: 'face', width: 16 })
  expect(await sinew('convert @art/hero.sinew -o @a.json --look @summer')).toMatchObject({
    code: 1,
    err: expect.stringContaining('no such folder'),
  })
  await sinew('convert @art/hero.sinew -o @all.json --skin red --with other=@art/hero.sinew')
  expect(await list('')).toEqual(expect.arrayContaining(['all.atlas', 'all-other.atlas']))
  expect(JSON.parse((await sinew('info @all.json --skeleton other --json')).out).skins).toHaveLength(5)
})

it('does not put a page in the place of the art that the rig was made from', async () => {
  const { at, sinew, list } = await setUp()
  await writeFile(at('art/leaf.png'), hero.images[0].bytes)
  const result = await sinew('convert @art/leaf.png -o @art/leaf.json')
  expect(result).toMatchObject({ code: 1, err: expect.stringContaining('a page would replace it') })
  expect(await list('art')).toEqual(['hero.sinew', 'leaf.png'])
  for (let round = 0; round < 2; round++) expect((await sinew('convert @art/leaf.png -o @game/leaf.json')).code).toBe(0)
})

it('fails on a tolerance and leaves the earlier file alone', async () => {
  const { at, sinew } = await setUp([], { 'arm.glb': 'old' })
  const [rig, mesh] = [armRig(), firstMesh(armRig())]
  await saveRig(
    { ...rig, attachments: [{ ...mesh, binding: { ...mesh.binding, skinning: 'dualQuaternion' } }] },
    at('arm.sinew'),
  )
  expect(await sinew('convert @arm.sinew -o @arm.glb --tolerance 0.001')).toEqual({
    code: 1,
    out: expect.stringMatching(/on "sleeve" at frame \d+ of "bend"/),
    err: expect.stringContaining('more than the tolerance of 0.001'),
  })
  expect(await readFile(at('arm.glb'), 'utf8')).toBe('old')
  expect((await sinew('convert @arm.sinew -o @arm.glb --tolerance 5')).code).toBe(0)
})

const PRESETS = [
  { name: 'Text', output: '../game/hero.json' },
  { name: 'Binary', output: '../game/hero.skel' },
  { name: 'Blue', output: './blue.json', skins: [hero.skins[3].id], skipAtlas: true },
]

it('runs the saved presets, or those named, from the folder of the project', async () => {
  const { sinew, list } = await setUp(PRESETS)
  expect((await sinew('export @art/hero.sinew --list')).out).toContain('Binary\t../game/hero.skel\n')
  expect((await sinew('export @art/hero.sinew --preset Blue')).code).toBe(0)
  expect([await list(''), await list('art')]).toEqual([['art'], ['blue.json', 'hero.sinew']])
  expect((await sinew('export @art/hero.sinew')).out.trim().split('\n')).toHaveLength(3)
  expect(await list('game')).toEqual(['hero.atlas', 'hero.json', 'hero.png', 'hero.skel'])
  expect(await sinew('export @art/hero.sinew --preset Red')).toMatchObject({
    code: 2,
    err: expect.stringContaining('"Text"'),
  })
})

it.each([
  [[], 'no export presets'],
  [[PRESETS[0], { ...PRESETS[1], skins: [] }], 'The presets "Text" and "Binary" both write it'],
  [[PRESETS[0], { ...PRESETS[2], skins: ['gone'] }], 'have been deleted'],
  [[PRESETS[0], { name: 'Old', output: 'a.skel', spine: '3.8' }], 'binary'],
])('writes nothing when a preset cannot run (%#)', async (presets, message) => {
  const { sinew, list } = await setUp(presets)
  expect(await sinew('export @art/hero.sinew')).toMatchObject({ code: 1, err: expect.stringContaining(message) })
  expect(await list('')).toEqual(['art'])
})
