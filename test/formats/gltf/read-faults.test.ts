import { describe, expect, it } from 'vitest'
import { FileError } from '../../../shared/base/errors.ts'
import { meshesOf } from '../../../shared/rig/queries.ts'
import { influencesOf } from '../../../shared/rig/weights.ts'
import { validateGltf } from '../../support/gltf-validator.ts'
import { expectNear, verticesAt } from '../../support/poses.ts'
import { throughProject } from './compare-playback.ts'
import { limb, open, pngOf, Sample, shifted, TRIANGLE, withPrimitive } from './samples.ts'

async function repaired(sample: Sample, ...wanted: string[]) {
  const { rig, warnings } = await sample.read()
  expect(warnings).toEqual(wanted.map((words) => expect.stringContaining(words)))
  expect((await validateGltf((await throughProject(rig)).glb)).errors).toEqual([])
  return rig
}

describe('a small defect is repaired with a warning', () => {
  it('in weights', async () => {
    const sample = limb([0, 1, 1, 0, 1, 9, 0, 0, 1, 0, 0, 0], [1, 2, 1, 0, 1, 0.5, NaN, -1, 0, 0, 0, 0])
    const { weights } = meshesOf(await repaired(sample, 'unknown joints', 'twice', 'sum to 1', 'no weights'))[1]
      .binding!
    const lists = [0, 1, 2].map((vertex) => influencesOf(weights, vertex).map(({ bone, value }) => `${bone}: ${value}`))
    expect(lists).toEqual([['0: 0.25', '1: 0.75'], ['1: 1'], ['1: 1']])
  })

  it('in normals, and where there are none', async () => {
    const bad = withPrimitive((s) =>
      s.primitive(TRIANGLE, { NORMAL: s.accessor('VEC3', [0, 0, 0, NaN, 0, 1, 0, 3, 0]) }),
    )
    expectNear(meshesOf(await repaired(bad, 'normals'))[0].surface.normals!, [0, 0, 1, 0, 0, 1, 0, 1, 0])
    const bare = withPrimitive((s) => s.primitive([...TRIANGLE, 0, 0, 1], { NORMAL: undefined }, { mode: 6 }))
    const { normals, triangles, positions } = meshesOf(await repaired(bare, 'flat'))[0].surface
    expect([positions.length, ...triangles.map((wedge) => normals![wedge * 3 + 2])]).toEqual([12, 1, 1, 1, 0, 0, 0])
  })

  it('in positions, UVs and inverse bind matrices that are not numbers', async () => {
    const sample = withPrimitive((s) =>
      s.primitive([...TRIANGLE, ...TRIANGLE.with(0, NaN)], {
        TEXCOORD_0: s.accessor('VEC2', Array(12).fill(Infinity)),
      }),
    )
    expectNear(verticesAt(await repaired(sample, 'positions', 'UVs')), TRIANGLE)
    const skinned = limb()
    skinned.json.skins[0].inverseBindMatrices = skinned.accessor('MAT4', [...shifted(0, 0, 0), ...shifted(NaN, 0, 0)])
    expectNear(meshesOf(await repaired(skinned, '"lower"'))[1].binding!.bones[1].inverseBind, shifted(0, -1.5, 0))
  })

  it('in the transforms of nodes', async () => {
    const sample = new Sample()
    sample.node('long', { rotation: [0, 0, 0, 2], translation: [1, null, 3] })
    sample.node('sheared', { matrix: shifted(0, 0, 0).with(4, 0.5) })
    const { bones } = await repaired(sample, 'unit length', 'not usable', 'shear')
    expect(bones[0].setup).toMatchObject({ position: [1, 0, 3], rotation: [0, 0, 0, 1] })
    expect((await open(Buffer.from(sample.gltf().toString().replace('null', 'NaN')))).rig.bones).toEqual(bones)
  })

  it('in keys, where a leap between two keys at one time stays', async () => {
    const along = (...values: number[]) => values.flatMap((value) => [value, 0, 0])
    const sample = withPrimitive().animation(
      'a',
      [0, 'translation', [2, -1, 1, 1, 1.5], along(6, -1, 1, 4, NaN)],
      [0, 'rotation', [0], [0, 0, 0, 3]],
    )
    const rig = await repaired(sample, 'no usable numbers', 'out of order', 'before time 0', 'unit length')
    expectNear(
      [0, 0.99, 1, 1.5].map((time) => verticesAt(rig, 'a', time)[0]),
      [0, 0.99, 4, 5],
    )
  })
})

