import { WebIO } from '@gltf-transform/core'
import { describe, expect, it } from 'vitest'
import { toBase64 } from '../../../shared/base/base64.ts'
import { writeGlb, writeGltf } from '../../../shared/formats/gltf/write-gltf.ts'
import { addMeshes } from '../../../shared/rig/add-meshes.ts'
import type { Binding } from '../../../shared/rig/binding.ts'
import { emptyRig, type Rig } from '../../../shared/rig/rig.ts'
import { armRig, boneAlongX, firstMesh, rigOf, tubeMesh } from '../../support/arm-rig.ts'
import { validateGltf } from '../../support/gltf-validator.ts'
import { dressedArm, weightsOf, withFirstMesh, withTimelines } from '../../support/sample-rigs.ts'
import { largestMissInThree } from '../../support/three-player.ts'

const empty = emptyRig('empty', '3d')
const arm = armRig()
const dressed = dressedArm()
const { surface } = firstMesh(arm)

const withBinding = (rig: Rig, changes: Partial<Binding>) =>
  withFirstMesh(rig, { binding: { ...firstMesh(rig).binding, ...changes } })
const withLoose = (rig: Rig, bone: string | null, shown = true) =>
  addMeshes(rig, [{ mesh: tubeMesh('loose'), bone, shown }])
const warningsOf = async (rig: Rig) => (await writeGlb(rig, 'a.glb')).warnings.join('\n')
const rootOf = async (rig: Rig, skins?: string[]) =>
  (await new WebIO().readBinary((await writeGlb(rig, 'a.glb', { skins })).bytes)).getRoot()

const sixRoots = rigOf(
  [0, 1, 2, 3, 4, 5].map((index) => boneAlongX(`b${index}`, null, [index * 3, 0, 0])),
  tubeMesh('tube'),
)
const sixInfluences = withBinding(sixRoots, {
  weights: weightsOf(84, () => [0, 1, 2, 3, 4, 5].map((bone) => [bone, (bone + 1) / 21])),
})
const oddWeights = withBinding(arm, {
  weights: weightsOf(84, (vertex) => [
    [0, 0.3],
    [0, vertex % 2],
    [1, (vertex % 3) - 1],
  ]),
})
const halfStill = withBinding(arm, { weights: weightsOf(84, (vertex) => (vertex % 2 ? [[1, 1]] : [])) })
const everyMap = dressed.materials[0].maps.color

describe('the validator finds no error', () => {
  it.each<[string, Rig]>([
    ['nothing at all', empty],
    ['a mesh without bones', withLoose(empty, null)],
    ['bones without a mesh', { ...empty, bones: arm.bones, animations: arm.animations }],
    ['materials, textures, colours and morphs', dressed],
    ['several roots', sixRoots],
    ['six influences', sixInfluences],
    ['vertices without weights', halfStill],
    ['weights that repeat a bone, are negative or do not sum to 1', oddWeights],
    ['a binding to no bone', withBinding(arm, { bones: [], weights: weightsOf(84, () => []) })],
    ['a rigid part', withLoose(arm, 'lower')],
    ['an empty animation', withTimelines(arm, 2)],
    ['an empty animation of no length and no bones', withTimelines(empty, 0)],
    [
      'a mesh without triangles',
      withFirstMesh(arm, { surface: { ...surface, triangles: new Uint32Array() }, parts: [] }),
    ],
    [
      'triangles without area or normals',
      withFirstMesh(arm, {
        surface: { ...surface, triangles: surface.triangles.map(() => 0), normals: surface.normals!.map(() => 0) },
      }),
    ],
    ['a texture without UVs', withFirstMesh(dressed, { surface })],
    [
      'more than 65,535 vertices',
      addMeshes(empty, [{ mesh: tubeMesh('big', { rings: 16_384 }), bone: null, shown: true }]),
    ],
    [
      'every map, and values out of range',
      {
        ...dressed,
        materials: [
          {
            ...dressed.materials[0],
            color: [2, -1, 0, 3],
            metallic: 2,
            unlit: true,
            alphaMode: 'mask',
            maps: {
              color: everyMap,
              normal: everyMap,
              emissive: everyMap,
              occlusion: everyMap,
              metallicRoughness: everyMap,
            },
          },
        ],
      },
    ],
  ])('in the .glb and .gltf of a rig with %s', async (_, rig) => {
    for (const write of [writeGlb, writeGltf])
      expect((await validateGltf((await write(rig, 'a')).bytes)).errors).toEqual([])
  })
})

