import { expect, it } from 'vitest'
import { readGltf } from '../../../shared/formats/gltf/read-gltf.ts'
import { writeRig } from '../../../shared/formats/index.ts'
import { decodeImage } from '../../../shared/image/image-file.ts'
import { meshesOf } from '../../../shared/rig/queries.ts'
import { validateGltf } from '../../support/gltf-validator.ts'
import { expectNear } from '../../support/poses.ts'
import { throughProject } from './compare-playback.ts'
import { dataUri, open, pngOf, TRIANGLE, withPrimitive } from './samples.ts'

const PNG = pngOf([200, 100, 50, 255])
const COLOR_MAP = { pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }

/** Texture n shows the nth URI. */
function withMaterial(material: object, uris = [dataUri(PNG)]) {
  const sample = withPrimitive((s) =>
    s.primitive(TRIANGLE, { TEXCOORD_0: s.accessor('VEC2', [0, 0, 1, 0, 0, 1]) }, { material: 0 }),
  )
  sample.add('materials', material)
  for (const uri of uris) sample.add('textures', { source: sample.add('images', { uri }) })
  return sample
}

it('carries every field of a material through a project and back', async () => {
  const map = { index: 0 }
  const transform = { KHR_texture_transform: { offset: [0.5, 0.25], rotation: 1, scale: [2, 3] } }
  const tint = [0.125, 0.25, 0.5]
  const material = {
    name: 'lacquer',
    pbrMetallicRoughness: {
      baseColorFactor: [...tint, 0.75],
      metallicFactor: 0.25,
      roughnessFactor: 0.5,
      baseColorTexture: { ...map, extensions: transform },
      metallicRoughnessTexture: map,
    },
    normalTexture: { ...map, scale: -2 },
    occlusionTexture: { ...map, strength: 0.5 },
    emissiveTexture: map,
    emissiveFactor: tint,
    alphaMode: 'MASK',
    alphaCutoff: 0.25,
    doubleSided: true,
    extensions: {
      KHR_materials_anisotropy: { anisotropyStrength: 0.5, anisotropyRotation: -2, anisotropyTexture: map },
      KHR_materials_clearcoat: {
        clearcoatFactor: 1,
        clearcoatRoughnessFactor: 0.5,
        clearcoatTexture: map,
        clearcoatRoughnessTexture: map,
        clearcoatNormalTexture: { ...map, scale: 3 },
      },
      KHR_materials_diffuse_transmission: {
        diffuseTransmissionFactor: 0.5,
        diffuseTransmissionColorFactor: tint,
        diffuseTransmissionTexture: map,
        diffuseTransmissionColorTexture: map,
      },
      KHR_materials_dispersion: { dispersion: 2 },
      KHR_materials_emissive_strength: { emissiveStrength: 8 },
      KHR_materials_ior: { ior: 1.25 },
      KHR_materials_iridescence: {
        iridescenceFactor: 1,
        iridescenceIor: 2,
        iridescenceThicknessMinimum: 50,
        iridescenceThicknessMaximum: 60,
        iridescenceTexture: map,
        iridescenceThicknessTexture: map,
      },
      KHR_materials_sheen: {
        sheenColorFactor: tint,
        sheenRoughnessFactor: 0.5,
        sheenColorTexture: map,
        sheenRoughnessTexture: map,
      },
      KHR_materials_specular: {
        specularFactor: 0.5,
        specularColorFactor: [2, 1, 0],
        specularTexture: map,
        specularColorTexture: map,
      },
      KHR_materials_transmission: { transmissionFactor: 0.5, transmissionTexture: map },
      KHR_materials_volume: {
        thicknessFactor: 3,
        attenuationDistance: 4,
        attenuationColor: tint,
        thicknessTexture: map,
      },
    },
  }
  const sample = withMaterial(material)
  sample.json.textures[0].sampler = sample.add('samplers', {
    magFilter: 9728,
    minFilter: 9984,
    wrapS: 33071,
    wrapT: 33648,
  })
  const { rig, warnings } = await sample.read()
  const { reopened, glb } = await throughProject(rig)
  const text = new TextDecoder().decode((await writeRig(reopened, 'a.gltf')).bytes)
  const written = JSON.parse(text, (_, value) => (typeof value === 'number' ? Number(value.toFixed(9)) : value))
  expect(warnings).toEqual([])
  expect([written.materials, written.samplers]).toEqual([[material], sample.json.samplers])
  expect(reopened.images.map(({ bytes }) => [...bytes])).toEqual([[...PNG]])
  expect((await validateGltf(glb)).errors).toEqual([])
})