describe('a file is refused, with the place and the reason,', () => {
  async function expectRefusal(bytes: Uint8Array, pattern: RegExp) {
    const error = await open(bytes).catch((error: Error) => error)
    expect(error).toBeInstanceOf(FileError)
    expect((error as Error).message).toMatch(pattern)
  }

  it('wherever it is cut short', async () => {
    for (const whole of [limb().glb(), limb().gltf()]) {
      for (let length = 4; length < whole.length; length += 53)
        await expectRefusal(whole.subarray(0, length), /^a\.glb.*cut short/)
    }
    await expect(open(limb().gltf('a.bin'), { 'a.bin': new Uint8Array(9) })).rejects.toThrow(
      'buffers[0]: The buffer is cut short',
    )
    await expectRefusal(limb().gltf('a.bin'), /"a.bin" was not found/)
  })

  it('when it is foreign, of the first version or nested too deeply', async () => {
    await expectRefusal(Buffer.alloc(0), /is empty/)
    for (const bytes of [pngOf([1, 2, 3, 4]), Buffer.from('{"skeleton": {}}')])
      await expectRefusal(bytes, /not a glTF file/)
    await expectRefusal(limb().glb().fill(1, 4, 5), /It is glTF 1/)
    await expectRefusal(Buffer.from('{"asset": {"version": "1.0"}, "nodes": {}}'), /It is glTF 1/)
    await expectRefusal(Buffer.from(`{"extras": ${'['.repeat(100_000)}`), /256 levels/)
  })

  it.each([
    ['a cycle', (json) => json.nodes[1].children.push(0), /nodes\[\d\].*cycle/],
    ['a node with two parents', (json) => json.nodes[0].children.push(2), /nodes\[2\].*two parents/],
    ['an unknown required extension', (json) => (json.extensionsRequired = ['X_new']), /"X_new"/],
    ['a reference to nothing', (json) => (json.skins[0].joints[1] = 77), /skins\[0\]\.joints.*nodes\[77\]/],
    ['a value of the wrong kind', (json) => (json.accessors[2].count = -1), /accessors\[2\]\.count.*negative/],
    ['a count beyond its bytes', (json) => (json.accessors.at(-1).count = 2 ** 40), /needs more bytes/],
    ['a view beyond its buffer', (json) => (json.bufferViews[0].byteLength = 1e9), /bufferViews\[0\].*past the end/],
    ['attributes of unequal length', (json) => json.accessors[0].count--, /3 positions, but 2 values of NORMAL/],
    ['too few key values', (json) => json.accessors.at(-1).count--, /samplers\[1\].*keys need 2/],
    ['too many vertices', (json) => (json.accessors[1].count = 5_000_001), /5 million vertices/],
    ['too many bones', (json) => json.nodes.push(...Array(10_000).fill({})), /10,000 bones/],
    [
      'too much data out of nothing',
      (json) => Object.assign(json.accessors.at(-2), { bufferView: undefined, count: 2 ** 31 }),
      /1 GiB/,
    ],
  ])('for %s', async (_, spoil, pattern) => {
    const sample = limb()
    spoil(sample.json)
    await expectRefusal(sample.glb(), pattern)
  })

  it('for an index beyond its vertices', async () => {
    const sample = withPrimitive((s) =>
      s.primitive(TRIANGLE, {}, { indices: s.accessor('SCALAR', Uint8Array.of(0, 1, 3)) }),
    )
    await expectRefusal(sample.glb(), /primitives\[0\]: It uses vertex 3/)
  })
})

it('opens a chain of 10,000 bones that all have one name', async () => {
  const sample = new Sample()
  for (let at = 1; at <= 10_000; at++)
    sample.node('link', { children: at < 10_000 ? [at] : [], translation: [0, 1, 0] })
  expect((await sample.read()).rig.bones.at(-1)?.name).toBe('link 10000')
})
