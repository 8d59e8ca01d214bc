import { describe, expect, it } from 'vitest'
import { writeRig } from '../../../shared/formats/index.ts'
import { meshesOf, namesOf } from '../../../shared/rig/queries.ts'
import { influencesOf } from '../../../shared/rig/weights.ts'
import { validateGltf } from '../../support/gltf-validator.ts'
import { expectNear, verticesAt } from '../../support/poses.ts'
import { largestMissFromOriginal, throughProject } from './compare-playback.ts'
import { BOUNDS, limb, open, QUARTER_TURN, Sample, shifted, TRIANGLE, withPrimitive } from './samples.ts'

async function expectFaithful(sample: Sample) {
  const { rig, warnings } = await sample.read()
  const { reopened, glb } = await throughProject(rig)
  expect(warnings).toEqual([])
  expect((await validateGltf(glb)).errors).toEqual([])
  expect(await largestMissFromOriginal(sample.glb(), reopened, glb)).toBeLessThan(1e-5)
  return rig
}

describe('nodes', () => {
  it('become bones, except still leaves that hold a mesh, and the joints deform', async () => {
    const sample = limb()
    sample.node('marker')
    sample.animation('fly', [sample.node('bird', { mesh: 0 }), 'translation', [0, 1], [0, 0, 0, 1, 2, 3]])
    const rig = await expectFaithful(sample)
    expect(rig.bones.map(({ name, deform }) => `${name} ${deform}`)).toEqual([
      'upper true',
      'lower true',
      'marker false',
      'bird false',
    ])
    expect(rig.slots.map(({ name, bone }) => [name, bone])).toEqual([
      ['ring', rig.bones[1].id],
      ['skin', null],
      ['bird', rig.bones[3].id],
    ])
    expect(rig.bones[0]).toMatchObject({ axis: [0, 1, 0], length: 1 })
  })

  it('all deform when there is no skin, unless they hold a mesh, and get names of their own', async () => {
    const sample = new Sample()
    sample.node('a', { children: [1], mesh: sample.mesh() })
    for (const name of ['a', 'a 2', '']) sample.node(name)
    const { rig, warnings } = await sample.read()
    expect(rig.bones.map(({ name, deform }) => `${name} ${deform}`)).toEqual([
      'a false',
      'a 3 true',
      'a 2 true',
      'node 3 true',
    ])
    expect(warnings).toEqual([expect.stringContaining('"a 3"')])
  })

  it('may be given as matrices, mirror their mesh or flatten it, and share it', async () => {
    const sample = withPrimitive()
    sample.node('twin', { mesh: 0 })
    sample.node('mirrored', { mesh: 0, scale: [-2, 1, 1], translation: [3, 0, 0] })
    sample.node('parent', { children: [4], matrix: [0, 2, 0, 0, 3, 0, 0, 0, 0, 0, 1, 0, 1, 2, 3, 1] })
    sample.node('child', { mesh: 0, rotation: QUARTER_TURN, scale: [1, 2, 0] })
    const [thing, twin, mirrored] = meshesOf(await expectFaithful(sample))
    expect(twin.surface.positions).toBe(thing.surface.positions)
    expect([...mirrored.surface.triangles]).toEqual([0, 2, 1])
    expectNear(mirrored.surface.normals!, thing.surface.normals!)
  })

  it('show a mesh once for each GPU instance', async () => {
    const sample = withPrimitive()
    const attributes = { TRANSLATION: sample.accessor('VEC3', [0, 0, 0, 5, 0, 0]) }
    Object.assign(sample.json.nodes[0], { scale: [2, 2, 2], extensions: { EXT_mesh_gpu_instancing: { attributes } } })
    expect(meshesOf((await sample.read()).rig).map(({ name, surface }) => [name, surface.positions[0]])).toEqual([
      ['thing', 0],
      ['thing 2', 10],
    ])
  })

  it('come from the default scene, with the joints that it needs', async () => {
    const sample = limb()
    Object.assign(sample.json, { scene: 1, scenes: [{ nodes: [0] }, { nodes: [3] }] })
    const { rig, warnings } = await sample.read()
    expect([namesOf(rig.bones), namesOf(rig.slots)]).toEqual([['upper', 'lower'], ['skin']])
    expect(warnings).toEqual([expect.stringContaining('leaves out "ring"')])
  })

  it('do not pile up when an export is read and exported again', async () => {
    const sample = limb()
    sample.node('second root')
    let { rig } = await sample.read()
    for (let round = 0; round < 3; round++) rig = (await open((await writeRig(rig, 'a.gltf')).bytes)).rig
    expect([namesOf(rig.bones), namesOf(rig.slots)]).toEqual([
      ['upper', 'lower', 'second root'],
      ['ring', 'skin'],
    ])
  })

  it('are named in a warning when they hold a camera, a light, lines or points', async () => {
    const sample = new Sample()
    sample.node('eye', { camera: 0 })
    sample.node('sun', { extensions: { KHR_lights_punctual: { light: 0 } } })
    sample.node('wire', { mesh: sample.mesh(...[0, 1, 4].map((mode) => sample.primitive(TRIANGLE, {}, { mode }))) })
    const { rig, warnings } = await sample.read()
    expect([rig.bones.length, rig.slots.length]).toEqual([0, 1])
    expect(warnings.join()).toMatch(/cameras.*"eye".*lights.*"sun".*points of "wire".*lines of "wire"/)
  })
})

