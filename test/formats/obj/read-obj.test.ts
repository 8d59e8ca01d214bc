import { encode } from 'fast-png'
import { expect, it } from 'vitest'
import { memorySource } from '../../../shared/formats/find-file.ts'
import { writeRig } from '../../../shared/formats/index.ts'
import { readObj } from '../../../shared/formats/obj/read-obj.ts'
import { meshesOf, namesOf } from '../../../shared/rig/queries.ts'
import { validateGltf } from '../../support/gltf-validator.ts'
import { expectNear } from '../../support/poses.ts'

type Content = string | Uint8Array

const SQUARE = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n'
const FOLD = 'v 0 0 0\nv 0 1 0\nv 1 0 0\nv 0 0 1\n'
const pixel = (...data: number[]) => encode({ width: 1, height: 1, channels: 3, data: Uint8Array.from(data) })

async function open(model: Content, files: Record<string, Content> = {}) {
  const beside = new Map(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]))
  const result = await readObj({ name: 'toy.obj', bytes: Buffer.from(model), neighbours: memorySource(beside) })
  return { ...result, surface: meshesOf(result.rig)[0].surface }
}

function withMaterial(statements: string, files: Record<string, Content> = {}) {
  const model = `mtllib a.mtl\n${SQUARE}vt 0.5 0.25\nusemtl m\nf 1/1 2/1 3/1\n`
  return open(model, { 'a.mtl': `newmtl m\n${statements}\n`, ...files })
}

it('keeps the order of the vertices, flips V, and leaves the mesh unbound', async () => {
  const { rig, surface, warnings } = await open(
    `${SQUARE}vt 0.5 0.25\nvn 0 3 4\nf -1/1/1 -4/-1/-1 \\\r\n 2/1/1 3/1/1 # a`,
  )
  expect([...surface.positions]).toEqual([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0])
  expect([...surface.uvs!.slice(0, 2)]).toEqual([0.5, 0.75])
  expectNear(surface.normals!.slice(0, 3), [0, 0.6, 0.8])
  expect(rig).toMatchObject({ bones: [], attachments: [{ name: 'toy', binding: null }] })
  expect([surface.triangles.length, warnings]).toEqual([6, []])
})

it('cuts a concave face within its outline', async () => {
  const { surface } = await open('v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nf 1 2 3 4 5 6\n')
  const corners = Array.from(surface.triangles, (wedge) => surface.positions.subarray(surface.wedgeVertices[wedge] * 3))
  let area = 0
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = corners.slice(at)
    area += Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2
  }
  expect(area).toBe(3)
})

it('makes a mesh of each object and group, but keeps groups together that share a vertex', async () => {
  const faces = 'o left arm\ng a\nf 1 2 3\ng b\nf 1 3 4\no set\ng cup #2\nf 5 6 7\ng plate\nf 9 10 11\n'
  expect(namesOf((await open(SQUARE.repeat(3) + faces)).rig.slots)).toEqual(['left arm', 'cup #2', 'plate'])
})

it.each([
  ['s 1', 's 1', 4],
  ['s 1', 's 2', 6],
  ['s off', '', 6],
])('shades a fold under "%s" and "%s" with %i wedges', async (first, second, wedges) => {
  expect((await open(`${FOLD}${first}\nf 1 3 2\n${second}\nf 1 2 4\n`)).surface.wedgeVertices).toHaveLength(wedges)
})

it.each(['1 0.5 0', '255 128 0'])('shows the vertex colour %s', async (color) => {
  const { rig, surface } = await open(`v 0 0 0 1\nv 1 0 0 ${color}\nv 0 1 0\nf 1 2 3\n`)
  expect([...surface.colors!.slice(0, 8)]).toEqual([255, 255, 255, 255, 255, 128, 0, 255])
  expect(rig.materials).toMatchObject([{ vertexColors: true, color: [1, 1, 1, 1] }])
})

