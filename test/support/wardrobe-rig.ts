import { NO_FILES } from '../../shared/formats/files.ts'
import { readRig } from '../../shared/formats/index.ts'
import { encodePng } from '../../shared/image/image-file.ts'
import type { Rig } from '../../shared/rig/rig.ts'

const coat = { type: 'mesh', uvs: [0, 0, 1, 0, 1, 1], triangles: [0, 1, 2], vertices: [0, 0, 40, 0, 40, 40], hull: 3 }
const linked = (path: string, more = {}) => ({
  coat: { type: 'linkedmesh', path, parent: 'coat', skin: 'red', ...more },
})
const image = (name: string) => ({ [name]: { width: 8, height: 8 } })

const SKELETON = {
  skeleton: { spine: '4.2.00' },
  bones: [
    { name: 'root' },
    { name: 'body', parent: 'root', y: 10, length: 30 },
    { name: 'plume', parent: 'body', x: 30, length: 10, skin: true },
    { name: 'aim', parent: 'root', x: 50, y: 50, skin: true },
  ],
  slots: [
    { name: 'face', bone: 'body', attachment: 'face' },
    { name: 'coat', bone: 'body', attachment: 'coat' },
    { name: 'plume', bone: 'plume', attachment: 'plume' },
  ],
  ik: [{ name: 'point', bones: ['plume'], target: 'aim', skin: true }],
  skins: [
    { name: 'default', attachments: { face: image('face') } },
    {
      name: 'red',
      bones: ['plume', 'aim'],
      ik: ['point'],
      attachments: { coat: { coat: { ...coat, path: 'red-coat' } }, plume: image('plume') },
    },
    { name: 'stiff', attachments: { coat: linked('stiff-coat', { timelines: false }) } },
    { name: 'blue', attachments: { coat: linked('blue-coat') } },
    { name: 'green', attachments: { coat: linked('green-coat') } },
  ],
  animations: {
    wave: {
      bones: { body: { rotate: [{}, { time: 0.5, value: 40 }] }, aim: { translate: [{}, { time: 0.5, x: -60 }] } },
      ik: { point: [{ mix: 0.5 }] },
      attachments: { red: { coat: { coat: { deform: [{}, { time: 0.5, vertices: [0, 0, 9, 5] }] } } } },
    },
  },
}

/** A 2D rig whose "red" skin owns a coat, a plume with two bones and an IK. The coats of three more link to red's. */
export async function wardrobeRig(): Promise<Rig> {
  const names = ['face', 'plume', 'red-coat', 'stiff-coat', 'blue-coat', 'green-coat'].map((name) => `${name}.png`)
  const pixels = (shade: number) => new Uint8Array(256).map((_, at) => (at % 4 === 3 ? 255 : shade * 40))
  const { rig } = await readRig({
    name: 'hero.json',
    bytes: new TextEncoder().encode(JSON.stringify(SKELETON)),
    neighbours: {
      list: async (folder) =>
        folder === '' ? names.map((name) => ({ name, isFolder: false })) : NO_FILES.list(folder),
      read: async (path) => encodePng({ width: 8, height: 8, data: pixels(names.indexOf(path)) }).bytes,
    },
  })
  return rig
}

/** The rig with the export flag of the items of this name switched off. */
export function unflagged(rig: Rig, list: 'skins' | 'slots' | 'attachments' | 'animations', name: string): Rig {
  return { ...rig, [list]: rig[list].map((item) => (item.name === name ? { ...item, exported: false } : item)) }
}