it.each<[string, Rig, string | null]>([
  ['a skinned mesh', arm, 'bend'],
  ['morphs in the setup pose', dressed, null],
  ['keyed morphs on a mesh of two parts', dressed, 'wave'],
  ['vertices without weights', halfStill, 'bend'],
  ['a rigid part', withLoose(arm, 'lower'), 'bend'],
  ['a mesh bound in another pose', { ...arm, bones: [arm.bones[0], boneAlongX('lower', 'upper', [7, 3, 1])] }, 'bend'],
  ['a bound mesh whose slot hangs on a bone', { ...arm, slots: [{ ...arm.slots[0], bone: 'lower' }] }, 'bend'],
])('plays %s in three.js as Sinew does', async (_, rig, animation) => {
  expect(await largestMissInThree(rig, (await writeGlb(rig, 'a.glb')).bytes, animation)).toBeLessThan(2e-4)
})

it('would notice an export that moves differently', async () => {
  expect(await largestMissInThree(halfStill, (await writeGlb(arm, 'a.glb')).bytes, 'bend')).toBeGreaterThan(0.1)
})

it('keeps names and units, and writes neither anchors nor capsules', async () => {
  const root = await rootOf(dressed)
  expect(root.listNodes().map((node) => node.getName())).toEqual(['upper', 'lower', 'sleeve'])
  expect(root.listNodes()[1].getTranslation()).toEqual([10, 0, 0])
  expect(root.listMeshes()).toHaveLength(1)
  expect(
    root
      .listMeshes()[0]
      .listPrimitives()[0]
      .listTargets()
      .map((target) => target.getName()),
  ).toEqual(['swell', 'dent'])
})

it('turns colours from sRGB to linear, and writes vertex colours only where the material shows them', async () => {
  const [cloth, plain] = (await rootOf(dressed)).listMeshes()[0].listPrimitives()
  const near = (value: number) => expect.closeTo(value, 3)
  expect(cloth.getMaterial()!.getBaseColorFactor()).toEqual([near(0.214), 1, 0, 0.5])
  expect(cloth.getMaterial()!.getBaseColorTexture()!.getImage()).toEqual(dressed.images[0].bytes)
  expect(cloth.getAttribute('COLOR_0')!.getElement(0, [])).toEqual([0.216, 0.216, 0.216, 0.502].map(near))
  expect(plain.getAttribute('COLOR_0')).toBeNull()
  expect(plain.getMaterial()!.getMetallicFactor()).toBe(0)
})

it('keeps every influence, heaviest first', async () => {
  const [primitive] = (await rootOf(sixInfluences)).listMeshes()[0].listPrimitives()
  expect([0, 1].flatMap((set) => primitive.getAttribute(`JOINTS_${set}`)!.getElement(0, []))).toEqual([
    5, 4, 3, 2, 1, 0, 0, 0,
  ])
  expect(primitive.getAttribute('WEIGHTS_1')!.getElement(0, [])[1]).toBeCloseTo(1 / 21)
})

it('leaves out, without a warning, what is not flagged for export', async () => {
  const rig = { ...withFirstMesh(arm, { exported: false }), animations: [{ ...arm.animations[0], exported: false }] }
  const root = await rootOf(rig)
  expect([root.listMeshes(), root.listAnimations(), await warningsOf(rig)]).toEqual([[], [], ''])
})

it('shows the chosen skin, and names a skin that was left out', async () => {
  const entries = [{ placeholder: arm.slots[0].shown!, attachment: 'coat' }]
  const skins = [arm.skins[0], { ...arm.skins[0], id: 'winter', name: 'winter', entries }]
  const rig = { ...arm, attachments: [...arm.attachments, tubeMesh('coat')], skins }
  expect((await rootOf(rig, ['winter'])).listMeshes().map((mesh) => mesh.getName())).toEqual(['coat'])
  expect(await warningsOf(rig)).toContain('the skins "winter" are left out')
})

it('names whatever glTF could not carry', async () => {
  const hide = { kind: 'attachment', slot: arm.slots[0].id, times: Float32Array.of(1), placeholders: [null] } as const
  expect(await warningsOf(dressed)).toBe('')
  expect(await warningsOf(withBinding(arm, { skinning: 'dualQuaternion' }))).toMatch(/dual quaternion.*"sleeve"/)
  expect(await warningsOf(sixInfluences)).toMatch(/"tube" follow more than four bones/)
  expect(await warningsOf(oddWeights)).toMatch(/"sleeve" were rescaled/)
  expect(await warningsOf(withLoose(arm, null, false))).toMatch(/leaves out "loose"/)
  expect(await warningsOf(withTimelines(arm, 1, hide))).toMatch(/no attachment keys.*"test"/)
})

it('writes base 64 as Node does', () => {
  for (let length = 0; length < 8; length++) {
    const bytes = new Uint8Array(length).map((_, at) => 255 - at * 37)
    expect(toBase64(bytes)).toBe(Buffer.from(bytes).toString('base64'))
  }
})
