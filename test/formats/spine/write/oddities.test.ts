import { describe, expect, it } from 'vitest'
import { NO_FILES } from '../../../../shared/formats/files.ts'
import { readRig } from '../../../../shared/formats/index.ts'
import {
  writeSpineBinary,
  writeSpineJson,
  writeSpineJsonByKey,
} from '../../../../shared/formats/spine/write/write-spine.ts'
import { createPoser } from '../../../../shared/pose/poser.ts'
import { checkedRig } from '../../../../shared/rig/integrity.ts'
import { linearKeys } from '../../../../shared/rig/keys.ts'
import { emptyRig } from '../../../../shared/rig/rig.ts'
import { armRig } from '../../../support/arm-rig.ts'
import { flatRig } from '../../../support/flat-rig.ts'
import { weightsOf } from '../../../support/sample-rigs.ts'
import { rigFrom } from '../../../support/spine-compare.ts'
import { FORMS, playExport, toleranceOf, worstOf, written } from '../../../support/spine-export.ts'
import { animateOfficial, officialSkeleton } from '../../../support/spine-runtimes.ts'
import { skeleton } from '../sample.ts'

const SQUARE = {
  type: 'mesh',
  uvs: [0, 1, 1, 1, 1, 0, 0, 0],
  triangles: [0, 1, 2, 2, 3, 0],
  hull: 4,
  width: 9,
  height: 9,
}
const CORNERS = [0, 0, 90, 0, 90, 90, 0, 90]
const EASE = [0.4, 0, 0.6, 1]

function base(parts = {}) {
  const weighted = [0, 2, 4, 6].flatMap((at) => [
    2,
    1,
    CORNERS[at],
    CORNERS[at + 1],
    0.5,
    2,
    CORNERS[at] - 60,
    CORNERS[at + 1],
    0.5,
  ])
  const deform = [{}, { time: 0.2, offset: 1, vertices: [9, 20], curve: EASE }, { time: 1, vertices: [-30, 4] }]
  return rigFrom(
    skeleton('4.3', {
      bones: [
        { name: 'root', rotation: 10 },
        { name: 'arm', parent: 'root', length: 60, x: 10 },
        { name: 'hand', parent: 'arm', length: 40, x: 60 },
        { name: 'goal', parent: 'root', x: 70, y: 50, scaleX: 1.5, shearY: 20 },
      ],
      slots: [
        { name: 'skin', bone: 'arm', attachment: 'mesh' },
        { name: 'copy', bone: 'hand', attachment: 'link' },
        { name: 'prop', bone: 'hand', attachment: 'image' },
      ],
      skins: [
        {
          name: 'default',
          attachments: {
            skin: { mesh: { ...SQUARE, vertices: weighted } },
            copy: { link: { type: 'linkedmesh', source: 'mesh', slot: 'skin' } },
            prop: { image: { width: 80, height: 30 } },
          },
        },
      ],
      animations: {
        wave: {
          bones: { arm: { rotate: [{ curve: [0.3, 0, 0.7, 500] }, { time: 1, value: 500 }] } },
          slots: { prop: { attachment: [{ time: 0.9 }], alpha: [{ value: 1 }, { time: 1, value: 0.2 }] } },
          attachments: { default: { skin: { mesh: { deform } } } },
        },
      },
      ...parts,
    }),
  )
}

const change = (items, name, changes) =>
  items.map((item) => (item.name === name ? { ...item, ...changes(item) } : item))
const withMesh = (rig, changes) => ({ ...rig, attachments: change(rig.attachments, 'mesh', changes) })
const withWave = (rig, changes) => ({ ...rig, animations: change(rig.animations, 'wave', changes) })
const withTriangles = (triangles) => (rig) =>
  withMesh(rig, ({ surface }) => ({
    surface: { ...surface, triangles: Uint32Array.from(triangles), drawnEdges: new Uint8Array(triangles.length / 3) },
  }))

