import { expect, it } from 'vitest'
import { readMqoCompanion } from '../../../shared/formats/mqo/read-companion.ts'
import { meshesOf, namesOf } from '../../../shared/rig/queries.ts'
import { fileOf, mqo, mqx, object, parentsOf, read, shape, TRIANGLE, weightsOf } from './samples.ts'

const WING = shape('1 0 0, 1 1 0, 2 0 0', '3 V(0 1 2)')
const model = (...settings: string[]) => mqo('IncludeXml "old.mqx"', object('a', WING, 'uid 4', ...settings))

/** "left" has the first two vertex ids, the second by half, and "root" has the rest. */
function bones([a, b, c] = [1, 2, 3]) {
  return mqx(`<BoneSet2>
    <Bone id="9" name="left" parent="2" pos="1,1,0"><W obj="4"><V v="${a}" w="100"/><V v="${b}" w="25"/></W></Bone>
    <Bone id="2" name="root" pos="0,0,0"><W obj="4"><V v="${b}" w="25"/><V v="${c}" w="100"/></W></Bone>
    <Bone id="5" name="right" parent="2" pos="-1,1,0"/></BoneSet2>`)
}

it.each([
  ['counted from 1', [1, 2, 3], []],
  ['with gaps', [2, 5, 9], []],
  ['from the table', [7, 3, 5], ['vertexattr {\nuid {\n7\n3\n5\n}\n}']],
])('reads bones and weights by vertex ids %s', async (_, ids, settings) => {
  const { rig, warnings } = await read(model(...settings), { 'a.mqx': bones(ids) })
  expect([parentsOf(rig), warnings]).toEqual([{ root: null, left: 'root', right: 'root' }, []])
  const weights = [0, 1, 2].map((vertex) => weightsOf(rig, meshesOf(rig)[0], vertex))
  expect(weights).toEqual([{ left: 1 }, { left: 0.5, root: 0.5 }, { root: 1 }])
})

it('gives the mirrored half to the mirrored bones, and carries weights through subdivision', async () => {
  const { rig } = await read(model('mirror 1', 'patch 3', 'segment 1'), { 'old.mqx': bones() })
  const [own, image] = [0, 3].map((vertex) => weightsOf(rig, meshesOf(rig)[0], vertex))
  expect(own.left + own.root).toBeCloseTo(1)
  expect(own.root).toBeGreaterThan(0.1)
  expect(image).toEqual({ right: own.left, root: own.root })
})

it('reads the older kind of bones', async () => {
  const side = mqx(`<BoneSet>
    <Bone id="1" name="a" rtX="0" rtY="0" rtZ="0" tpX="0" tpY="4" tpZ="0"><P id="0"/><C id="2"/></Bone>
    <Bone id="2" name="b" rtX="0" rtY="4" rtZ="0" tpX="3" tpY="4" tpZ="0"><P id="1"/>
      <W oi="4" vi="2" w="100"/><W oi="4" vi="8" w="100"/></Bone></BoneSet>`)
  const { rig, warnings } = await read(model(), { 'old.mqx': side })
  expect([parentsOf(rig), rig.bones.map(({ length }) => length)]).toEqual([{ a: null, b: 'a' }, [4, 3]])
  expect([weightsOf(rig, meshesOf(rig)[0], 1), warnings]).toEqual([{ b: 1 }, [expect.stringContaining('1 weight')]])
})

it('cuts a loop of parents', async () => {
  const { rig, warnings } = await read(model(), { 'a.mqx': bones().replace('name="root"', 'name="root" parent="9"') })
  expect([parentsOf(rig).root, warnings]).toEqual([null, [expect.stringContaining('"root"')]])
})

it('turns listed objects into morphs', async () => {
  const list = '<MorphSet><TargetList base="a"><Target name="b" param="0"/></TargetList></MorphSet>'
  const side = mqx('', `<Plugin.56A31D20.C452C6DB>${list}</Plugin.56A31D20.C452C6DB>`)
  const { rig } = await read(mqo('IncludeXml "a.mqx"', object('a', WING), object('b', TRIANGLE)), { 'a.mqx': side })
  expect(meshesOf(rig).map(({ morphs }) => namesOf(morphs))).toEqual([['b']])
})

it.each([
  ['missing', {}, 'was not found'],
  ['cut short', { 'a.mqx': bones().slice(0, 200) }, 'a.mqx, line 4: The XML is damaged'],
  ['wrong in a number', { 'a.mqx': bones().replace('0,0,0', '0,NaN,0') }, 'a.mqx, line 5: "pos"'],
])('opens the model alone when the side file is %s', async (_, files, words) => {
  const { rig, warnings } = await read(model(), files)
  expect([rig.bones, rig.slots.length, warnings]).toEqual([[], 1, [expect.stringContaining(words)]])
})

it('refuses a side file that is nested too deeply', async () => {
  await expect(read(model(), { 'a.mqx': mqx('<a>'.repeat(50_000)) })).rejects.toThrow('limit of 256 levels')
})

it('opens a side file with the model that it names', async () => {
  expect((await readMqoCompanion(fileOf('b.mqx', bones(), { 'A.MQO': model() }))).rig.bones).toHaveLength(3)
  await expect(readMqoCompanion(fileOf('b.mqx', bones()))).rejects.toThrow('"a.mqo"')
})
