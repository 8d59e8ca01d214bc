import fc from 'fast-check'
import { expect, it } from 'vitest'
import { EYEBALL_RADIUS, IRIS_RADIUS } from '../../build/examples/eye/art.ts'
import { IDENTITY, invertMatrix, transformPoint } from '../../shared/math/mat4.ts'
import { addScaled, length, subtract } from '../../shared/math/vec3.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { byName } from '../../shared/rig/queries.ts'
import { expectNear } from '../support/poses.ts'
import { jointOf, matrixOf, shippedExample, timesOf } from '../support/walk-throughs.ts'

const rig = await shippedExample('eye')
const poser = createPoser(rig)
/** How far the pupil may go. It stops 2 short of the rim. */
const ROOM = EYEBALL_RADIUS - IRIS_RADIUS - 2

function expectWatching() {
  const centre = jointOf(poser, 'eyeball')
  const toTarget = subtract(jointOf(poser, 'target'), centre)
  const expected = addScaled(centre, toTarget, ROOM / Math.max(length(toTarget), EYEBALL_RADIUS))
  expectNear(jointOf(poser, 'pupil'), expected, 0.001)
  expectNear(matrixOf(poser, 'pupil').slice(0, 12), IDENTITY.slice(0, 12))
}

it('keeps the pupil round, upright, inside the eyeball and towards the firefly on every frame', () => {
  for (const time of timesOf(rig, 'watch')) {
    poser.seek('watch', time)
    expectWatching()
  }
})

it('does so wherever the target is put, the very centre included', () => {
  const { id, setup } = byName(rig.bones, 'target', 'bone')
  const offset = fc.oneof(fc.integer({ min: -100, max: 100 }), fc.integer({ min: -5000, max: 5000 }))
  const property = fc.property(offset, offset, (x, y) => {
    poser.seek(null)
    poser.setLocal(id, { ...setup, ...{ x, y: y + jointOf(poser, 'eyeball')[1] } })
    poser.solve()
    expectWatching()
  })
  fc.assert(property, { seed: 1, examples: [[0, 0]] })
})

it('keeps the pupil round within an oval when the eyeball bone is squashed', () => {
  const { id, setup } = byName(rig.bones, 'eyeball', 'bone')
  for (const time of timesOf(rig, 'watch')) {
    poser.animate('watch', time)
    poser.setLocal(id, { ...setup, ...{ scaleY: 0.5 } })
    poser.solve()
    const local = transformPoint(invertMatrix(matrixOf(poser, 'eyeball'))!, jointOf(poser, 'pupil'))
    expect(length(local)).toBeLessThan(ROOM + 0.001)
    expectNear(matrixOf(poser, 'pupil').slice(0, 12), IDENTITY.slice(0, 12))
  }
})
