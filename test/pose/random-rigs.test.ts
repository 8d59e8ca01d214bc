import { Physics } from 'spine-core-4.3'
import { describe, expect, it } from 'vitest'
import { createPoser } from '../../shared/pose/poser.ts'
import { Agreement, rigFrom, TOLERANCE } from '../support/spine-compare.ts'
import { randomRig } from '../support/spine-random-rig.ts'
import { Dice, times } from '../support/spine-random.ts'
import { animateOfficial, officialSkeleton, seekOfficial } from '../support/spine-runtimes.ts'

/** Set SINEW_POSE_SEEDS to look further. */
const SEEDS = Number(process.env.SINEW_POSE_SEEDS ?? 60)

/** The same rig in both runtimes, as often as not moved, scaled and flipped as a whole. */
async function pairOf(seed, kinds, dice) {
  const json = randomRig(seed, kinds)
  const skins = dice.chance() ? ['outfit'] : []
  const poser = createPoser(await rigFrom(json), { skins })
  const skeleton = officialSkeleton('4.3', json, skins)
  if (dice.chance()) {
    const scale = () => dice.between(0.5, 1.5) * dice.pick([1, -1])
    const instance = { x: dice.around(100), y: dice.around(100), scaleX: scale(), scaleY: scale() }
    Object.assign(poser.instance, instance)
    Object.assign(skeleton, instance)
  }
  return { poser, skeleton }
}

async function disagreements(kinds, play) {
  const found = []
  let worst = 0
  for (let seed = 1; seed <= SEEDS; seed++) {
    const dice = new Dice(-seed)
    const { poser, skeleton } = await pairOf(seed, kinds, dice)
    const agreement = new Agreement()
    play(poser, skeleton, dice, (moment) => agreement.compare(poser, '4.3', skeleton, moment))
    worst = Math.max(worst, agreement.worst)
    if (agreement.worst >= TOLERANCE) found.push(`seed ${seed}, ${agreement.where} is ${agreement.worst} px off`)
  }
  if (process.env.SINEW_POSE_SEEDS) console.log(`[${kinds}]: within ${worst} px`)
  return found
}

function seekAbout(poser, skeleton, dice, compare) {
  for (const animation of [null, 'a', 'a', 'b', 'b', 'c', 'c']) {
    const time = dice.between(0, 0.75)
    poser.seek(animation, time)
    seekOfficial(skeleton, animation, time)
    compare(`${animation} at ${time}`)
  }
}

function playUnevenly(poser, skeleton, dice, compare) {
  let time = 0
  for (const delta of times(40, () => dice.pick([0, 1 / 144, 1 / 60, 1 / 60, 1 / 30, 0.035]))) {
    time += delta
    poser.instance.x = skeleton.x += dice.around(3)
    poser.advance('a', time, delta)
    animateOfficial(skeleton, 'a', time, time - delta)
    skeleton.update(delta)
    skeleton.updateWorldTransform(Physics.update)
    compare(`at ${time}`)
  }
}

describe('random rigs agree with the 4.3 runtime', () => {
  it.each([
    ['no constraints', []],
    ['IK', ['ik', 'ik', 'ik']],
    ['a transform constraint', ['transform']],
    ['a path constraint', ['path']],
    ['sliders', ['slider', 'slider']],
    ['transform constraints that build on one another', ['transform', 'transform', 'transform']],
    ['world constraints followed by local ones', ['path', 'transform', 'ik', 'slider']],
    ['local constraints followed by world ones', ['slider', 'ik', 'transform', 'path']],
  ])('with %s', async (_, kinds) => {
    expect(await disagreements(kinds, seekAbout)).toEqual([])
  })

  it.each([
    ['physics', ['physics', 'physics']],
    ['physics among other constraints', ['slider', 'transform', 'physics', 'ik', 'physics']],
  ])('with %s, over uneven steps of time', async (_, kinds) => {
    expect(await disagreements(kinds, playUnevenly)).toEqual([])
  })
})
