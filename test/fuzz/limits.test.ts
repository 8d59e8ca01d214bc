import { spawnSync } from 'node:child_process'
import { readdir, readFile, truncate, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { fieldsOf, SampleScene } from '../formats/fbx/samples.ts'
import { binaryFbx } from '../formats/fbx/write-fbx.ts'
import { withPrimitive } from '../formats/gltf/samples.ts'
import { face, mkm, mqo, mqx, object, TRIANGLE } from '../formats/mqo/samples.ts'
import { bytesOf, sampleSkeleton, skeleton } from '../formats/spine/sample.ts'
import { toSkel } from '../formats/spine/to-skel.ts'
import { layer, png, psd } from '../support/art-files.ts'
import { times } from '../support/spine-random.ts'
import { testFolder } from '../support/test-folder.ts'
import { bundled, cappedNode } from './capped-node.ts'
import { archiveOf, boxes, jpegStating, packedZeros, pngOf, projectWith, withZlibHeader } from './oversized.ts'
import { ATLAS } from './text-samples.ts'

/** Node itself counts for about a quarter of it. */
const MEMORY_MIB = 512
const DEEP = 200_000
const BOMB = packedZeros(1100)
const MODEL = mqo(object('a', TRIANGLE))

const sinew = await bundled('electron/cli/main.ts')
afterAll(sinew.remove)

/** Converts the first file over an existing output. A number stands for a file of so many zeros. */
async function convert(files: Record<string, unknown>) {
  const cwd = await testFolder({ 'out.sinew': 'earlier' })
  for (const [name, content] of Object.entries(files)) {
    await writeFile(join(cwd, name), typeof content === 'number' ? '' : bytesOf(content))
    if (typeof content === 'number') await truncate(join(cwd, name), content)
  }
  const before = await readdir(cwd)
  const command = cappedNode(MEMORY_MIB, [sinew.script, 'convert', Object.keys(files)[0], '-o', 'out.sinew'])
  const { status, stdout, stderr } = spawnSync(...command, { cwd, encoding: 'utf8', timeout: 100_000 })
  const isKept = (await readFile(join(cwd, 'out.sinew'), 'utf8')) === 'earlier'
  return { status, stdout, stderr, isUntouched: isKept && String(await readdir(cwd)) === String(before) }
}

function gltfWith(change: (json) => unknown) {
  const sample = withPrimitive()
  change(sample.json)
  return sample.glb()
}

function fbxWithBomb() {
  const scene = new SampleScene()
  const packed = withZlibHeader(BOMB)
  scene.square('a', 0n, {}, [['Vertices', [Buffer.concat([Buffer.alloc(8), packed])]]])
  // Turns those raw bytes into a packed array that states 12 numbers.
  const bytes = binaryFbx(scene.entries())
  const at = bytes.indexOf('Vertices') + 8
  bytes.write('d', at)
  ;[12, 1, packed.length].forEach((value, index) => bytes.writeUInt32LE(value, at + 1 + index * 4))
  return bytes
}

function fbxWithCopies() {
  const scene = new SampleScene()
  const { geometry } = scene.square('a', 0n, {}, fieldsOf({ Vertices: new Float32Array(150_000) }))
  for (let copy = 0; copy < 100; copy++) scene.connect(geometry, scene.node('copy', 0n, {}, 'Mesh'))
  return binaryFbx(scene.entries())
}

/** 2,501 bones, which two mirrors make 10,004. */
function mirroredBones() {
  const points = times(2501, (at) => [
    [9 * at + 1, 1, 1],
    [9 * at + 6, 1, 1],
    [9 * at + 1, 2, 1],
  ]).flat()
  const faces = times(2501, (at) => face([at * 3, at * 3 + 1, at * 3 + 2]))
  return mqo(object('bone:a', { points, faces }, 'mirror 1', 'mirror_axis 3'))
}

const manyBones = (bone: (name: string, id: number) => unknown) => times(10_001, (at) => bone(`b${at}`, at + 1))
const nested = (open: string, close: string) => open.repeat(DEEP) + close.repeat(DEEP)
const withAtlas = (atlas: string, page: Uint8Array) => ({
  'a.atlas': atlas,
  'a.json': sampleSkeleton('4.2'),
  'page.png': page,
})

const REFUSALS: Record<string, Record<string, () => Record<string, unknown>>> = {
  'limit of 1 GiB': {
    'a file': () => ({ 'a.glb': 2 ** 30 + 1 }),
    'an archive': () => ({ 'a.mqoz': archiveOf(['a.mqo'], BOMB, 1100 * 2 ** 20) }),
    'the entries of a project together': () => ({
      'a.sinew': archiveOf(['rig.json', 'a', 'b'], packedZeros(400), 400 * 2 ** 20),
    }),
    'sparse keys in glTF': () => ({
      'a.glb': gltfWith((json) => {
        const input = json.accessors.push({ type: 'SCALAR', componentType: 5126, count: 3e8 }) - 1
        const output = json.accessors.push({ type: 'VEC3', componentType: 5126, count: 3e8 }) - 1
        json.animations = [
          { samplers: [{ input, output }], channels: [{ sampler: 0, target: { node: 0, path: 'scale' } }] },
        ]
      }),
    }),
    'the regions of an atlas together': () =>
      withAtlas(ATLAS.replace(/offsets.*\n/, '').replace(/bounds.*/g, '$&\noffsets: 0, 0, 10000, 10000'), png(16, 16)),
  },
  'limit of 256 MiB of text': { 'an atlas': () => ({ 'a.atlas': 2 ** 28 + 1 }) },
  'limit of 5 million vertices': {
    'a count in MQO': () => ({ 'a.mqo': MODEL.replace('vertex 3', 'vertex 5000001') }),
    'MQO that passes it only when mirrored and subdivided': () => ({
      'a.mqo': mqo(object('a', boxes(410), 'mirror 1', 'mirror_axis 7', 'patch 3', 'segment 4')),
    }),
    OBJ: () => ({ 'a.obj': 'v 0 0 0\n'.repeat(5_000_001) }),
    'copies of a mesh in FBX': () => ({ 'a.fbx': fbxWithCopies() }),
    'a count in glTF': () => ({
      'a.glb': gltfWith((json) => json.accessors.forEach((item) => (item.count = 5_000_001))),
    }),
  },
  'limit of 10,000 bones': {
    'a mirrored skeleton in MQO': () => ({ 'a.mqo': mirroredBones() }),
    MQX: () => ({
      'a.mqx': mqx(
        `<BoneSet2>${manyBones((name, id) => `<Bone id="${id}" name="${name}" pos="0,0,0"/>`).join('')}</BoneSet2>`,
      ),
      'a.mqo': MODEL,
    }),
    Spine: () => ({ 'a.json': skeleton('4.2', { bones: manyBones((name) => ({ name })) }) }),
    glTF: () => ({ 'a.glb': gltfWith((json) => json.nodes.push(...manyBones((name) => ({ name })))) }),
    'a project': () => ({
      'a.sinew': projectWith((text) => {
        const project = JSON.parse(text)
        project.rig.bones.push(...manyBones((name) => ({ ...project.rig.bones[0], id: name, name })))
        return JSON.stringify(project)
      }),
    }),
  },
  'limit of 256 levels': {
    MQO: () => ({ 'a.mqo': mqo(nested('a {\n', '}\n')) }),
    MKM: () => ({ 'a.mkm': mkm(nested('Motion {\n', '}\n')) }),
    MQX: () => ({ 'a.mqx': mqx(nested('<a>', '</a>')) }),
    Spine: () => ({ 'a.json': nested('{"a":[', ']}') }),
    glTF: () => ({ 'a.gltf': nested('{"a":[', ']}') }),
    FBX: () => ({ 'a.fbx': `; FBX 7.4.0 project file\n${nested('Objects: {\n', '}\n')}` }),
    'a project': () => ({ 'a.sinew': projectWith((text) => text.replace('"bones"', `"a": ${nested('[', ']')}, $&`)) }),
  },
  'limit of 16,384 pixels': {
    PNG: () => ({ 'a.png': pngOf(16_385, 16_385, BOMB) }),
    JPEG: () => ({ 'a.jpg': jpegStating(16_385) }),
    PSD: () => ({ 'a.psd': psd([layer('a', [0, 0, 1, 1])], 16_385, 1) }),
    'a region of an atlas': () => withAtlas(ATLAS.replace('1, 2, 16, 8', '1, 2, 16385, 8'), png(16, 16)),
  },
  'does not unpack to what': {
    'an archive that states 1 kB and holds 1.1 GiB': () => ({ 'a.mqoz': archiveOf(['a.mqo'], BOMB, 1000) }),
    'an FBX array that states 12 numbers and holds 1.1 GiB': () => ({ 'a.fbx': fbxWithBomb() }),
  },
  'ends before it can hold|does not fit|damaged or cut short': {
    'two billion faces in a short MQO': () => ({ 'a.mqo': MODEL.replace('face 1', 'face 2000000000') }),
    'two billion items in a short Spine binary': () => ({
      'a.skel': Uint8Array.of(...toSkel(sampleSkeleton('4.2'), false).subarray(0, 35), 255, 255, 255, 255, 7, 0),
    }),
    '16,384² pixels in a short PNG': () => ({ 'a.png': pngOf(16_384, 16_384, packedZeros(1)) }),
    '9,000² pixels in a short JPEG': () => ({ 'a.jpg': jpegStating(9000) }),
  },
}

describe.each(Object.entries(REFUSALS))(`within ${MEMORY_MIB} MiB, the command line says "%s" of`, (words, cases) => {
  it.each(Object.entries(cases))('%s', async (_, make) => {
    const files = make()
    // One line, so no stack.
    const stderr = expect.stringMatching(new RegExp(`^error: ${Object.keys(files)[0]}[,:].*(${words}).*\n$`))
    expect(await convert(files)).toEqual({ status: 1, stdout: '', stderr, isUntouched: true })
  })
})

it('takes only the pixels that a PNG states from 1.1 GiB of data', async () => {
  const { status, stderr, isUntouched } = await convert(withAtlas(ATLAS, pngOf(16, 16, BOMB)))
  expect([status, isUntouched]).toEqual([0, false])
  expect(stderr).not.toContain('sleeve')
})

it.runIf(process.platform === 'linux')('counts typed arrays towards the cap', () => {
  const allocate = (mebibytes: number) =>
    spawnSync(...cappedNode(MEMORY_MIB, ['-e', `new Uint8Array(${mebibytes} << 20)`]))
  expect([allocate(100).status, allocate(MEMORY_MIB).status]).toEqual([0, 1])
})
