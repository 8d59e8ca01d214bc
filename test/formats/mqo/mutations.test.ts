import { zipSync } from 'fflate'
import { expect, it } from 'vitest'
import { UserError } from '../../../shared/base/errors.ts'
import { readMqoCompanion } from '../../../shared/formats/mqo/read-companion.ts'
import { readMqo } from '../../../shared/formats/mqo/read-mqo.ts'
import { encodePng } from '../../../shared/image/image-file.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { mutations } from './mutate.ts'
import { ARM, box, bytesOf, fileOf, materials, mkm, motion, mqo, mqx, object, track, TRIANGLE } from './samples.ts'

const SEED = 20_240_607
const ROUNDS = Number(process.env.SINEW_MUTATIONS ?? 400)

const SKIN = box([2, -1, -1], [15, 1, 1], 2)
const DETAILED = '3 V(0 1 2) M(2) UV(0 0 1 0 1 1) COL(1 2 3) N(2 0 0 0 1 0) CRS(0 1 0)'
const MODEL = mqo(
  'IncludeXml "a.mqx"',
  materials('a[]', 'b', '"c" col(1 1 1 1) dif(0.8) power(5) tex("c.png") aplane("c.png")'),
  object('bone:a', { ...ARM, faces: [...ARM.faces, '2 V(2 4)'] }, 'mirror 1'),
  object('sdef:skin', SKIN, 'uid 1', 'patch 3', 'segment 1', 'mirror 2', 'mirror_axis 1', 'facet 60'),
  object('elem:x-skin', SKIN),
  object('anchor|skin', box([0, -2, -2], [9, 2, 2], 0)),
  object('part-a[]', { ...TRIANGLE, faces: [DETAILED] }, 'vertexattr {\nuid {\n1\n2\n3\n}\n}'),
)
const TURN = track('b', { 0: [0, 0, 0, 1], 4: [0, 1, 0, 1], 9: [0, 0, 0, -1] }, 'spline')
const FILES = {
  'a.mqo': bytesOf(MODEL),
  'a.mqoz': zipSync({ 'a.mqo': bytesOf(MODEL) }, { mtime: '2020-01-01' }),
  'a.mkm': bytesOf(
    mkm(motion('m', 9, 'loop = 1', motion('a.mqo', 9, TURN), track('a.mqo', { 0: [0, 1, 0], 9: [2, 0, 0] }))),
  ),
  'a.mqx': bytesOf(
    mqx(`<BoneSet2><Bone id="1" name="p" pos="0,0,0"><W obj="1"><V v="1" w="50"/><V v="2" w="9"/></W></Bone>
      <Bone id="2" name="q" parent="1" pos="1,2,3"/></BoneSet2>`),
  ),
  'c.png': encodePng({ width: 2, height: 2, data: new Uint8Array(16).fill(99) }).bytes,
}

it.each(Object.entries(FILES))(
  `opens or refuses every damaged copy of %s, from seed ${SEED}`,
  async (name, original) => {
    for (const bytes of mutations(original, SEED, ROUNDS)) {
      const files = { ...FILES, [name]: bytes }
      const file = name === 'c.png' ? fileOf('a.mqo', MODEL, files) : fileOf(name, bytes, files)
      const outcome = await (file.name.includes('.mqo') ? readMqo : readMqoCompanion)(file).catch(
        (error: Error) => error,
      )
      const text = Buffer.from(bytes).toString('latin1')
      if (outcome instanceof Error) expect(outcome, `${outcome.stack}\n${text}`).toBeInstanceOf(UserError)
      else expect(() => checkedRig(outcome.rig), text).not.toThrow()
    }
  },
)
