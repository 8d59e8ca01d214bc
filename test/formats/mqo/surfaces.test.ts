import { describe, expect, it } from 'vitest'
import { locateTextures } from '../../../shared/formats/mqo/locate-textures.ts'
import { decodeImage, encodePng } from '../../../shared/image/image-file.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { meshesOf, namesOf } from '../../../shared/rig/queries.ts'
import { box, face, folderOf, materials, mqo, object, pointsOf, read, shape, TRIANGLE } from './samples.ts'
import type { Files, Shape } from './samples.ts'

const CUBE = box([-1, -1, -1], [1, 1, 1])

async function meshOf(cage: Shape, ...settings: string[]) {
  return meshesOf((await read(mqo(object('a', cage, ...settings)))).rig)[0]
}

describe('meshes', () => {
  const withItems = (items: string) => ({ ...TRIANGLE, faces: [`3 V(0 1 2) ${items}`] })

  it('turns faces counter-clockwise, and keeps UVs and colours at their corners', async () => {
    const { surface } = await meshOf(withItems('UV(0 0 0 1 1 0) COL(4278190335 2147548928 4294967295)'))
    expect([...surface.triangles]).toEqual([2, 1, 0])
    expect([...surface.normals!.subarray(0, 3)]).toEqual([0, 0, 1])
    expect([...surface.uvs!]).toEqual([0, 0, 0, 1, 1, 0])
    expect([...surface.colors!]).toEqual([255, 0, 0, 255, 0, 255, 0, 128, 255, 255, 255, 255])
  })

  it('takes colours from the vertex table', async () => {
    const { surface } = await meshOf(TRIANGLE, 'vertexattr {\nweit {\n0 -1\n}\ncolor {\n1 255\n}\n}')
    expect([...surface.colors!.subarray(0, 8)]).toEqual([255, 255, 255, 255, 255, 0, 0, 255])
  })

  it.each(['N(0 2 0 1 0 0)', 'N(0 2 0 9 9 9 1 0 0 9 9 9)'])('takes the flagged normals of %s', async (items) => {
    expect([...(await meshOf(withItems(items))).surface.normals!]).toEqual([0, 0, 1, 1, 0, 0, 0, 0, 1])
  })

  it.each([
    [['facet 59.5'], 24],
    [['facet 100'], 8],
    [['facet 100', 'shading 0'], 24],
  ])('smooths a cube with %j into %i wedges', async (settings, wedges) => {
    expect((await meshOf(CUBE, ...settings)).surface.wedgeVertices).toHaveLength(wedges)
  })

  it('leaves positions in world space', async () => {
    expect(pointsOf(await meshOf(TRIANGLE, 'translation 5 5 5', 'scale 2 2 2'))).toEqual(TRIANGLE.points)
  })

  it.each([
    [['mirror 1'], 6, 2],
    [['mirror 1', 'mirror_axis 7'], 24, 8],
    [['mirror 2'], 4, 4],
    [['mirror 2', 'mirror_dis 1'], 4, 2],
    [['mirror 0', 'mirror_axis 1'], 3, 1],
    [['patch 3', 'segment 2'], 19, 24],
  ])('expands a triangle with %j to %i vertices and %i triangles', async (settings, vertices, triangles) => {
    const { surface } = await meshOf(TRIANGLE, ...settings)
    expect([surface.positions.length / 3, surface.triangles.length / 3]).toEqual([vertices, triangles])
  })

  it.each([
    ['patch 1', 'spline patch'],
    ['lathe 3', 'lathe'],
    ['patch 3\nsegment 9', '4 times instead of 9'],
  ])('says what it does not do for "%s"', async (setting, words) => {
    expect((await read(mqo(object('a', TRIANGLE, setting)))).warnings).toEqual([expect.stringContaining(words)])
  })

  it('keeps hidden objects in slots that show nothing, and drops lines and helpers', async () => {
    const line = shape('0 0 0, 1 1 1', '2 V(0 1)')
    const objects = [object('a', CUBE), object('a', CUBE, 'visible 0'), object('bone', line), object('MCS:x', CUBE)]
    const { rig } = await read(mqo(...objects))
    expect(rig.slots.map(({ name, shown }) => `${name} ${shown !== null}`)).toEqual(['a true', 'a 2 false'])
  })
})