describe('meshes', () => {
  it('may use two skins with other bind poses, whatever their own nodes do', async () => {
    const sample = limb()
    const skin = sample.add('skins', {
      joints: [1, 0],
      inverseBindMatrices: sample.accessor('MAT4', [...shifted(1, 2, 3), ...shifted(0, 0, 1)]),
    })
    sample.node('other', { mesh: 1, skin, translation: [9, 9, 9] })
    sample.node('unposed', { mesh: 1, skin: sample.add('skins', { joints: [0, 1] }) })
    expect(meshesOf(await expectFaithful(sample))[2].binding?.recipe.base.kind).toBe('imported')
  })

  it('keep any number of influences', async () => {
    const sample = new Sample()
    const joints = [0, 1, 2, 3, 4, 5].map((at) => sample.node(`j${at}`, { translation: [at, 0, 0] }))
    const thrice = (...values: number[]) => [...values, ...values, ...values]
    const sets = {
      ...sample.weights(thrice(0, 1, 2, 3), thrice(0.1, 0.1, 0.1, 0.1)),
      ...sample.weights(thrice(4, 5, 0, 0), thrice(0.2, 0.4, 0, 0), 1),
    }
    sample.node('skin', { mesh: sample.mesh(sample.primitive(TRIANGLE, sets)), skin: sample.add('skins', { joints }) })
    const { rig } = await open((await throughProject((await sample.read()).rig)).glb)
    expect(influencesOf(meshesOf(rig)[0].binding!.weights, 0)).toHaveLength(6)
    expectNear(verticesAt(rig).subarray(0, 3), [3.4, 0, 0])
  })

  it('join their primitives, and weld the corners that no morph parts', async () => {
    const sample = new Sample()
    const half = (positions: number[], offsets: number[]) =>
      sample.primitive(positions, {}, { targets: [{ POSITION: sample.accessor('VEC3', offsets) }] })
    sample.node('quad', {
      mesh: sample.mesh(
        half(TRIANGLE, Array(9).fill(0)),
        half([1, 0, 0, 1, 2, 0, 0, 2, 0], [0, 0, 0, 0, 0, 0, 0, 0, 1]),
      ),
    })
    Object.assign(sample.json.meshes[0], { weights: [0.5], extras: { targetNames: ['tear'] } })
    const [{ surface, parts, morphs }] = meshesOf(await expectFaithful(sample))
    expect([...surface.wedgeVertices]).toEqual([0, 1, 2, 1, 3, 4])
    expect(parts).toHaveLength(2)
    expect(morphs).toMatchObject([{ name: 'tear', weight: 0.5 }])
  })

  it.each([5, 6])('may be strips or fans (mode %i)', async (mode) => {
    const sample = withPrimitive((s) => s.primitive([...TRIANGLE, 1, 2, 0, 0, 3, 0], {}, { mode }))
    const [{ surface }] = meshesOf((await sample.read()).rig)
    expect([...surface.triangles]).toEqual(mode === 5 ? [0, 1, 2, 1, 3, 2, 2, 3, 4] : [0, 1, 2, 0, 2, 3, 0, 3, 4])
  })

  it('may be sparse, interleaved and quantized', async () => {
    const sample = new Sample()
    const bufferView = sample.view(Int16Array.of(0, 0, 0, 7, 32767, 0, 0, 7, 0, -32768, 0, 7), { byteStride: 8 })
    const POSITION = sample.add('accessors', {
      bufferView,
      componentType: 5122,
      normalized: true,
      type: 'VEC3',
      count: 3,
      ...BOUNDS,
    })
    const sparse = {
      count: 1,
      indices: { bufferView: sample.view(Uint8Array.of(2)), componentType: 5121 },
      values: { bufferView: sample.view(Float32Array.of(0, 0, 4)) },
    }
    const targets = [
      { POSITION: sample.add('accessors', { componentType: 5126, type: 'VEC3', count: 3, ...BOUNDS, sparse }) },
    ]
    sample.node('thing', {
      mesh: sample.mesh(sample.primitive(TRIANGLE, { POSITION }, { targets })),
      scale: [2, 2, 2],
      weights: [0.5],
    })
    expectNear(verticesAt(await expectFaithful(sample)), [0, 0, 0, 2, 0, 0, 0, -2, 4])
  })
})

