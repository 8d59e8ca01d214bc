import { WebIO } from '@gltf-transform/core'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { writeGlb } from '../../../shared/formats/gltf/write-gltf.ts'
import { quatFromEuler } from '../../../shared/math/quat.ts'
import type { Bone3DTimeline, Timeline } from '../../../shared/rig/animation.ts'
import { BEZIER, cubicKeys, LINEAR, linearKeys, STEPPED, type Keys } from '../../../shared/rig/keys.ts'
import { validateGltf } from '../../support/gltf-validator.ts'
import { dressedArm, withTimelines } from '../../support/sample-rigs.ts'
import { largestMissInThree, loadInThree } from '../../support/three-player.ts'

const arm = dressedArm()
const upper = (property: Bone3DTimeline['property'], keys: Keys): Timeline => ({
  kind: 'bone3d',
  bone: 'upper',
  property,
  keys,
})
const morph = (id: string, keys: Keys): Timeline => ({ kind: 'morph', morph: id, keys })
const shaped = (keys: Keys, ...curves: number[]): Keys => ({ ...keys, curves: Uint8Array.from(curves) })

const TIMES = [0.25, 0.75, 1.5]
const PLACES = [0, 0, 0, 4, 9, -3, -6, 2, 1]
const TURNS = [quatFromEuler([0, 0, 0]), quatFromEuler([40, 70, 10]), quatFromEuler([-30, 120, 80])].flat()
const curved = (values: number[], times = TIMES) =>
  cubicKeys(
    times,
    values,
    values.map((_, at) => Math.sin(at)),
    values.map((_, at) => Math.cos(at)),
  )

/** With its handles moved in time, as an ease does. */
function eased(keys: Keys): Keys {
  const span = (at: number) => keys.handles![at - (at % 4) + 2] - keys.handles![at - (at % 4)]
  return { ...keys, handles: keys.handles!.map((value, at) => (at % 4 === 0 ? value + span(at) : value)) }
}

async function exportAndPlay(duration: number, timelines: Timeline[]) {
  const rig = withTimelines(arm, duration, ...timelines)
  const { bytes } = await writeGlb(rig, 'a.glb')
  expect((await validateGltf(bytes)).errors).toEqual([])
  expect(await largestMissInThree(rig, bytes, 'test', 61)).toBeLessThan(2e-4)
  expect((await loadInThree(bytes)).animations[0].duration).toBeCloseTo(duration, 5)
  return (await new WebIO().readBinary(bytes)).getRoot().listAnimations()[0].listSamplers()[0]
}

it.each<[string, string, number, Timeline[]]>([
  ['linear turns', 'LINEAR', 5, [upper('rotation', linearKeys(TIMES, TURNS))]],
  ['steps', 'STEP', 5, [upper('position', shaped(linearKeys(TIMES, PLACES), STEPPED, STEPPED, STEPPED))]],
  ['cubic moves', 'CUBICSPLINE', 5, [upper('position', curved(PLACES))]],
  ['cubic turns', 'CUBICSPLINE', 5, [upper('rotation', curved(TURNS))]],
  ['a cubic and a linear span', 'CUBICSPLINE', 5, [upper('position', shaped(curved(PLACES), BEZIER, LINEAR, LINEAR))]],
  [
    'a step beside a linear span',
    'LINEAR',
    6,
    [upper('position', shaped(linearKeys(TIMES, PLACES), STEPPED, LINEAR, LINEAR))],
  ],
  ['two keys at one time', 'LINEAR', 5, [upper('position', linearKeys([0.5, 1, 1], PLACES))]],
  ['keys before the start and after the end', 'CUBICSPLINE', 3, [upper('position', curved(PLACES, [-1, 1, 3]))]],
  [
    'morphs keyed at different times',
    'CUBICSPLINE',
    6,
    [morph('swell', curved([0, 1, 0])), morph('dent', linearKeys([0, 1], [1, 0]))],
  ],
  [
    'the later of two timelines for one value',
    'LINEAR',
    2,
    [upper('scale', curved(PLACES)), upper('scale', linearKeys([0], [2, 1, 1]))],
  ],
  ['the length of an empty animation', 'LINEAR', 2, []],
])('holds %s exactly, as %s with %i keys', async (_, interpolation, keyCount, timelines) => {
  const sampler = await exportAndPlay(2, timelines)
  expect([sampler.getInterpolation(), sampler.getInput()!.getCount()]).toEqual([interpolation, keyCount])
})

it.each<[string, Timeline]>([
  ['eased moves', upper('position', eased(curved(PLACES)))],
  ['eased turns', upper('rotation', eased(curved(TURNS)))],
  ['a cubic turn beside a linear one', upper('rotation', shaped(curved(TURNS), LINEAR, BEZIER, LINEAR))],
  ['a cubic turn that is cut short', upper('rotation', curved(TURNS, [0, 1, 3]))],
  ['a curve beside a step', morph('swell', shaped(curved([0, 1, 0.2]), BEZIER, STEPPED, LINEAR))],
])('bakes %s finely enough to match between the keys', async (_, timeline) => {
  const sampler = await exportAndPlay(2, [timeline])
  expect(sampler.getInterpolation()).toBe('LINEAR')
  expect(sampler.getInput()!.getCount()).toBeLessThan(1000)
})

it('matches three.js for random mixtures of curves (seed 7)', async () => {
  const threeOf = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: 3, maxLength: 3 })
  const style = fc.record({
    times: threeOf(fc.integer({ min: -2, max: 20 })).map((ticks) =>
      ticks.sort((a, b) => a - b).map((tick) => tick / 8),
    ),
    curves: threeOf(fc.constantFrom(LINEAR, STEPPED, BEZIER)),
    isEased: fc.boolean(),
  })
  const property = fc.asyncProperty(fc.tuple(style, style, style, style), async (styles) => {
    const [moves, turns, swells, dents] = [PLACES, TURNS, [0, 1, 0.3], [1, 0, 2]].map((values, index) => {
      const { times, curves, isEased } = styles[index]
      return shaped(isEased ? eased(curved(values, times)) : curved(values, times), ...curves)
    })
    await exportAndPlay(2, [
      upper('position', moves),
      upper('rotation', turns),
      morph('swell', swells),
      morph('dent', dents),
    ])
  })
  await fc.assert(property, { seed: 7, numRuns: 25 })
})