describe('materials', () => {
  const PAINTED = object('a', { ...TRIANGLE, faces: [face([0, 1, 2], 0)] })
  const png = (...data: number[]) => encodePng({ width: data.length / 4, height: 1, data: Uint8Array.from(data) }).bytes
  const RED = png(255, 0, 0, 255)
  const GREYS = png(0, 0, 0, 255, 128, 128, 128, 255)
  const readMaterial = (items: string, files?: Files) => read(mqo(materials(`"m" ${items}`, 'unused'), PAINTED), files)

  it('converts the look, and leaves out materials that no surface uses', async () => {
    const { rig } = await readMaterial('col(1 0.5 0 0.5) dif(0.4) emi(0.5) dbls(1) vcol(1)')
    expect(rig.materials).toMatchObject([
      {
        color: [0.5, 0.25, 0, 0.5],
        emissive: [0.5, 0.25, 0],
        alphaMode: 'blend',
        doubleSided: true,
        vertexColors: true,
      },
    ])
  })

  it('does not take parentheses in a name or a path for items', async () => {
    const { rig } = await read(mqo(materials('"col(0 0 0 0)" tex("dif(0) (1).png")'), PAINTED))
    expect(rig.materials).toMatchObject([
      { name: 'col(0 0 0 0)', color: [1, 1, 1, 1], missing: { color: 'dif(0) (1).png' } },
    ])
  })

  it("takes the glTF shader's values", async () => {
    const shader = 'MaterialEx2 1 {\nmaterial 0 {\nshadername "glTF"\nshaderparam 1 {\nMetallic float 0.25\n}\n}\n}'
    expect((await read(mqo(materials('m'), shader, PAINTED))).rig.materials[0].metallic).toBe(0.25)
  })

  it('keeps a found image as it is', async () => {
    const { rig, warnings } = await readMaterial('tex("C:\\art\\Skin.BMP") emi(1)', { 'skin.png': RED })
    expect(warnings).toEqual([])
    expect(rig.images).toMatchObject([{ name: 'skin', bytes: RED, width: 1 }])
    const texture = { image: rig.images[0].id }
    expect(rig.materials).toMatchObject([{ alphaMode: 'opaque', maps: { color: texture, emissive: texture } }])
  })

  it.each([
    ['at once', { 'c.png': RED, 'o.png': GREYS }, {}],
    ['when the colour turns up later', { 'o.png': GREYS }, { 'c.png': RED }],
    ['when the opacity turns up later', { 'c.png': RED }, { 'o.png': GREYS }],
  ])('merges an opacity map %s', async (_, first, later) => {
    const opened = await readMaterial('tex("c.png") aplane("o.png")', first)
    const { rig, warnings } = await locateTextures(opened.rig, folderOf(later))
    expect([opened.warnings.length, warnings.length]).toEqual([Object.keys(later).length, 0])
    expect(checkedRig(rig).materials.map(({ alphaMode, missing }) => [alphaMode, missing])).toEqual([['blend', {}]])
    expect(rig.images.map(({ bytes }) => [...decodeImage('', bytes).data])).toEqual([[255, 0, 0, 0, 255, 0, 0, 128]])
  })

  it('shares one image among materials', async () => {
    const both = object('a', { ...TRIANGLE, faces: [face([0, 1, 2], 0), face([2, 1, 0], 1)] })
    const { rig } = await read(mqo(materials('"m" tex("c.png")', '"m" tex("x\\C.png")'), both), { 'c.png': RED })
    expect([namesOf(rig.materials), rig.images.length]).toEqual([['m', 'm 2'], 1])
  })

  it('goes on without a damaged image, and hands back the same rig when a search finds nothing', async () => {
    const { rig, warnings } = await readMaterial('tex("c.png") bump("b.png")', { 'c.png': RED.subarray(0, 40) })
    expect(warnings).toEqual([expect.stringContaining('bump map'), expect.stringContaining('c.png: The image is dam')])
    expect((await locateTextures(rig, folderOf({}))).rig).toBe(rig)
  })
})
