import { expect, it } from 'vitest'
import { exportRig, previewPages } from '../../../shared/formats/export/export-rig.ts'
import { describeProof } from '../../../shared/formats/export/proof-report.ts'
import { prove } from '../../../shared/formats/export/proof.ts'
import { spineMeasure } from '../../../shared/formats/export/spine-difference.ts'
import { spritePaths } from '../../../shared/formats/atlas/region-names.ts'
import { linearKeys } from '../../../shared/rig/keys.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { armRig } from '../../support/arm-rig.ts'
import { unflagged, wardrobeRig } from '../../support/wardrobe-rig.ts'

const hero = await wardrobeRig()
const pathsOf = ({ files }) => files.map(({ path }) => path)

it.each([
  ['hero.json', '4.3'],
  ['hero.json', '4.0'],
  ['hero.json', '3.8'],
  ['hero.skel', '4.2'],
])('writes %s for Spine %s with its atlas, and proves it in every skin', async (name, spine) => {
  const result = await exportRig(hero, `out/${name}`, { spine, tolerance: 0.01 })
  expect(pathsOf(result)).toEqual([name, 'hero.atlas', 'hero.png'])
  expect(result).toMatchObject({ refusal: undefined, proof: { poseCount: 5 * 32, isComplete: true, mismatches: [] } })
})

it.each(['json', 'glb'])('writes a .%s for each skin that plays as the project does', async (extension) => {
  const shares: number[] = []
  const options = { eachSkin: true, skins: ['red', 'blue'], tolerance: 0.1, onProgress: (share) => shares.push(share) }
  const result = await exportRig(hero, `hero.${extension}`, options)
  expect(pathsOf(result).filter((path) => path.endsWith(extension))).toEqual([
    `hero-red.${extension}`,
    `hero-blue.${extension}`,
  ])
  expect(result.refusal).toBeUndefined()
  expect(shares).toEqual(shares.toSorted((a, b) => a - b))
  expect(shares.at(-1)).toBeCloseTo(1)
})

it('keeps the names of skins inside the folder, and refuses two that would be one file', async () => {
  const renamed = (...names: string[]): Rig => ({
    ...hero,
    skins: hero.skins.map((skin, at) => ({ ...skin, name: names[at - 1] ?? skin.name })),
  })
  const result = await exportRig(renamed('../up'), 'hero.json', { eachSkin: true, skins: ['../up'], skipAtlas: true })
  expect(pathsOf(result)).toEqual(['hero-_up.json'])
  await expect(exportRig(renamed('Blue'), 'hero.json', { eachSkin: true })).rejects.toThrow(
    '"hero-Blue.json" and "hero-blue.json"',
  )
})

it('puts several skeletons in one file, each with its atlas', async () => {
  const result = await exportRig(hero, 'all.json', { key: 'a', skeletons: [{ key: 'b', rig: hero }], tolerance: 0.01 })
  expect(pathsOf(result)).toEqual(['all.json', 'all-a.atlas', 'all-a.png', 'all-b.atlas', 'all-b.png'])
  expect(Object.keys(JSON.parse(new TextDecoder().decode(result.files[0].bytes)))).toEqual(['a', 'b'])
  expect(result.refusal).toBeUndefined()
  await expect(exportRig(hero, 'b.json', { skeletons: [{ key: 'b', rig: hero }] })).rejects.toThrow('the key "b"')
})

it('previews the very pages that it writes', async () => {
  const { pages } = await previewPages(hero, 'hero.json', { skins: ['red'] })
  expect(pages).toMatchObject([{ path: 'hero.png', regionCount: 3 }])
  expect(pages[0].bytes).toEqual((await exportRig(hero, 'hero.json', { skins: ['red'] })).files[2].bytes)
})

it('does not count what the flags leave out as a difference', async () => {
  const rig = unflagged(unflagged(hero, 'attachments', 'face'), 'slots', 'plume')
  expect((await exportRig(rig, 'hero.json', { tolerance: 0.01 })).refusal).toBeUndefined()
})

it('says what is wrong with a request', async () => {
  await expect(exportRig(armRig(), 'arm.json')).rejects.toThrow('Spine JSON cannot hold a 3D rig. Choose a .glb')
  await expect(exportRig(armRig(), 'arm.glb', { eachSkin: true })).rejects.toThrow('needs a skin')
  await expect(exportRig(hero, 'a.json', { spine: '5.0' })).rejects.toThrow('Choose from 4.3')
  await expect(exportRig(hero, 'a.json', { atlas: { padding: 900 } })).rejects.toThrow('"padding"')
})

function proveAgainst(exported: Rig, effort = Infinity) {
  const looks = [{ project: ['red'], exported: ['red'] }]
  return prove({ project: hero, exported, looks, measure: spineMeasure(hero, exported, spritePaths(hero)) }, { effort })
}

it('finds the animation, frame and mesh of a difference that lasts a moment', () => {
  const keys = linearKeys([0.1, 0.2, 0.3], [0, 3, 0])
  const slip = { kind: 'bone2d', bone: hero.bones[2].id, property: 'x', keys } as const
  const proof = proveAgainst({
    ...hero,
    animations: hero.animations.map((one) => ({ ...one, timelines: [...one.timelines, slip] })),
  })
  expect(proof.largest).toMatchObject({ animation: 'wave', frame: 6, mesh: 'plume', distance: expect.closeTo(3, 0) })
  expect(describeProof(proof)).toMatch(/ px, on "plume" at frame 6 of "wave", wearing "red"\.$/)
})

it('names what differs without moving a vertex, and says when it only sampled', () => {
  const [face, coat, plume] = hero.slots
  const slots = [{ ...coat, color: [1, 0, 0, 1] as const }, face, { ...plume, shown: null }]
  expect(proveAgainst({ ...hero, slots, animations: [] }).mismatches).toEqual([
    'The export draws "coat" in another order in the setup pose, wearing "red".',
    'The export tints "coat" differently in the setup pose, wearing "red".',
    'The export does not show "plume" in the setup pose, wearing "red".',
    'The export lacks the animations "wave".',
  ])
  expect(describeProof(proveAgainst(hero, 1e-9))).toMatch(/^No vertex differs from the project in \d sampled poses/)
})