it('reads UTF-16, old Mac line ends, decimal commas, no-break spaces and a legacy code page', async () => {
  const text = 'o café\rv 0,5 0 0\rv 1 0 0\rv 0 1 0\rf 1 2 3\r'
  const pasted = text.replaceAll(' ', '\u00a0')
  for (const bytes of [pasted, Buffer.from(`\ufeff${text}`, 'utf16le'), Buffer.from(text, 'latin1')]) {
    const { rig, surface } = await open(bytes)
    expect([rig.slots[0].name, surface.positions[0]]).toEqual(['café', 0.5])
  }
})

it.each([
  ['Kd 1 0.5 0\nKe 0.25\nTr 0.25', { color: [1, 0.5, 0, 0.75], emissive: [0.25, 0.25, 0.25], alphaMode: 'blend' }],
  ['Kd 1 1 1\nd 1\nTr 0.5', { color: [1, 1, 1, 1], alphaMode: 'opaque' }],
  ['Ns 30', { roughness: 0.5 }],
  ['Ns 30\nPr 0.25\nPm 1', { roughness: 0.25, metallic: 1 }],
])('understands the material %j', async (statements, look) => {
  expect((await withMaterial(statements)).rig.materials).toMatchObject([look])
})

it('finds images behind options and foreign paths, and tells normal maps from height maps', async () => {
  const maps = 'Kd 0 0 0\nmap_Kd -s 2 2 -o 0.25 0 0 -clamp on C:\\art\\My Skin.PNG\nmap_d cut.png\nbump -bm 1 n.png'
  const files = { 'tex/my skin.png': pixel(9, 9, 9), 'cut.png': pixel(128, 128, 128), 'n.png': pixel(128, 128, 255) }
  const { rig, surface, warnings } = await withMaterial(maps, files)
  expect(warnings).toEqual([])
  expect(rig.materials).toMatchObject([
    { color: [1, 1, 1, 1], alphaMode: 'blend', maps: { color: { wrapU: 'clamp' }, normal: {} } },
  ])
  expect([...surface.uvs!.slice(0, 2)]).toEqual([1.25, 0.5])
  expect((await validateGltf((await writeRig(rig, 'a.glb')).bytes)).errors).toEqual([])

  const grey = await withMaterial('bump cut.png\nmap_Kd gone.png', files)
  expect(grey.rig.materials[0]).toMatchObject({ missing: { color: 'gone.png' } })
  expect(grey.warnings).toEqual([expect.stringContaining('"gone.png"'), expect.stringContaining('bump map "cut.png"')])
})

it('reads several libraries, and warns of one that is missing', async () => {
  const model = `mtllib my things.mtl\nmtllib b.mtl gone.mtl\n${SQUARE}usemtl dark red\nf 1 2 3\nusemtl b\nf 1 3 4\n`
  const { rig, warnings } = await open(model, { 'My Things.mtl': 'newmtl dark red\nPm 1', 'b.mtl': 'newmtl b\nPr 0' })
  expect(rig.materials).toMatchObject([{ name: 'dark red', metallic: 1 }, { roughness: 0 }])
  expect(warnings).toEqual(['The material library "gone.mtl" was not found. Put it beside the model.'])
})

it.each([
  [`${SQUARE}f 1 2 9\n`, 'line 5: This face uses vertex 9, but the file has 4.'],
  [`${SQUARE}f 1 2 -5\n`, 'line 5: "-5" names no vertex.'],
  [`${SQUARE}f 1 2 3\nf 1 2`, 'line 6: This face has fewer than three corners. The file may be cut short.'],
  ['v 0 0 0\nv 1 1e99 0\n', 'line 2: "1e99" is not a usable number.'],
  [SQUARE, 'line 4: The file ends without a face.'],
  ['<html>\n', 'line 1: This line is not Wavefront OBJ.'],
  ['d\x86\x03\0\0\0', 'line 1: It is a binary file'],
  ['', 'line 1: It holds no vertices'],
])('refuses %j with its line', async (model, message) => {
  await expect(open(model)).rejects.toThrow(`toy.obj, ${message}`)
})
