import { describe, expect, it } from 'vitest'
import { createPoser } from '../../shared/pose/poser.ts'
import { rigFrom, TOLERANCE } from '../support/spine-compare.ts'
import { playBoth, scriptsFor } from '../support/spine-mixing.ts'
import { randomRig } from '../support/spine-random-rig.ts'
import { Dice, times } from '../support/spine-random.ts'
import { officialSkeleton } from '../support/spine-runtimes.ts'

const SEEDS = Number(process.env.SINEW_POSE_SEEDS ?? 60) / 6

describe('random animations mix as in the 4.3 runtime', () => {
  it.each(Object.entries(scriptsFor('a', 'b', 'c')))('through %s', async (_, script) => {
    const found = []
    for (let seed = 1; seed <= SEEDS; seed++) {
      const dice = new Dice(-seed)
      const json = randomRig(seed, [dice.pick(['ik', 'transform', 'path', 'slider', 'physics'])])
      const deltas = times(120, () => dice.between(0.005, 0.03))
      const poser = createPoser(await rigFrom(json))
      const { agreement, heard, officialHeard } = playBoth(poser, officialSkeleton('4.3', json), script, deltas)
      if (agreement.worst >= TOLERANCE) found.push(`seed ${seed}, ${agreement.where} is ${agreement.worst} px off`)
      expect(heard, `seed ${seed}`).toEqual(officialHeard)
    }
    expect(found).toEqual([])
  })
})
