import { zipSync } from 'fflate'
import { encode as encodeJpeg } from 'jpeg-js'
import { writeProject } from '../../shared/formats/project/write-project.ts'
import { pageRig } from '../../shared/formats/runtime/page-rig.ts'
import { writeRuntime } from '../../shared/formats/runtime/write-runtime.ts'
import { linearKeys } from '../../shared/rig/keys.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { armScene } from '../formats/fbx/samples.ts'
import { asciiFbx, binaryFbx } from '../formats/fbx/write-fbx.ts'
import { packedLimb } from '../formats/gltf/packed-samples.ts'
import { limb } from '../formats/gltf/samples.ts'
import { bytesOf, read, sampleSkeleton, VERSIONS } from '../formats/spine/sample.ts'
import { toSkel } from '../formats/spine/to-skel.ts'
import { encodeWebp } from '../image/encode-webp.ts'
import { FILES as IMAGES } from '../image/samples.ts'
import { imageData, layer, painted, pattern, png, psd, RED } from '../support/art-files.ts'
import { flatRig } from '../support/flat-rig.ts'
import { dressedArm } from '../support/sample-rigs.ts'
import { bone, follow, ik, solidRig, swing } from '../support/solid-rig.ts'
import type { Sample } from './mutate.ts'
import { ATLAS, MKM, MQO, MQX, MTL, OBJ, OLD_ATLAS, OLD_MQX } from './text-samples.ts'

const PAGE = png(16, 16, pattern())
const METASEQUOIA = { 'a.mqo': MQO, 'a.mqx': MQX, 'a.mkm': MKM, 'page.png': PAGE }
const WAVEFRONT = { 'a.obj': OBJ, 'a.mtl': MTL, 'page.png': PAGE }
const LAYERS = [
  layer('masked', [0, 0, 6, 6], pattern(), { mask: { left: 2, top: 3, imageData: imageData(3, 2, RED) } }),
  { name: 'group', opacity: 0.5, children: [layer('hand', [9, 0, 4, 4], RED, { blendMode: 'multiply' })] },
  layer('shade', [8, 1, 3, 3], RED, { clipping: true }),
]

const asBytes = (files: object) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [path, bytesOf(content)]))

/** The first file is opened. */
export const folder = (files: object, target?: string): Sample => ({
  name: Object.keys(files)[0],
  files: asBytes(files),
  target,
})

const written = (name: string, tree: unknown, write: (tree) => Uint8Array): Sample => ({
  ...folder({ [name]: write(tree) }),
  source: { tree, write },
})

/** As an atlas page, an image is decoded to the last pixel. */
const asPage = (bytes: Uint8Array) =>
  folder({ 'a.json': sampleSkeleton('4.2'), 'a.atlas': ATLAS, 'page.png': bytes }, 'page.png')

function constrainedRig(): Rig {
  const bones = [bone('a', null), bone('b', 'a'), bone('c', 'b'), bone('target', null), bone('source', null)]
  const timelines = [
    { kind: 'bone3d', bone: 'target', property: 'position', keys: linearKeys([0, 1], [0, 0, 0, 3, 9, 1]) },
  ]
  const animations = [{ id: 'reach', name: 'reach', duration: 1, timelines, exported: true }]
  return solidRig(bones, [ik(['a', 'b']), follow(['c'], { source: 'source' }), swing('c')], { animations })
}

/** A small, sound file for each parser, by title. */
export async function ownSamples(): Promise<Record<string, Sample>> {
  const project = (rig: Rig) => folder({ 'a.sinew': writeProject(rig, 'a.sinew').bytes })
  const runtime = async (rig: Rig) => folder({ 'a.rig': writeRuntime(await pageRig(rig, { stem: 'a', embed: true })) })
  const pixels = painted(16, 16, pattern())
  return {
    MQO: folder(METASEQUOIA),
    MQOZ: folder({ 'a.mqoz': zipSync(asBytes(METASEQUOIA), { mtime: '2020-01-01' }) }),
    MKM: { ...folder(METASEQUOIA), name: 'a.mkm' },
    MQX: folder(METASEQUOIA, 'a.mqx'),
    'older MQX': { ...folder({ ...METASEQUOIA, 'a.mqx': OLD_MQX }), name: 'a.mqx' },
    OBJ: folder(WAVEFRONT),
    MTL: folder(WAVEFRONT, 'a.mtl'),
    atlas: folder({ 'a.atlas': ATLAS, 'a.json': sampleSkeleton('4.2'), 'page.png': PAGE }),
    'older atlas': folder({ 'a.json': sampleSkeleton('3.8'), 'a.atlas': OLD_ATLAS, 'page.png': PAGE }, 'a.atlas'),
    ...Object.fromEntries(
      VERSIONS.flatMap((version) => [
        [`Spine ${version} JSON`, folder({ 'a.json': sampleSkeleton(version) })],
        [`Spine ${version} binary`, written('a.skel', sampleSkeleton(version), toSkel)],
      ]),
    ),
    '2D project': project(flatRig()),
    '3D project': project(dressedArm()),
    '3D project with constraints': project(constrainedRig()),
    '2D .rig': await runtime((await read(sampleSkeleton('4.3'))).rig),
    '3D .rig': await runtime(dressedArm()),
    '3D .rig with constraints': await runtime(constrainedRig()),
    glTF: folder({ 'a.gltf': limb().gltf() }),
    GLB: folder({ 'a.glb': limb().glb() }),
    'GLB with Draco': folder({ 'a.glb': await packedLimb('draco') }),
    'GLB with meshopt': folder({ 'a.glb': await packedLimb('meshopt with filters') }),
    'ASCII FBX': written('a.fbx', armScene().entries(), asciiFbx),
    'binary FBX': written('a.fbx', armScene().entries(), binaryFbx),
    PSD: written('a.psd', LAYERS, (layers) => psd(layers, 16, 16)),
    'PNG as art': folder({ 'a.png': PAGE }),
    PNG: asPage(PAGE),
    'interlaced PNG': asPage(IMAGES['an interlaced 2-bit PNG']),
    JPEG: asPage(encodeJpeg(pixels, 80).data),
    WebP: asPage(await encodeWebp(16, 16, [...pixels.data])),
    'BMP with masks': asPage(IMAGES['a 16-bit BMP with masks']),
    'BMP with runs': asPage(IMAGES['a BMP of 4-bit runs']),
    'TGA with runs': asPage(IMAGES['a top-down TGA of runs']),
    'TGA with a palette': asPage(IMAGES['a TGA with a palette']),
  }
}
