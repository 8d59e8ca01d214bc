import { describe, expect, it } from 'vitest'
import { readMqoCompanion } from '../../../shared/formats/mqo/read-companion.ts'
import { readMotions } from '../../../shared/formats/mqo/read-motions.ts'
import { readMqo } from '../../../shared/formats/mqo/read-mqo.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { byName, namesOf } from '../../../shared/rig/queries.ts'
import { inputFileAt } from '../../support/corpus.ts'
import { expectNear } from '../../support/poses.ts'
import { ARM, face, fileOf, materials, mkm, motion, mqo, object, read, track, TRIANGLE } from './samples.ts'

const HALF = Math.SQRT1_2
/** "a" runs from (1, 0, 0) along X, then "b". "c" is a second root that shares the head of "a". */
const MODEL = mqo(
  materials('a', 'b', 'c'),
  object('bone:a', { points: [...ARM.points, [1, -9, 0], [1, 0, 1]], faces: [...ARM.faces, face([0, 5, 6], 2)] }),
)
const { rig: RIG } = await read(MODEL)
const WALK = mkm(motion('walk', 60, track('j_a', { 0: [0, 0, 0], 60: [6, 0, 0] })))

const add = (text: string, rig = RIG) => readMotions(rig, fileOf('m.mkm', text))

function headAt(text: string, bone: string, frame: number) {
  const rig = checkedRig(add(text).rig)
  const poser = createPoser(rig)
  poser.seek(rig.animations[0], frame / 60)
  return poser.boneMatrix(byName(rig.bones, bone, 'bone').id).slice(12, 15)
}

describe('adding motions', () => {
  it('gives animations unique names, at 60 frames a second', () => {
    const { rig, warnings } = add(WALK, add(WALK).rig)
    expect(checkedRig(rig).animations).toMatchObject([{ name: 'walk', duration: 1 }, { name: 'walk 2' }])
    expect(warnings).toEqual([])
  })

  it('moves every root that shares the keyed head', () => {
    for (const bone of ['a', 'c']) expectNear(headAt(WALK, bone, 30), [3, 0, 0])
  })

  it("takes a quaternion as the bone's whole orientation", () => {
    expectNear(headAt(mkm(motion('m', 1, track('a', { 0: [0, 0, 0, 1] }))), 'b', 0), [1, 0, 10])
  })

  it('runs a spline through its keys as Catmull-Rom does, and round a closed loop', () => {
    const keys = track('j_a', { 0: [0, 0, 0], 10: [8, 0, 0], 20: [8, 8, 0], 30: [0, 0, 0] }, 'spline')
    expectNear(headAt(mkm(motion('m', 30, keys)), 'a', 15), [9, 4.5, 0])
    expectNear(headAt(mkm(motion('m', 30, 'loop = 1', keys)), 'a', 5), [3.5, -1, 0])
  })

  it('turns the short way when signs flip between keys', () => {
    const turning = (sign: number) =>
      mkm(
        motion(
          'm',
          20,
          track('a', { 0: [0, 0, 0, 1], 10: [0, sign * HALF, 0, sign * HALF], 20: [0, 1, 0, 0] }, 'spline'),
        ),
      )
    expectNear(headAt(turning(-1), 'b', 5), headAt(turning(1), 'b', 5))
  })

  it("bakes the whole model's movement into the roots, for as long as the outer motion", () => {
    const inner = motion('a.mqo', 30, track('b', { 0: [0, 0, 0, 1] }))
    const moves = [
      track('a.mqo', { 0: [0, 0, 0], 60: [0, 0, 8] }),
      track('a.mqo', { 0: [0, 0, 0, 1], 60: [0, 0, 1, 0] }),
    ]
    const text = mkm(motion('m', 90, motion('other.mqo', 5, track('x', { 0: [0, 0, 0, 1] })), inner, ...moves))
    expect(add(text)).toMatchObject({ warnings: [], rig: { animations: [{ duration: 1.5 }] } })
    expectNear(headAt(text, 'b', 30), [0, 11, 4])
    expectNear(headAt(text, 'c', 30), [0, 1, 4])
  })

  it('names the tracks that fit no bone', () => {
    const tracks = ['a', 'tail'].map((name) => track(name, { 0: [0, 0, 0, 1] }))
    expect(add(mkm(motion('m', 1, ...tracks))).warnings).toEqual([expect.stringContaining('"tail"')])
  })

  it.each([
    ['', 'line 1: It is empty'],
    [MODEL, 'line 1: It does not begin'],
    [mkm(), 'It holds no motion'],
    [WALK.replace('j_a', 'j_x'), 'None of its tracks fits'],
    [WALK.split('}')[0], 'line 10: The file ends inside'],
    [WALK.replace('6 0 0', '6 NaN 0'), 'line 10: A key needs'],
    [WALK.replace('= 60', '= 99999999999'), 'line 4: "99999999999" is not'],
    [mkm('Motion {\n'.repeat(300)), 'limit of 256 levels'],
  ])('refuses bad motion %#', (text, message) => {
    expect(() => add(text)).toThrow(message)
  })
})

describe('motions beside a model', () => {
  it('lists those that fit', async () => {
    const files = { 'walk.MKM': WALK, 'other.mkm': WALK.replace('j_a', 'j_x'), 'bad.mkm': '?' }
    expect((await read(MODEL, files)).fittingMotions).toEqual(['walk.MKM'])
  })

  it('opens a motion with the model that it fits', async () => {
    const files = { 'a.mqo': '?', 'walk.mqo': mqo(object('a', TRIANGLE)), 'z.mqo': MODEL, 'walk.mkm': WALK }
    const { rig, fittingMotions } = await readMqoCompanion(fileOf('walk.mkm', WALK, files))
    expect([rig.name, namesOf(rig.animations), fittingMotions]).toEqual(['z', ['walk'], []])
    await expect(readMqoCompanion(fileOf('walk.mkm', WALK))).rejects.toThrow('Put the .mqo file beside it')
  })

  it('opens a scene with the model that it imports', async () => {
    const walk = WALK.split('\n').slice(1, -2).join('\n')
    const scene = `Mikoto Scene Ver 1\nCharacter {\nCharacter {\nImport "C:\\x\\z.mqo" ro(1)\n}\n${walk}\n}\nEof`
    const { rig } = await readMqoCompanion(fileOf('s.mks', scene, { 'a.mqo': MODEL, 'z.mqo': MODEL }))
    expect([rig.name, namesOf(rig.animations)]).toEqual(['z', ['walk']])
  })

  it('reads our example and its motions without a warning', async () => {
    const example = (name: string) => inputFileAt(`${import.meta.dirname}/../../../examples/pip/${name}`)
    const { rig, warnings, fittingMotions = [] } = await readMqo(example('pip.mqo'))
    expect([warnings, rig.images.length]).toEqual([[], 1])
    expect(fittingMotions).toContain('walk.mkm')
    for (const name of fittingMotions) expect(readMotions(rig, example(name)).warnings).toEqual([])
  })
})