const ODDITIES = {
  'a linked mesh in another slot': (rig) => rig,
  'several roots': (rig) => ({
    ...rig,
    bones: change(rig.bones, 'hand', ({ setup }) => ({ parent: null, setup: { ...setup, inherit: 'noScale' } })),
  }),
  'a slot without a bone': (rig) => ({ ...rig, slots: change(rig.slots, 'prop', () => ({ bone: null })) }),
  'a vertex without weights': (rig) => {
    const weights = weightsOf(4, (vertex) => (vertex === 2 ? [] : [[vertex % 2, 1]]))
    const still = withMesh(rig, ({ binding }) => ({ binding: { ...binding, weights, corrections: null } }))
    const offsets = Float32Array.from({ length: 24 }, (_, at) => at)
    return withWave(still, ({ timelines }) => ({
      timelines: timelines.map((line) => (line.kind === 'deform' ? { ...line, per: 'vertex', offsets } : line)),
    }))
  },
  'a source mesh that is in no skin': (rig) => ({
    ...rig,
    skins: [{ ...rig.skins[0], entries: rig.skins[0].entries.slice(1) }],
  }),
  'a mesh with a hole': withTriangles([0, 1, 2]),
  'a mesh with overlapping triangles': withTriangles(Array.from({ length: 27 }, (_, at) => at % 4)),
  'an animation that outlasts its keys': (rig) => withWave(rig, () => ({ duration: 1.7 })),
  'an animation that ends before its keys': (rig) => withWave(rig, () => ({ duration: 0.63 })),
  'an animation without keys': (rig) => withWave(rig, () => ({ timelines: [] })),
  'keys for a dark tint that the slot lacks': (rig) =>
    withWave(rig, ({ timelines }) => {
      const keys = linearKeys([0, 1], [1, 0, 0, 0, 0, 0, 0, 1, 0, 1, 1, 1])
      return { timelines: [...timelines, { kind: 'color', slot: rig.slots[0].id, property: 'rgb2', keys }] }
    }),
  'two timelines for one value': (rig) =>
    withWave(rig, ({ timelines }) => ({
      timelines: [
        ...timelines,
        { kind: 'bone2d', bone: rig.bones[1].id, property: 'rotate', keys: linearKeys([0.5], [40]) },
      ],
    })),
  'repeated and unusual names': (rig) => ({
    ...rig,
    bones: change(rig.bones, 'arm', () => ({ name: '腕 "é"' })),
    skins: [
      { ...rig.skins[0], name: 'plain' },
      { ...emptyRig('', '2d').skins[0], id: 'other' },
    ],
    slots: change(rig.slots, 'prop', ({ placeholders }) => ({
      placeholders: [{ id: 'twin', name: 'image' }, ...placeholders],
    })),
  }),
}

describe.each(Object.keys(ODDITIES))('a rig with %s', (title) => {
  it('plays alike in every version', async () => {
    const rig = checkedRig(ODDITIES[title](await base()))
    for (const form of FORMS) {
      const { worst, where } = worstOf(await playExport(rig, form, { samples: 9 }))
      expect.soft(worst, `${form}, ${where}`).toBeLessThan(0.01)
    }
  })
})

it.each(FORMS)('writes an empty rig, and one with every kind of part, as %s', async (form) => {
  const { version, source } = written(emptyRig('empty', '2d'), form)
  expect(officialSkeleton(version, source).bones).toHaveLength(1)
  const { data, read } = await playExport(flatRig(), form)
  expect(data.skins.at(-1).getAttachments()).toHaveLength(7)
  expect(read.attachments.map(({ kind }) => kind)).toEqual(flatRig().attachments.map(({ kind }) => kind))
})

it.each(FORMS)('keeps the vertices, UVs, triangles, hull and edges of a mesh as %s', async (form) => {
  const rig = await base()
  const { data, read } = await playExport(rig, form)
  const mesh = data.defaultSkin.getAttachment(0, 'mesh')
  expect([[...mesh.regionUVs], [...mesh.triangles], mesh.hullLength]).toEqual([SQUARE.uvs, SQUARE.triangles, 8])
  expect(read.attachments[0].surface.drawnEdges).toEqual(rig.attachments[0].surface.drawnEdges)
})

