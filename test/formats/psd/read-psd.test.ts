import { writePsdUint8Array, type Layer } from 'ag-psd'
import { expect, it } from 'vitest'
import { NO_FILES } from '../../../shared/formats/files.ts'
import { readRig, writeRig } from '../../../shared/formats/index.ts'
import { decodeImage } from '../../../shared/image/image-file.ts'
import { namesOf } from '../../../shared/rig/queries.ts'
import { imageData, layer, pattern, png, psd, RED } from '../../support/art-files.ts'

const read = (bytes: Uint8Array, name = 'hero.psd') => readRig({ name, bytes, neighbours: NO_FILES })
const grey = (value: number) => () => [value, value, value, 255]

const HERO = psd([
  layer('body', [40, 20, 20, 60], pattern()),
  { name: 'left', opacity: 0.6, children: [layer('hand', [0, 0, 4, 4], RED, { opacity: 0.4, blendMode: 'multiply' })] },
  { name: 'right', hidden: true, blendMode: 'screen', children: [layer('hand', [90, 0, 4, 4])] },
  layer('glow', [0, 0, 10, 10], (x, y) => [9, 9, 9, x > 5 && y > 1 ? 255 : 0], { blendMode: 'linear dodge' }),
])

it('keeps the order, places, opacity, visibility and blending of layers, standing on the origin', async () => {
  const { rig, warnings } = await read(HERO)
  expect(warnings).toEqual([])
  expect(rig.bones).toMatchObject([{ name: 'root', length: 0, deform: false }])
  expect(rig.slots.map(({ name, blend, shown, color }) => [name, blend, shown !== null, color[3].toFixed(2)])).toEqual([
    ['body', 'normal', true, '1.00'],
    ['left hand', 'multiply', true, '0.24'],
    ['right hand', 'screen', false, '1.00'],
    ['glow', 'additive', true, '1.00'],
  ])
  expect(rig.attachments[0]).toMatchObject({ x: 0, y: 30, sprite: { width: 20, height: 60 } })
  expect(rig.attachments[3]).toMatchObject({ x: -42, y: 74, sprite: { width: 4, height: 8 } })
  expect((await read((await writeRig(rig, 'a.sinew')).bytes, 'a.sinew')).rig).toEqual(rig)
})

it('applies the masks of layers and groups, and cuts clipping layers to their base', async () => {
  const { rig } = await read(
    psd([
      layer('masked', [0, 0, 10, 10], RED, {
        mask: { left: 2, top: 3, defaultColor: 0, imageData: imageData(4, 5, grey(128)) },
      }),
      {
        name: 'group',
        mask: { left: 20, top: 0, defaultColor: 255, imageData: imageData(5, 10, grey(0)) },
        children: [layer('inside', [20, 0, 10, 10])],
      },
      layer('shade', [0, 5, 50, 50], RED, { clipping: true }),
    ]),
  )
  expect(rig.images.map(({ source, width, height }) => [source!.left, source!.top, width, height])).toEqual([
    [2, 3, 4, 5],
    [25, 0, 5, 10],
    [25, 5, 5, 5],
  ])
  expect(decodeImage('', rig.images[0].bytes).data[3]).toBe(128)
})

it('names what it leaves out', async () => {
  const { rig, warnings } = await read(
    psd([
      layer('odd', [0, 0, 2, 2], RED, { blendMode: 'overlay' }),
      layer('styled', [0, 0, 2, 2], RED, { effects: { dropShadow: [{ enabled: true }] } }),
      { name: 'levels', adjustment: { type: 'invert' } },
      { name: 'blank' },
    ]),
  )
  expect(namesOf(rig.slots)).toEqual(['odd', 'styled'])
  expect(warnings.map((warning) => /"(.*)"/.exec(warning)![1])).toEqual(['odd', 'styled', 'levels', 'blank'])
})

it('reads a file without layers as one image, unless it is cut short', async () => {
  const written = writePsdUint8Array({ width: 8, height: 6, imageData: imageData(8, 6, pattern()) })
  // The writer always adds a layer, so the section that holds it is emptied.
  const view = new DataView(written.buffer, written.byteOffset)
  const start = 34 + view.getUint32(30)
  const flat = Uint8Array.from([
    ...written.subarray(0, start),
    0,
    0,
    0,
    0,
    ...written.subarray(start + 4 + view.getUint32(start)),
  ])
  expect((await read(flat)).rig.images).toMatchObject([{ name: 'hero', width: 8, height: 6 }])
  await expect(read(flat.subarray(0, -9))).rejects.toThrow('hero.psd: It is damaged or cut short.')
})

it('refuses foreign, truncated, oversized and deeply nested files with a sentence', async () => {
  await expect(read(png(2, 2))).rejects.toThrow('hero.psd: It is not a Photoshop file.')
  await expect(read(HERO.subarray(0, 900))).rejects.toThrow('hero.psd: It is damaged or cut short.')
  await expect(read(psd([layer('a', [0, 0, 1, 1])], 16_385, 1))).rejects.toThrow('limit of 16,384 pixels')
  let nested: Layer = layer('a', [0, 0, 1, 1])
  for (let depth = 0; depth < 260; depth++) nested = { name: 'group', children: [nested] }
  await expect(read(psd([nested]))).rejects.toThrow('limit of 256 levels')
})

it('refuses a layer that states more pixels than its bytes can hold', async () => {
  const bytes = psd([layer('liar', [0, 0, 2, 2])])
  const view = new DataView(bytes.buffer, bytes.byteOffset)
  const record = 34 + view.getUint32(30) + 10
  for (const side of [8, 12]) view.setInt32(record + side, 16_000)
  await expect(read(bytes)).rejects.toThrow('hero.psd, layer "liar": It is damaged')
})
