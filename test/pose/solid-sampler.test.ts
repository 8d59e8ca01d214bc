import { expect, it } from 'vitest'
import { sampleKeys, sampleRotation } from '../../shared/pose/sample-keys.ts'
import { Blend } from '../../shared/pose/timelines/blend.ts'
import { SolidSampler } from '../../shared/pose/timelines/solid-sampler.ts'
import { BEZIER, LINEAR, STEPPED } from '../../shared/rig/keys.ts'
import { anyPoint, anyRotation } from '../support/solid-rig.ts'
import { Dice, times } from '../support/spine-random.ts'

function anyKeys(dice: Dice, size: number) {
  const moments = times(dice.pick([1, 2, 7]), (key) => (key + 1) / 4)
  const widest = dice.pick([0.3, 6])
  const values = moments.flatMap(() => (size === 4 ? anyRotation(dice, widest) : anyPoint(dice).slice(0, size)))
  const handles = values.flatMap((value, at) => [0.05, 0.2].flatMap((lead) => [moments[(at / size) | 0] + lead, value]))
  return {
    times: Float32Array.from(moments),
    values: Float32Array.from(values),
    curves: Uint8Array.from(moments, () => dice.pick([LINEAR, LINEAR, STEPPED, BEZIER])),
    handles: Float32Array.from(handles),
  }
}

it('reads 3D keys as the plain functions do, playing, looping and jumping', () => {
  for (let seed = 1; seed <= 50; seed++) {
    const dice = new Dice(seed)
    const timelines = [1, 3, 4, 4].map((size, index) => ({ keys: anyKeys(dice, size), size, at: index * 4 }))
    const [sampler, blend] = [new SolidSampler(timelines), new Blend()]
    const [found, wanted] = [new Float64Array(16), new Float64Array(16)]
    let worst = 0
    for (let frame = 0; frame < 80; frame++) {
      blend.time = dice.chance(0.1) ? dice.between(-1, 3) : (frame / 16) % 2
      sampler.sample(blend, found)
      for (const { keys, size, at } of timelines)
        (size === 4 ? sampleRotation : sampleKeys)(keys, blend.time, wanted, at)
      worst = Math.max(worst, ...found.map((value, at) => Math.abs(value - wanted[at])))
    }
    expect(worst, `seed ${seed}`).toBeLessThan(1e-6)
  }
})