it('gives a vertex on a seam a copy for each further UV, after the others', async () => {
  const rig = withMesh(await base(), ({ surface }) => ({
    surface: {
      ...surface,
      wedgeVertices: Uint32Array.of(0, 1, 2, 2, 3),
      uvs: Float32Array.of(0, 1, 1, 1, 1, 0, 0.5, 0.5, 0, 0),
      triangles: Uint32Array.of(0, 1, 2, 3, 4, 0),
    },
  }))
  const { read, official } = await playExport(rig, '4.3 JSON')
  expect(official.worst).toBeLessThan(0.01)
  expect([...read.attachments[0].surface.triangles]).toEqual([0, 1, 2, 4, 3, 0])
  expect([...read.attachments[0].surface.uvs]).toEqual([...SQUARE.uvs, 0.5, 0.5])
})

it.each(FORMS)('gives events and their keys all their values as %s', async (form) => {
  const keys = [{ name: 'step' }, { time: 0.5, name: 'step', int: -7, float: 0.25, string: '', volume: 1, balance: 0 }]
  const step = { int: 3, float: 1.5, string: 'left', audio: 'step.ogg', volume: 0.5, balance: -0.25 }
  const rig = await base({ events: { step }, animations: { walk: { events: keys } } })
  const { data, read } = await playExport(rig, form)
  const values = ({ intValue, floatValue, stringValue, volume, balance }) => [
    intValue,
    floatValue,
    stringValue,
    volume,
    balance,
  ]
  expect(data.findAnimation('walk').timelines[0].events.map(values)).toEqual([
    [3, 1.5, 'left', 0.5, -0.25],
    [-7, 0.25, '', 1, 0],
  ])
  expect([read.events, read.animations]).toEqual([rig.events, rig.animations])
})

it.each(['4.3 JSON', '4.2 JSON', '4.3 binary', '4.2 binary'])(
  'keeps physics live, with its keys, as %s',
  async (form) => {
    const scaleY = form.startsWith('4.3') ? 'volume' : 'none'
    const settings = { inertia: 0.75, damping: 0.875, mass: 2, wind: 3, gravity: 5, mix: 0.5, windGlobal: true }
    const sway = {
      type: 'physics',
      name: 'sway',
      bone: 'hand',
      rotate: 1,
      scaleX: 0.5,
      scaleY,
      fps: 120,
      limit: 300,
      ...settings,
    }
    const physics = {
      sway: { mass: [{ value: 4 }], reset: [{ time: 0.5 }] },
      '': { wind: [{}, { time: 1, value: 9 }] },
    }
    const parsed = await base({ constraints: [sway], animations: { blow: { physics } } })
    const rig = { ...parsed, physics: { ...parsed.physics, interpolate: form.startsWith('4.3') } }
    const { version, source, warnings } = written(rig, form)
    const [poser, official] = [createPoser(rig), officialSkeleton(version, source)]
    for (let step = 0; step < 50; step++) {
      poser.advance('blow', step * 0.0191, 0.0191)
      animateOfficial(official, 'blow', step * 0.0191, (step - 1) * 0.0191)
      official.update(0.0191)
      official.updateWorldTransform(2)
    }
    const { a, c } = official.bones[2].appliedPose ?? official.bones[2]
    expect([a, c]).toEqual(
      poser
        .boneMatrix(rig.bones[2].id)
        .slice(0, 2)
        .map((value) => expect.closeTo(value, 4)),
    )
    expect([warnings, (await rigFrom(source)).constraints]).toEqual([[], rig.constraints])
  },
)

it('splits a constraint that maps one property twice', async () => {
  const copy = {
    type: 'transform',
    name: 'copy',
    bones: ['hand'],
    source: 'goal',
    additive: true,
    properties: { x: { to: { y: {} } } },
  }
  const parsed = await base({ constraints: [copy] })
  const [map] = parsed.constraints[0].maps
  const rig = {
    ...parsed,
    constraints: change(parsed.constraints, 'copy', ({ mixes }) => ({
      mixes: { ...mixes, y: 1 },
      maps: [map, { ...map, fromOffset: 9 }],
    })),
  }
  for (const form of ['4.3 JSON', '4.3 binary']) {
    const result = await playExport(rig, form)
    expect(worstOf(result).worst).toBeLessThan(0.01)
    expect(result.warnings).toEqual([expect.stringContaining('"copy" became several constraints')])
  }
})