describe('animations', () => {
  it('play step, linear and cubic keys as three.js does', async () => {
    const spline = (slope: number[], ...values: number[][]) => values.flatMap((value) => [...slope, ...value, ...slope])
    await expectFaithful(
      limb()
        .animation(
          'step',
          [0, 'translation', [0.25, 0.5, 2], [0, 0, 0, 1, 0, 0, 0, 3, 0], 'STEP'],
          [1, 'scale', [0, 1], [1, 1, 1, -2, 1, 3]],
        )
        .animation(
          'cubic',
          [0, 'translation', [0, 2], spline([3, -1, 0], [0, 0, 0], [1, 1, 1]), 'CUBICSPLINE'],
          [1, 'rotation', [0.5, 1.5], spline([1, 0, 0.5, 0], [0, 0, 0, 1], QUARTER_TURN), 'CUBICSPLINE'],
          [3, 'weights', [0, 2], spline([2], [0], [1]), 'CUBICSPLINE'],
        ),
    )
  })

  it.each([
    [24, 24],
    [25, 25],
    [30, 30],
    [60, 60],
    [12, 24],
    [30_000 / 1001, 30_000 / 1001],
    [18, 18],
  ])('keyed %d times a second get %d frames', async (keyed, rate) => {
    const times = Array.from({ length: 90 }, (_, frame) => frame / keyed)
    const sample = withPrimitive().animation('a', [0, 'scale', times, Array(270).fill(1)])
    expect((await sample.read()).rig.frameRate).toBe(rate)
  })

  it('follow pointers to nodes, and name those that point elsewhere', async () => {
    const sample = withPrimitive().animation('a', ...Array(2).fill([undefined, 'pointer', [0, 1], [0, 0, 0, 5, 0, 0]]))
    for (const [at, pointer] of ['/nodes/0/translation', '/materials/0/emissiveFactor'].entries()) {
      sample.json.animations[0].channels[at].target.extensions = { KHR_animation_pointer: { pointer } }
    }
    const { rig, warnings } = await sample.read()
    expect(verticesAt(rig, 'a', 1)[0]).toBe(5)
    expect(warnings).toEqual([expect.stringContaining('Keys of "a"')])
  })
})
