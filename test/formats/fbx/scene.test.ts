import { expect, it } from 'vitest'
import { writeRig } from '../../../shared/formats/index.ts'
import { transformPoint } from '../../../shared/math/mat4.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import { meshesOf, namesOf } from '../../../shared/rig/queries.ts'
import { validateGltf } from '../../support/gltf-validator.ts'
import { expectNear, verticesAt, weightsAt } from '../../support/poses.ts'
import { IMAGE } from '../../support/sample-rigs.ts'
import { armScene, fieldsOf, layer, openFbx, ramp, SampleScene, worldOf } from './samples.ts'
import { binaryFbx } from './write-fbx.ts'

it('reads a skinned, morphing mesh, and exports it as valid glTF', async () => {
  const { rig, warnings } = await armScene().read()
  expect(warnings).toEqual([])
  expect(rig).toMatchObject({ frameRate: 24, bones: [{ name: 'mixamorig:upper' }, { name: 'épaule' }] })
  expect(rig.materials).toMatchObject([{ name: 'cloth', color: [1, 0.5, 0, 1] }])
  expect(namesOf(meshesOf(rig)[0].morphs)).toEqual(['puff'])
  expect([...meshesOf(rig)[0].surface.uvs!.slice(0, 4)]).toEqual([0, 1, 1, 0.75])
  expectNear(verticesAt(rig, 'bend', 1), [0, 0, 0.5, 1, 1, 0, -1, 1, 0, 0, 2, 0])
  expect((await validateGltf((await writeRig(rig, 'a.glb')).bytes)).errors).toEqual([])
})

it.each([7400, 7700])('reads binary version %i as it reads ASCII', async (version) => {
  expect(await openFbx(binaryFbx(armScene().entries(), version))).toEqual(await armScene().read())
})

it.each([
  ['turns about X first', { 'Lcl Rotation': [90, 0, 90] }, [0, 1, 0]],
  ['follows the rotation order', { 'Lcl Rotation': [90, 0, 90], RotationOrder: 5 }, [0, 0, 1]],
  ['turns before', { 'Lcl Rotation': [0, 0, 90], PreRotation: [90, 0, 0] }, [0, 0, 1]],
  ['turns back after', { PostRotation: [0, 0, 90] }, [0, -1, 0]],
  ['ignores those while they are off', { PreRotation: [0, 0, 90], RotationActive: 0 }, [1, 0, 0]],
  [
    'turns about a pivot',
    { 'Lcl Rotation': [0, 0, 90], RotationPivot: [2, 0, 0], RotationOffset: [0, 0, 1] },
    [2, -1, 1],
  ],
  ['scales about a pivot', { 'Lcl Scaling': [3, 1, 1], ScalingPivot: [2, 0, 0], ScalingOffset: [0, 1, 0] }, [-1, 1, 0]],
])('%s', async (_, settings, point) => {
  const scene = new SampleScene()
  scene.node('a', 0n, settings)
  expectNear(transformPoint(worldOf((await scene.read()).rig, 'a'), [1, 0, 0]), point)
})

it.each([
  [0, [2, 2, 0]],
  [1, [2, 3, 0]],
  [2, [2, 1, 0]],
])('passes on an uneven scale by inherit type %i, and warns where that takes shear', async (type, point) => {
  const turnedBy = (degrees: number) => {
    const scene = new SampleScene()
    const settings = { InheritType: type, 'Lcl Translation': [1, 0, 0], 'Lcl Rotation': [0, 0, degrees] }
    scene.node('b', scene.node('a', 0n, { 'Lcl Scaling': [2, 3, 1] }), settings)
    return scene.read()
  }
  const { rig, warnings } = await turnedBy(90)
  expectNear(transformPoint(worldOf(rig, 'b'), [1, 0, 0]), point)
  expect(warnings).toEqual([])
  expect((await turnedBy(45)).warnings).toHaveLength(type === 1 ? 0 : 1)
})

it('turns a Z-up file upright, with its skin and its keys, and keeps its units', async () => {
  const scene = new SampleScene({ UpAxis: 2, FrontAxis: 1, FrontAxisSign: -1, UnitScaleFactor: 2.54 })
  const bone = scene.node('a')
  scene.skin(scene.square('mat').geometry, [{ bone, x: 0, weights: [1, 1, 1, 1] }])
  scene.animate(scene.take('rise'), bone, 'Lcl Translation', { Z: ramp(0, 5) })
  const { rig } = await scene.read()
  expectNear(meshesOf(rig)[0].surface.positions.slice(6, 9), [2, 0, -2])
  expectNear(verticesAt(rig, 'rise', 1).slice(6, 9), [2, 5, -2])
})

