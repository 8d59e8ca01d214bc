import { expect, it } from 'vitest'
import { NO_FILES } from '../../../shared/formats/files.ts'
import { memorySource } from '../../../shared/formats/find-file.ts'
import { readRig } from '../../../shared/formats/index.ts'
import { encodeWebp } from '../../image/encode-webp.ts'

const webp = await encodeWebp(1, 1, [128, 128, 255, 255])

it('opens a WebP image as a 2D rig', async () => {
  const { rig } = await readRig({ name: 'art/dot.webp', bytes: webp, neighbours: NO_FILES })
  expect(rig).toMatchObject({
    space: '2d',
    slots: [{ name: 'dot' }],
    images: [{ format: 'png', source: { file: 'dot.webp' } }],
  })
})

it('takes WebP for the colour and the normals of a model', async () => {
  const bytes = Buffer.from('mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1\n')
  const files = {
    'a.mtl': Buffer.from('newmtl m\nmap_Kd skin.webp\nbump dents.webp\n'),
    'skin.webp': webp,
    'dents.webp': webp,
  }
  const { rig, warnings } = await readRig({
    name: 'toy.obj',
    bytes,
    neighbours: memorySource(new Map(Object.entries(files))),
  })
  expect(warnings).toEqual([])
  expect(Object.keys(rig.materials[0].maps)).toEqual(['color', 'normal'])
})
