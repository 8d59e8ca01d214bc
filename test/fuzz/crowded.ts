import { zipSync } from 'fflate'
import { ramp, SampleScene } from '../formats/fbx/samples.ts'
import { asciiFbx } from '../formats/fbx/write-fbx.ts'
import { limb } from '../formats/gltf/samples.ts'
import { ARM, box, face, materials, mkm, motion, mqo, mqx, object, track, TRIANGLE } from '../formats/mqo/samples.ts'
import { bytesOf, skeleton } from '../formats/spine/sample.ts'
import { times } from '../support/spine-random.ts'
import { folder } from './samples.ts'
import type { Input } from './trials.ts'

const MANY = 10_000
const RUN = 500_000
const many = (make: (at: number) => string, amount = MANY) => times(amount, make).join('\n')
const SKELETON = mqo(materials('a', 'b'), object('bone:a', ARM))
const TURN = track('b', { 0: [0, 0, 0, 1] })
const CORNERS = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n'
const star = (corners: number) =>
  times(corners, (at) =>
    [Math.cos, Math.sin].map((wave) => (1 + (at % 2)) * wave((at / corners) * 2 * Math.PI)).concat(0),
  )

function fbx(add: (scene: SampleScene, at: number) => unknown, amount = 3000) {
  const scene = new SampleScene()
  scene.square('a')
  for (let at = 0; at < amount; at++) add(scene, at)
  return { 'a.fbx': asciiFbx(scene.entries()) }
}

function gltf(change: (json) => unknown) {
  const sample = limb()
  change(sample.json)
  return { 'a.glb': sample.glb() }
}