it('keeps any number of influences, scaled to sum to 1, and counts vertices without', async () => {
  const scene = new SampleScene()
  const clusters = Array.from('abcdefgh', (name) => ({ bone: scene.node(name), x: 0, weights: [2, 2, 2] }))
  scene.skin(scene.square('mat').geometry, [...clusters, ...clusters])
  scene.node('helper')
  const { rig, warnings } = await scene.read()
  expect(Object.values(weightsAt(rig, 0))).toEqual(Array(8).fill(0.125))
  expect(rig.bones.filter(({ deform }) => !deform)).toMatchObject([{ name: 'helper' }])
  expect(warnings).toEqual(['No bone moves 1 vertex of "mat".'])
})

it('hangs a rigid mesh on its bone, and gives one that moves a bone of its own', async () => {
  const scene = new SampleScene()
  const hand = scene.node('hand', 0n, { 'Lcl Translation': [0, 0, 5] })
  scene.square('shield', hand, { 'Lcl Scaling': [-1, 1, 1], GeometricTranslation: [1, 0, 0] })
  const { model } = scene.square('door', 0n, { GeometricScaling: [2, 2, 2] })
  scene.node('lens', 0n, {}, 'Camera')
  scene.animate(scene.take('open'), model, 'Lcl Translation', { Y: ramp(0, 1) })
  const { rig } = await scene.read()
  expect(namesOf(rig.bones)).toEqual(['hand', 'door'])
  const poser = createPoser(rig)
  poser.seek('open', 1)
  const [shield, door] = poser.skin().map(({ vertices }) => vertices.slice(6, 9))
  expectNear([...shield, ...door], [-3, 2, 5, 4, 5, 0])
  // Mirrored, it still faces Z.
  expectNear(meshesOf(rig)[0].surface.normals!.slice(0, 3), [0, 0, 1])
})

it('reads layers by vertex and by face, and the material that a face names', async () => {
  const scene = new SampleScene()
  const { model } = scene.square('mat', 0n, {}, [
    layer('Normal', 'ByPolygon', { Normals: Float64Array.of(0, 3, 4) }),
    layer('Color', 'ByVertice', { Colors: Float64Array.of(1, 0, 0, 1), ColorIndex: Int32Array.of(-1, 0, 0, 0) }),
    layer('Material', 'ByPolygon', { Materials: Int32Array.of(1) }),
  ])
  scene.connect(scene.add('Material', 'unused', ''), model)
  scene.connect(scene.add('Material', 'glass', '', { TransparentColor: [1, 1, 1], TransparencyFactor: 0.75 }), model)
  const { rig } = await scene.read()
  const { normals, colors } = meshesOf(rig)[0].surface
  expectNear(normals!.slice(0, 3), [0, 0.6, 0.8])
  expect([...colors!.slice(0, 8)]).toEqual([255, 255, 255, 255, 255, 0, 0, 255])
  expect(rig.materials).toMatchObject([{ name: 'glass', color: [0.8, 0.8, 0.8, 0.25], vertexColors: true }])
})

it('takes images from within the file and from beside it', async () => {
  const scene = new SampleScene()
  const material = scene.connect(scene.add('Material', 'skin', ''), scene.square('mat').model)
  const texture = (path: string, property: string) =>
    scene.connect(scene.add('Texture', '', '', {}, fieldsOf({ RelativeFilename: path })), material, property)
  const video = scene.add('Video', '', 'Clip', {}, fieldsOf({ RelativeFilename: '..\\in.png', Content: IMAGE.bytes }))
  scene.connect(video, texture('..\\in.png', 'DiffuseColor'))
  texture('C:\\maps\\Out.png', 'NormalMap')
  texture('shine.png', 'SpecularColor')
  const files = { 'sample.fbm/out.png': IMAGE.bytes }
  for (const { rig, warnings } of [await scene.read(files), await openFbx(binaryFbx(scene.entries()), files)]) {
    expect(namesOf(rig.images)).toEqual(['in', 'out'])
    expect(rig.images[0].bytes).toEqual(IMAGE.bytes)
    expect(warnings).toEqual(['These kinds of map are not used: "SpecularColor".'])
    expect((await validateGltf((await writeRig(rig, 'a.glb')).bytes)).errors).toEqual([])
  }
})
