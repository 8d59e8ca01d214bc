import { describe, expect, it } from 'vitest'
import { boxOf } from '../../shared/math/box.ts'
import { meanScale } from '../../shared/math/mat4.ts'
import { distance } from '../../shared/math/vec3.ts'
import { createPoser, type Poser } from '../../shared/pose/poser.ts'
import { namesOf } from '../../shared/rig/queries.ts'
import { expectNear } from '../support/poses.ts'
import { jointOf, matrixOf, shippedExample, timesOf } from '../support/walk-throughs.ts'

describe.each([
  { name: 'proportions', drop: 64, share: 0.75 },
  { name: 'proportions-3d', drop: 14, share: 0.75 },
])('$name', async ({ name, drop, share }) => {
  const rig = await shippedExample(name)
  const wearing = (...skins: string[]) => createPoser(rig, { skins })
  const span = (poser: Poser, from: string, to: string) => distance(jointOf(poser, from), jointOf(poser, to))

  it.each(namesOf(rig.animations))(
    'is short all through "%s", with whole feet that stay on their targets',
    (animation) => {
      const [tall, small] = [wearing(), wearing('small')]
      for (const time of timesOf(rig, animation)) {
        for (const poser of [tall, small]) poser.seek(animation, time)
        expect(jointOf(tall, 'head')[1] - jointOf(small, 'head')[1]).toBeCloseTo(drop, 3)
        for (const side of 'LR') {
          for (const [from, to] of [
            [`upper arm ${side}`, `forearm ${side}`],
            [`thigh ${side}`, `shin ${side}`],
          ]) {
            expect(span(small, from, to) / span(tall, from, to)).toBeCloseTo(share, 3)
          }
          expect(meanScale(matrixOf(small, `foot ${side}`))).toBeCloseTo(1, 4)
          for (const poser of [tall, small]) {
            const miss = span(poser, `foot ${side}`, `leg target ${side}`)
            expect(miss, `${side} at frame ${time * rig.frameRate}`).toBeLessThan(drop / 50)
          }
        }
      }
    },
  )

  it('combines with the armour in either order', () => {
    const shown = (poser: Poser) => poser.skin().map(({ attachment }) => attachment.name)
    const helmetTop = (poser: Poser) =>
      boxOf(poser.skin().find(({ attachment }) => attachment.name === 'helmet')!.vertices).max[1]
    expect(shown(wearing('small'))).not.toContain('helmet')
    for (const both of [wearing('small', 'knight'), wearing('knight', 'small')]) {
      expectNear(both.world, wearing('small').world)
      expect(shown(both)).toEqual(shown(wearing('knight')))
      expect(helmetTop(wearing('knight')) - helmetTop(both)).toBeCloseTo(drop, 2)
    }
  })
})
