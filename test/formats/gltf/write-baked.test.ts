import type { MeshBasicMaterial } from 'three'
import { describe, expect, it } from 'vitest'
import { mapTimelines } from '../../../shared/edit/replace.ts'
import { NO_FILES } from '../../../shared/formats/files.ts'
import { depthsOf } from '../../../shared/formats/gltf/bake/depths.ts'
import { gltfDifference } from '../../../shared/formats/gltf/gltf-difference.ts'
import { influenceLimitEffect } from '../../../shared/formats/gltf/influence-limit.ts'
import { readGltf } from '../../../shared/formats/gltf/read-gltf.ts'
import { writeGlb, type GltfOptions } from '../../../shared/formats/gltf/write-gltf.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import { linearKeys } from '../../../shared/rig/keys.ts'
import { isBoundMesh } from '../../../shared/rig/queries.ts'
import { emptyRig, type Rig } from '../../../shared/rig/rig.ts'
import { reachingArm, rigFrom, SQUARE, TRIANGLE } from '../../edit/bake/sample-rigs.ts'
import { armRig } from '../../support/arm-rig.ts'
import { flatRig } from '../../support/flat-rig.ts'
import { validateGltf } from '../../support/gltf-validator.ts'
import { withTimelines } from '../../support/sample-rigs.ts'
import { randomRig } from '../../support/spine-random-rig.ts'
import { loadInThree } from '../../support/three-player.ts'
import { largestOf, missesInThree, threePlayer } from './play-in-three.ts'

async function exported(rig: Rig, options: GltfOptions = {}) {
  const { bytes, warnings } = await writeGlb(rig, 'a.glb', options)
  expect((await validateGltf(bytes)).errors).toEqual([])
  const misses = await missesInThree(rig, bytes, options.skins, 23)
  return { bytes, warnings: warnings.join('\n'), miss: largestOf(misses), misses }
}

const readBack = async (bytes: Uint8Array) => (await readGltf({ name: 'a.glb', bytes, neighbours: NO_FILES }, {})).rig

/** Three corners between the two arms, which have the bone numbers 2 and 3. */
const WEB = { ...TRIANGLE, vertices: [1, 2, 40, 0, 1, 1, 3, 40, 0, 1, 2, 2, 40, 30, 0.5, 3, 40, -30, 0.5] }

function figure(move: object, { body = {}, arm = {}, slot = {} } = {}): Promise<Rig> {
  return rigFrom({
    bones: [
      { name: 'root' },
      { name: 'body', parent: 'root', rotation: 20, ...body },
      { name: 'left', parent: 'body', x: 30, y: -30, ...arm },
      { name: 'right', parent: 'body', x: 30, y: 30 },
    ],
    slots: [
      { name: 'trunk', bone: 'body', attachment: 'trunk' },
      { name: 'web', bone: 'body', attachment: 'web' },
      { name: 'hand', bone: 'left', attachment: 'open', ...slot },
    ],
    skins: [
      {
        name: 'default',
        attachments: {
          trunk: { trunk: { ...TRIANGLE, vertices: [0, 0, 60, 0, 0, 90] } },
          web: { web: WEB },
          hand: { open: { ...SQUARE, x: 40, rotation: 15 }, shut: { ...SQUARE, x: 30, scaleY: -1 } },
        },
      },
    ],
    animations: { move },
  })
}

const turning = { left: { rotate: [{}, { time: 1, value: 500 }] } }

