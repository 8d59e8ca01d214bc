import { describe, expect, it } from 'vitest'
import { column } from '../../shared/math/mat4.ts'
import { distance, dot } from '../../shared/math/vec3.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { expectNear } from '../support/poses.ts'
import { jointOf, matrixOf, shippedExample, timesOf } from '../support/walk-throughs.ts'

describe.each(['weapon', 'weapon-3d'])('%s', async (name) => {
  const rig = await shippedExample(name)
  const poser = createPoser(rig)
  const gap = (side: string) => distance(jointOf(poser, `hand ${side}`), jointOf(poser, `grip ${side}`))

  it('leaves the arms alone in the setup pose', async () => {
    expectNear(createPoser(rig).world, createPoser(await shippedExample(name, '-tutorial')).world)
  })

  it.each([
    ['take hold', 'LR', 10, 44],
    ['swing', 'LR', 0, 40],
    ['throw', 'LR', 0, 14],
    ['one hand', 'L', 0, 46],
  ])('in "%s", keeps the hands %s on their grips and square to the shaft', (animation, sides, first, last) => {
    const along = rig.space === '2d' ? 0 : 2
    for (const time of timesOf(rig, animation).slice(first, last + 1)) {
      poser.seek(animation, time)
      for (const side of sides) {
        const [hand, shaft] = [`hand ${side}`, 'weapon'].map((bone) => column(matrixOf(poser, bone), along))
        expect(gap(side), `${side} at frame ${time * rig.frameRate}`).toBeLessThan(0.01)
        expect(dot(hand, shaft)).toBeCloseTo(0, 4)
      }
    }
  })

  it('frees one hand, and lets both go in a throw', () => {
    poser.seek('one hand', 0.7)
    expect(gap('R')).toBeGreaterThan(40)
    poser.seek('throw', 1)
    expect(Math.min(gap('L'), gap('R'))).toBeGreaterThan(150)
  })
})