it('keeps unlit materials and vertex colours, and names the extensions that it drops', async () => {
  const sample = withMaterial({ extensions: { KHR_materials_unlit: {}, VENDOR_materials_toon: {} } })
  sample.json.meshes[0].primitives[0].attributes.COLOR_0 = sample.accessor('VEC3', [1, 0.216, 0, 0, 0, 0, 1, 1, 1])
  const first = await sample.read()
  const { rig } = await open((await throughProject(first.rig)).glb)
  expect(rig.materials).toMatchObject([{ unlit: true, vertexColors: true }])
  expect([...meshesOf(rig)[0].surface.colors!.subarray(0, 4)]).toEqual([255, 128, 0, 255])
  expect(first.warnings).toEqual([expect.stringContaining('"VENDOR_materials_toon"')])
})

it('keeps the UVs of the colour map, and names a map that lies on others', async () => {
  const sample = withMaterial({
    pbrMetallicRoughness: { baseColorTexture: { index: 0, texCoord: 1 } },
    occlusionTexture: { index: 0 },
  })
  sample.json.meshes[0].primitives[0].attributes.TEXCOORD_1 = sample.accessor('VEC2', [5, 5, 6, 5, 5, 6])
  const { rig, warnings } = await sample.read()
  expect([meshesOf(rig)[0].surface.uvs![0], Object.keys(rig.materials[0].maps)]).toEqual([5, ['color']])
  expect(warnings.join()).toContain('the occlusion map of "material 0"')
})

it('converts specular-glossiness factors', async () => {
  const convert = async (values: object) => {
    const [{ color, metallic, roughness }] = (
      await withMaterial({ extensions: { KHR_materials_pbrSpecularGlossiness: values } }).read()
    ).rig.materials
    return [...color, metallic, roughness]
  }
  expectNear(
    await convert({ diffuseFactor: [0, 0, 0, 1], specularFactor: [1, 0.214, 0], glossinessFactor: 0.75 }),
    [1, 0.5, 0, 1, 1, 0.25],
    1e-3,
  )
  expectNear(
    await convert({ diffuseFactor: [1, 0.214, 0, 0.5], specularFactor: [0, 0, 0] }),
    [1, 0.5, 0, 0.5, 0, 0],
    1e-3,
  )
})

it('converts specular-glossiness images pixel by pixel', async () => {
  const values = { diffuseTexture: { index: 0 }, specularGlossinessTexture: { index: 1 } }
  const images = [pngOf([200, 0, 0, 255], [0, 0, 0, 255]), pngOf([0, 0, 0, 55], [255, 200, 100, 255])]
  const { rig } = await withMaterial(
    { extensions: { KHR_materials_pbrSpecularGlossiness: values } },
    images.map(dataUri),
  ).read()
  expect(rig.images.map(({ bytes }) => [...decodeImage('a', bytes).data])).toEqual([
    [200, 0, 0, 255, 255, 200, 100, 255],
    [255, 200, 0, 255, 255, 0, 255, 255],
  ])
})

it('finds buffers and images beside a .gltf, under escaped names', async () => {
  const sample = withMaterial(COLOR_MAP, ['./my%20maps/%E8%82%8C.png'])
  const { rig, warnings } = await open(sample.gltf('100%.BIN'), { '100%.bin': sample.binary, 'my maps/肌.png': PNG })
  expect([rig.images[0].name, warnings]).toEqual(['肌', []])
})

it('opens without an image that is missing, damaged or KTX2', async () => {
  const missing = await withMaterial(COLOR_MAP, ['maps/skin.png']).read()
  expect(missing.rig.materials[0]).toMatchObject({ maps: {}, missing: { color: 'maps/skin.png' } })
  expect(missing.warnings).toEqual([expect.stringContaining('"maps/skin.png" was not found')])
  const damaged = withMaterial(COLOR_MAP, [dataUri(PNG.subarray(0, 20))])
  expect((await damaged.read()).warnings).toEqual([expect.stringContaining('An image was skipped')])
  Object.assign(damaged.json, {
    extensionsRequired: ['KHR_texture_basisu'],
    textures: [{ extensions: { KHR_texture_basisu: { source: 0 } } }],
  })
  expect((await damaged.read()).warnings).toEqual([expect.stringContaining('KTX2')])
})

it.each([
  '../x.png',
  'a/../../x.png',
  '%2e%2e%2fx.png',
  '..\\x.png',
  '..¥x.png',
  '/maps/x.png',
  'C:\\maps\\x.png',
  'file:///maps/x.png',
  'https://example.invalid/x.png',
  '//example.invalid/x.png',
])('asks for nothing outside the folder when a URI is %s', async (uri) => {
  const asked: string[] = []
  const neighbours = {
    read: async (path: string) => void asked.push(path),
    list: async (path: string) => (asked.push(path), []),
  }
  const sample = withMaterial(COLOR_MAP, [uri])
  const { rig, warnings } = await readGltf({ name: 'a.glb', bytes: sample.glb(), neighbours })
  expect([rig.materials[0].missing.color, warnings]).toEqual(['x.png', [expect.stringContaining('outside')]])
  await expect(readGltf({ name: 'a.gltf', bytes: sample.gltf(uri), neighbours })).rejects.toThrow('outside')
  expect(asked.filter((path) => /[\\/:¥]|^\.\./.test(path))).toEqual([])
})