describe('a 2D rig', () => {
  it('turns more than a full circle, shears and mirrors as it does in Sinew', async () => {
    const body = { shear: [{}, { time: 1, x: 40, y: -70 }], scale: [{}, { time: 1, x: -2, y: 0.5 }] }
    expect((await exported(await figure({ bones: { ...turning, body } }))).miss).toBeLessThan(2e-4)
  })

  it.each(['onlyTranslation', 'noRotationOrReflection', 'noScale', 'noScaleOrReflection'])(
    'keeps a bone that inherits %s in place while its parent collapses and flips',
    async (inherit) => {
      const bones = { ...turning, body: { scale: [{}, { time: 0.5, x: 0, y: 2 }, { time: 1, x: -1 }] } }
      expect((await exported(await figure({ bones }, { arm: { inherit } }))).miss).toBeLessThan(2e-4)
    },
  )

  it('swaps attachments, hides a mesh of several bones and changes the draw order', async () => {
    const slots = {
      hand: { attachment: [{ time: 0.3, name: 'shut' }] },
      web: { attachment: [{ time: 0.2 }, { time: 0.5, name: 'web' }] },
    }
    const drawOrder = [{ time: 0.6, offsets: [{ slot: 'trunk', offset: 2 }] }, { time: 0.9 }]
    const { bytes, miss } = await exported(await figure({ bones: turning, slots, drawOrder }))
    const play = await threePlayer(bytes)
    expect([0, 0.25, 0.7].map((time) => play('move', time).map(({ name }) => name))).toEqual([
      ['trunk', 'web', 'hand (open)'],
      ['trunk', 'hand (open)'],
      ['web', 'hand (shut)', 'trunk #2'],
    ])
    expect(miss).toBeLessThan(2e-4)
  })

  it('plays deform keys as morph targets', async () => {
    const deform = [
      { time: 0.2, vertices: [5, 5], curve: [0.5, 0, 0.4, 1] },
      { time: 0.8, vertices: [0, 0, 20, -9] },
      { time: 1 },
    ]
    const { miss, warnings } = await exported(
      await figure({ attachments: { default: { trunk: { trunk: { deform } } } } }),
    )
    expect(miss).toBeLessThan(2e-4)
    expect(warnings).not.toContain('out of place')
  })

  it('names a mesh whose offsets differ from bone to bone, with the distance', async () => {
    const deform = [{ vertices: [0, 0, 0, 0, 20, 0, -20, 0] }]
    const move = { bones: turning, attachments: { default: { web: { web: { deform } } } } }
    const { misses, warnings } = await exported(await figure(move))
    expect(warnings).toMatch(/"web" will be out of place by up to about \d/)
    expect([...misses].filter(([, miss]) => miss > 2e-4).map(([name]) => name)).toEqual(['web'])
  })

  it('carries stepped colours exactly, and says that a fade plays in steps', async () => {
    const rgba = (curve?: string) => ({
      slots: {
        hand: {
          rgba: [
            { color: 'ffffffff', curve },
            { time: 1, color: 'ff000080' },
          ],
        },
      },
    })
    const stepped = await exported(await figure(rgba('stepped')))
    const { color, opacity, type } = (await threePlayer(stepped.bytes))('move', 1)[2].mesh.material as MeshBasicMaterial
    expect([type, color.getHexString(), opacity]).toEqual(['MeshBasicMaterial', 'ff0000', expect.closeTo(0.5, 2)])
    expect(stepped.warnings).not.toContain('colour')
    expect((await exported(await figure(rgba()))).warnings).toMatch(/colours of "hand" will change in a few steps/)
  })

  it('names blend modes and dark tints, and takes a rig with one of everything or with nothing', async () => {
    const { warnings } = await exported(await figure({}, { slot: { blend: 'additive', dark: '400000' } }))
    expect(warnings).toMatch(/no blend modes, so "hand".*no dark tint, so that of "hand"/s)
    const everything = await writeGlb(flatRig(), 'a.glb', { skins: ['red'] })
    expect(everything.warnings.join('\n')).toMatch(/no clipping.*"clip".*"box", "point".*no event keys/s)
    for (const { bytes } of [everything, await writeGlb(emptyRig('none', '2d'), 'a.glb')]) {
      expect((await validateGltf(bytes)).errors).toEqual([])
    }
  })

  it('gives every order rising depths, and moves only the slot that a key moved', () => {
    expect([...depthsOf(Int32Array.of(1, 2, 0, 3))]).toEqual([2.5, 1, 2, 3])
    expect([...depthsOf(Int32Array.of(3, 0, 1, 2))]).toEqual([0, 1, 2, -0.5])
  })

  it.each(Array.from({ length: Number(process.env.SINEW_BAKE_SEEDS ?? 1) }, (_, at) => at + 1))(
    'with random constraints plays within a thousandth of its size (seed %i)',
    async (seed) => {
      const random = await rigFrom(randomRig(seed + 1, ['ik', 'transform', 'path', 'physics', 'slider']))
      // Offsets that differ from bone to bone are beyond glTF.
      const rig = mapTimelines(random, (line) => (line.kind === 'deform' && line.per === 'influence' ? [] : line))
      const attachments = rig.attachments.map((mesh) =>
        isBoundMesh(mesh) ? { ...mesh, binding: { ...mesh.binding, corrections: null } } : mesh,
      )
      expect((await exported({ ...rig, attachments }, { skins: ['outfit'] })).miss).toBeLessThan(1e-3)
    },
  )
})