const FILES: Record<string, () => object> = {
  'MQO objects of one name': () => ({ 'a.mqo': mqo(many(() => object('a', TRIANGLE))) }),
  'MQO materials of one name': () => ({
    'a.mqo': mqo(
      materials(...times(MANY, (at) => `"a" tex("${at}.png")`)),
      object('a', { ...TRIANGLE, faces: times(MANY, (at) => face([0, 1, 2], at)) }),
    ),
  }),
  'MQO faces on one edge': () => ({
    'a.mqo': mqo(object('a', { ...TRIANGLE, faces: times(4 * MANY, () => face([0, 1, 2])) }, 'facet 60', 'shading 1')),
  }),
  'MQO bones in one place': () => ({
    'a.mqo': mqo(materials('a'), object('bone:a', { ...ARM, faces: times(9000, () => ARM.faces[0]) })),
  }),
  'MQO morphs of one name': () => ({
    'a.mqo': mqo(
      object('a', TRIANGLE),
      many(() => object('elem:x-a', TRIANGLE)),
    ),
  }),
  'MQO anchors': () => ({
    'a.mqo': SKELETON.replace(
      'Eof',
      `${object('sdef:a', TRIANGLE)}\n${many(() => object('anchor|a', box([0, 0, 0], [1, 1, 1], 0)), 3000)}`,
    ),
  }),
  'a long MQO material line': () => ({
    'a.mqo': mqo(materials(`"a" ${'a'.repeat(RUN / 2)} b(${' '.repeat(RUN / 2)}`)),
  }),
  'quotes in an MQO material': () => ({ 'a.mqo': mqo(materials(`"a" ${'a("'.repeat(RUN / 3)}`)) }),
  'files in an MQOZ': () => ({
    'a.mqoz': zipSync({
      'a.mqo': bytesOf(
        mqo(
          materials(...times(3000, (at) => `"a" tex("${at}.png")`)),
          object('a', { ...TRIANGLE, faces: times(3000, (at) => face([0, 1, 2], at)) }),
        ),
      ),
      ...Object.fromEntries(times(3000, (at) => [`${at}.txt`, new Uint8Array()])),
    }),
  }),
  'MQX bones of one name': () => ({
    'a.mqx': mqx(
      `<BoneSet2>${many((at) => `<Bone id="${at + 1}" parent="${at}" name="a" pos="${at},0,0"/>`)}</BoneSet2>`,
    ),
    'a.mqo': mqo(object('a', TRIANGLE)),
  }),
  'MKM motions of one name': () => ({ 'a.mkm': mkm(many(() => motion('m', 9, TURN))), 'a.mqo': SKELETON }),
  'long MKM tracks': () => ({
    'a.mkm': mkm(
      motion(
        'm',
        9,
        motion('a.mqo', 9, TURN),
        track('a.mqo', { 0: [0, 1, 0], 3_999_999: [2, 0, 0] }),
        track('a.mqo', { 0: [0, 0, 0, 1], 3_999_999: [0, 1, 0, 0] }, 'spline'),
      ),
    ),
    'a.mqo': SKELETON,
  }),
  'OBJ objects': () => ({ 'a.obj': CORNERS + many((at) => `o ${at}\ng a\nusemtl ${at}\nf 1 2 3`) }),
  'an OBJ face of many corners': () => ({
    'a.obj': `${star(2 * MANY)
      .map((point) => `v ${point.join(' ')}\n`)
      .join('')}f ${times(2 * MANY, (at) => at + 1).join(' ')}\n`,
  }),
  'OBJ faces round one vertex': () => ({
    'a.obj': `v 0 0 1\n${star(3 * MANY)
      .map((point) => `v ${point.join(' ')}\n`)
      .join('')}${many((at) => `vt ${at} 0\nf 1/${at + 1} ${at + 2} ${at + 3}`, 3 * MANY - 1)}\n`,
  }),
  'spaces in OBJ and MTL': () => ({
    'a.obj': `mtllib a.mtl\nmtllib a${' '.repeat(RUN)}b\n${CORNERS}usemtl a\nf 1 2 3\n`,
    'a.mtl': `newmtl a\nmap_Kd -s${' '.repeat(RUN)}${'1'.repeat(RUN)}x${'.'.repeat(RUN)}\n`,
  }),
  'line ends in an atlas': () => ({ 'a.atlas': `a.png${'\r'.repeat(RUN)}a\nbounds: 0,0,1,1\n` }),
  'Spine slots, skins and animations': () => ({
    'a.json': skeleton('4.2', {
      slots: times(3000, (at) => ({ name: `s${at}`, bone: 'root' })),
      skins: times(3000, (at) => ({ name: `k${at}`, attachments: { [`s${at}`]: { a: { width: 1, height: 1 } } } })),
      animations: Object.fromEntries(
        times(3000, (at) => [`a${at}`, { slots: { [`s${at}`]: { attachment: [{ name: 'a' }] } } }]),
      ),
    }),
  }),
  'Spine constraints on a long chain': () => ({
    'a.json': skeleton('4.2', {
      bones: times(3000, (at) => ({ name: `b${at}`, length: 1, ...(at > 0 && { parent: `b${at - 1}` }) })),
      physics: times(2999, (at) => ({ name: `p${at}`, order: at, bone: `b${at + 1}`, rotate: 1 })),
    }),
  }),
  'fine Spine physics': () => ({
    'a.json': skeleton('4.2', { physics: [{ name: 'p', bone: 'root', x: 1, fps: 1e12 }], animations: { a: {} } }),
  }),
  'glTF meshes of one name': () => gltf((json) => json.nodes.push(...times(MANY, () => ({ name: 'a', mesh: 0 })))),
  'glTF animations of one name': () => gltf((json) => (json.animations = times(3000, () => json.animations[0]))),
  'FBX bones of one name': () => fbx((scene) => scene.node('a'), 9000),
  'FBX meshes of one name': () => fbx((scene) => scene.square('a')),
  'FBX takes': () =>
    fbx((scene) => scene.animate(scene.take('a'), scene.node('b'), 'Lcl Rotation', { Z: ramp(0, 9) }), 1000),
  'a long FBX take': () =>
    fbx(
      (scene) =>
        scene.animate(scene.take('a', 0, 1e7), scene.node('b'), 'Lcl Rotation', {
          Z: [
            { time: 0, value: 0 },
            { time: 1e7, value: 1e9 },
          ],
        }),
      1,
    ),
}

/** Files of a few megabytes at most that hold very many of one thing, where work may grow with the square of the count. */
export function crowdedInputs(): [string, () => Input][] {
  return Object.entries(FILES).map(([title, make]) => [title, () => folder(make())])
}