describe('a constraint that an older runtime solves otherwise', () => {
  const shear = { wave: { bones: { arm: { shear: [{ x: 20 }, { time: 1 }] } } } }
  const copy = {
    type: 'transform',
    name: 'old',
    bones: ['hand'],
    source: 'goal',
    properties: { shearY: { to: { shearY: {} } } },
  }
  const mixes = { wave: { transform: { old: [{ mixShearY: 0 }, { time: 1, mixShearY: 1 }] } } }

  it.each([
    ['sheared bone', { type: 'ik', name: 'old', bones: ['arm', 'hand'], target: 'goal' }, shear],
    ["first key's shear mix", copy, mixes],
  ])('is baked, or on request kept and named: %s', async (words, constraint, animations) => {
    const rig = await base({ constraints: [constraint], animations })
    const baked = await playExport(rig, '4.2 JSON')
    expect(baked.official.worst).toBeLessThan(toleranceOf('4.2'))
    expect(baked.warnings).toEqual([expect.stringContaining('would solve "old" otherwise')])
    const kept = await playExport(rig, '4.2 JSON', { bakeDifferences: false })
    expect(kept.official.worst).toBeGreaterThan(1)
    expect(kept.warnings).toEqual([expect.stringMatching(`"old" may move otherwise .*${words}`)])
  })
})

it('names the skin, the slots and the animations that baked keys cannot serve', async () => {
  const parsed = await base({ constraints: [{ type: 'physics', name: 'sway', bone: 'hand', rotate: 1, skin: true }] })
  const windy = { ...parsed.skins[0], id: 'windy', name: 'windy', entries: [], constraints: [parsed.constraints[0].id] }
  const { warnings } = written(
    { ...parsed, skins: [...parsed.skins, windy, { ...windy, id: 'calm', name: 'calm', constraints: [] }] },
    '4.1 JSON',
  )
  expect(warnings).toContainEqual(expect.stringContaining('does without "sway"'))
  expect(warnings).toContainEqual(
    expect.stringMatching(/skin "windy", the slots "skin", "copy", "prop" move otherwise in "wave", by up to \d/),
  )
})

it('names clipping that an older version lacks, and writes a convex hull where it can', async () => {
  const polygon = { type: 'clipping', vertexCount: 5, vertices: [0, 0, 9, 0, 4, 4, 9, 9, 0, 9] }
  const attachments = { prop: { hull: { ...polygon, convex: true }, hole: { ...polygon, inverse: true } } }
  const rig = await base({ skins: [{ name: 'default', attachments }], animations: {} })
  const { source, warnings } = written(rig, '4.2 JSON')
  expect(source.skins[0].attachments.prop.hull.vertices).toEqual([0, 0, 9, 0, 9, 9, 0, 9])
  expect(warnings).toEqual([expect.stringContaining('no inverse clipping, so "hole"')])
})

it('refuses a 3D rig, an unknown version, and binary for an older one', async () => {
  const rig = await base()
  expect(() => writeSpineJson(armRig())).toThrow('is a 3D rig')
  expect(() => writeSpineJson(rig, { version: '3.7' })).toThrow('cannot write Spine 3.7')
  expect(() => writeSpineBinary(rig, { version: '4.1' })).toThrow('4.3 and 4.2 only')
})

it('writes several skeletons by key, and opens the one asked for or else the first', async () => {
  const { bytes } = writeSpineJsonByKey(
    new Map([
      ['hero', await base()],
      ['2', emptyRig('', '2d')],
    ]),
    { version: '4.2' },
  )
  expect(officialSkeleton('4.2', JSON.parse(new TextDecoder().decode(bytes)).hero).bones).toHaveLength(4)
  const open = (skeletonKey?) => readRig({ name: 'all.json', bytes, neighbours: NO_FILES }, { skeletonKey })
  const first = await open()
  expect([first.rig.name, first.rig.bones.length]).toEqual(['hero', 4])
  expect(first.warnings[0]).toContain('"hero", "2", of which the first was opened')
  expect(await open('2')).toMatchObject({ rig: { name: '2' }, warnings: [] })
  await expect(open('foe')).rejects.toThrow('no skeleton with the key "foe". Choose from "hero", "2"')
})