describe('a 3D rig', () => {
  it('plays its IK and physics from keys, to the tolerance', async () => {
    const [fine, coarse] = [await exported(reachingArm()), await exported(reachingArm(), { bakeTolerance: 0.5 })]
    expect([fine.warnings, fine.miss < 2e-4, coarse.miss < 0.5 / 15]).toEqual(['', true, true])
    expect(coarse.bytes.length).toBeLessThan(fine.bytes.length)
    await expect(writeGlb(armRig(), 'a.glb', { bakeTolerance: -1 })).rejects.toThrow('tolerance above 0')
  })

  it.each([{ inheritRotation: false }, { inheritScale: false }, { inheritRotation: false, inheritScale: false }])(
    'bakes %j under a parent that turns and stretches',
    async (switches) => {
      const arm = armRig()
      const rig = withTimelines(
        { ...arm, bones: [arm.bones[0], { ...arm.bones[1], ...switches }] },
        1,
        ...arm.animations[0].timelines,
        { kind: 'bone3d', bone: 'upper', property: 'scale', keys: linearKeys([0, 1], [1, 1, 1, 2, 1, 0.5]) },
        { kind: 'bone3d', bone: 'upper', property: 'rotation', keys: linearKeys([0, 1], [0, 0, 0, 1, 0, 0.6, 0, 0.8]) },
      )
      const { bytes, miss, warnings } = await exported(rig)
      expect([warnings, miss < 2e-4]).toEqual(['', true])
      expect((await loadInThree(bytes)).scene.getObjectByName('upper')!.getObjectByName('lower')).toBeDefined()
    },
  )

  it('keeps a bone that inherits no scale whole while its parent shrinks to nothing', async () => {
    const arm = armRig()
    const shrink = {
      kind: 'bone3d',
      bone: 'upper',
      property: 'scale',
      keys: linearKeys([0, 1], [1, 1, 1, 0, 0, 0]),
    } as const
    const rig = withTimelines({ ...arm, bones: [arm.bones[0], { ...arm.bones[1], inheritScale: false }] }, 1, shrink)
    expect((await exported(rig)).miss).toBeLessThan(2e-4)
  })
})

it('measures what a limit on influences does, as the file then shows', async () => {
  const weights = [0.3, 0.25, 0.2, 0.15, 0.1]
  const bones = weights.map((_, at) => ({ name: `bone ${at}` }))
  const vertices = [5, ...weights.flatMap((weight, at) => [at, 0, 0, weight]), 1, 0, 50, 0, 1, 1, 0, 0, 50, 1]
  const rig = await rigFrom({
    bones,
    slots: [{ name: 'cloth', bone: 'bone 0', attachment: 'cloth' }],
    skins: [{ name: 'default', attachments: { cloth: { cloth: { ...TRIANGLE, vertices } } } }],
    animations: { pull: { bones: { 'bone 4': { translate: [{}, { time: 0.5, x: 30 }, { time: 1 }] } } } },
  })
  const largest = { distance: expect.closeTo(3, 3), animation: 'pull', time: 0.5, mesh: 'cloth' }
  expect(influenceLimitEffect(rig, 4, [])).toEqual({ vertexCount: 1, largest })
  expect(influenceLimitEffect(rig, 8, [])).toEqual({ vertexCount: 0, largest: null })
  for (const [maxInfluences, distance, warning] of [
    [4, 3, /"cloth" were limited to their 4/],
    ['all', 0, /"cloth" follow more than four/],
  ] as const) {
    const { bytes, warnings } = await writeGlb(rig, 'a.glb', { maxInfluences })
    const [project, file] = [createPoser(rig), createPoser(await readBack(bytes))]
    for (const poser of [project, file]) poser.seek('pull', 0.5)
    expect(gltfDifference(project, file).distance).toBeCloseTo(distance, 3)
    expect(warnings.filter((text) => text.includes('vertices'))).toEqual([expect.stringMatching(warning)])
  }
})

it('finds the mesh that a file shows and the project does not', async () => {
  const rig = await figure({ slots: { web: { attachment: [{ time: 0.5 }] } } })
  const [project, file] = [createPoser(rig), createPoser(await readBack((await writeGlb(rig, 'a.glb')).bytes))]
  project.seek('move', 0.5)
  expect(gltfDifference(project, file)).toEqual({ distance: expect.toSatisfy((size) => size > 50), mesh: 'web' })
  file.seek('move', 0.5)
  expect(gltfDifference(project, file).distance).toBeLessThan(1e-3)
})
