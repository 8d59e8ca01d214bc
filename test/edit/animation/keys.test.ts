import { expect, it } from 'vitest'
import { range } from '../../../shared/base/arrays.ts'
import { setConstraintValue } from '../../../shared/edit/animation/constraint-values.ts'
import { shapeCurves } from '../../../shared/edit/animation/curve-shapes.ts'
import { moveHandle, pointOfHandle, raiseKeys, valueOfKey } from '../../../shared/edit/animation/curves.ts'
import { addEvent, keyEvent, unkeyEvent } from '../../../shared/edit/animation/events.ts'
import { isKeyedAt, keyPresent, unkey } from '../../../shared/edit/animation/key-present.ts'
import { keysBetween } from '../../../shared/edit/animation/key-set.ts'
import { copyKeys, deleteKeys, pasteKeys, retimeKeys } from '../../../shared/edit/animation/move-keys.ts'
import { duplicateAnimation } from '../../../shared/edit/animations.ts'
import { poseAt } from '../../../shared/edit/moment.ts'
import { quatFromEuler } from '../../../shared/math/quat.ts'
import { sampleKeys, sampleRotation } from '../../../shared/pose/sample-keys.ts'
import { keyTimesOf } from '../../../shared/rig/animation.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { linearKeys } from '../../../shared/rig/keys.ts'
import { armRig } from '../../support/arm-rig.ts'
import { flatRig } from '../../support/flat-rig.ts'
import { expectNear } from '../../support/poses.ts'
import { dressedArm, withTimelines } from '../../support/sample-rigs.ts'

const at = (time) => ({ animation: 'test', time })
const timelinesOf = (rig) => rig.animations[0].timelines
const keysOf = (rig, from?, to = from) => keysBetween(timelinesOf(rig), from, to)
const shaped = (rig, shape) => shapeCurves(rig, 'test', keysOf(rig), shape)
const curveOf = (rig, channel = 0) => ({ timeline: timelinesOf(rig)[0], channel })

const swing = (times, values) =>
  withTimelines(flatRig(), 2, { kind: 'bone2d', bone: 'tip', property: 'rotate', keys: linearKeys(times, values) })
const turn = (...turns) =>
  withTimelines(armRig(), 2, {
    kind: 'bone3d',
    bone: 'lower',
    property: 'rotation',
    keys: linearKeys(range(turns.length), turns.flat()),
  })

function valueAt(rig, time) {
  const out = new Float64Array(1)
  sampleKeys(timelinesOf(rig)[0].keys, time, out)
  return out[0]
}

it('moves every kind of key, and lengthens the animation to hold them', () => {
  const rig = flatRig()
  const moved = retimeKeys(rig, 'test', keysOf(rig), (time) => time + 2)
  expect(timelinesOf(checkedRig(moved.rig)).map((timeline) => [...keyTimesOf(timeline)])).toEqual(
    timelinesOf(rig).map((timeline) => [...keyTimesOf(timeline)].map((time) => time + 2)),
  )
  expect(moved.rig.animations[0].duration).toBe(3)
  expect(moved.keys).toEqual(keysOf(moved.rig))
  expect(retimeKeys(rig, 'test', keysOf(rig), (time) => time).rig).toBe(rig)
})

it('stretches a curve with its keys, and replaces a key that another lands on', () => {
  const rig = shaped(swing([0, 1, 2], [0, 10, 4]), 'overshoot')
  const slow = retimeKeys(rig, 'test', keysOf(rig), (time) => time * 3).rig
  for (const time of [0.2, 0.8, 1.5]) expect(valueAt(slow, time * 3)).toBeCloseTo(valueAt(rig, time), 4)
  const landed = retimeKeys(rig, 'test', keysOf(rig, 0), () => 2).rig
  expect([...timelinesOf(landed)[0].keys.values]).toEqual([10, 0])
})

it('pastes into another animation at the playhead, and refuses keys whose bone is gone', () => {
  const rig = duplicateAnimation(swing([0, 1], [3, 7]), 'test')
  const copied = copyKeys(rig.animations[0], keysOf(rig))
  const { keys } = pasteKeys(rig, rig.animations[1].id, copied, 1).rig.animations[1].timelines[0]
  expect([[...keys.times], [...keys.values]]).toEqual([
    [0, 1, 2],
    [3, 3, 7],
  ])
  expect(() => pasteKeys({ ...rig, bones: rig.bones.slice(0, 1) }, 'test', copied, 0)).toThrow('Copy them again')
})

it('passes smoothly through keys without overshooting them, and keeps two handles in line', () => {
  const rig = shaped(swing([0, 1, 2], [0, 9, 10]), 'bezier')
  expect(Math.max(...range(41).map((step) => valueAt(rig, step / 20)))).toBeCloseTo(10, 5)
  expect(shaped(rig, 'bezier')).toBe(rig)
  const across = (breaks) =>
    pointOfHandle(curveOf(moveHandle(rig, 'test', curveOf(rig), { key: 1, side: 0 }, [1.5, 12], breaks)), {
      key: 0,
      side: 1,
    })
  expectNear(across(false), [2 / 3, 7])
  expectNear(across(true), pointOfHandle(curveOf(rig), { key: 0, side: 1 }))
})

it('eases a rotation along the short arc between its keys, also after a key or a handle is dragged', () => {
  const far = quatFromEuler([40, 70, 10]).map((part) => -part)
  const eased = shaped(turn(quatFromEuler([10, 0, 30]), far), 'overshoot')
  const raised = raiseKeys(eased, 'test', curveOf(eased, 1), Float32Array.of(1), 15)
  expect(valueOfKey(curveOf(raised, 1), 1)).toBeCloseTo(85, 3)
  const handled = moveHandle(raised, 'test', curveOf(raised, 1), { key: 0, side: 0 }, [0.5, 20])
  expectNear(pointOfHandle(curveOf(handled, 1), { key: 0, side: 0 }), [0.5, 20], 1e-3)
  for (const rig of [eased, raised, handled]) {
    const { keys } = timelinesOf(rig)[0]
    const middle = new Float64Array(4)
    sampleRotation(keys, 0.3, middle)
    const angle = (a, b) => Math.acos(Math.abs(range(4).reduce((sum, part) => sum + a[part] * b[part], 0)))
    const [from, to] = [keys.values, keys.values.subarray(4)]
    expect(angle(from, middle) + angle(middle, to)).toBeCloseTo(angle(from, to), 4)
  }
})

it('shows a spin as angles that keep rising', () => {
  const rig = turn(...[0, 120, 240, 360].map((degrees) => quatFromEuler([degrees, 0, 0])))
  expectNear(
    range(4).map((key) => valueOfKey(curveOf(rig), key)),
    [0, 120, 240, 360],
    1e-3,
  )
})

it('keys any value as it stands, with or without earlier keys, and takes the key away again', () => {
  for (const full of [flatRig(), withTimelines(dressedArm(), 2, ...timelinesOf(dressedArm()))]) {
    for (const rig of [full, withTimelines(full, 1)]) {
      for (const { keys, times, offsets, events, ...rest } of timelinesOf(full)) {
        const target = events ? { ...rest, event: 'step' } : rest
        const keyed = checkedRig(keyPresent(rig, at(0.3), target))
        expect(isKeyedAt(keyed.animations[0], target, 0.3)).toBe(true)
        expectNear(poseAt(keyed, at(0.3)).locals, poseAt(rig, at(0.3)).locals, 0.01)
        expect(isKeyedAt(checkedRig(unkey(keyed, at(0.3), target)).animations[0], target, 0.3)).toBe(false)
      }
    }
  }
})

it('keys a deform halfway between its neighbours', () => {
  const deform = timelinesOf(flatRig()).find(({ kind }) => kind === 'deform')
  const rig = withTimelines(flatRig(), 1, { ...deform, offsets: new Float32Array(24).fill(8, 12) })
  const { offsets } = timelinesOf(keyPresent(rig, at(0.5), { kind: 'deform', attachment: 'mesh' }))[0]
  expect([offsets[0], offsets[12], offsets[24]]).toEqual([0, 4, 8])
})

it('changes or keys one value of a constraint, and leaves its others', () => {
  const rig = withTimelines(flatRig(), 1)
  expect(setConstraintValue(rig, 'ik', 'bendPositive', 0).constraints[0].bendPositive).toBe(false)
  expect(setConstraintValue(rig, 'physics', 'wind', 3).constraints[3].settings.wind).toBe(3)
  const poser = poseAt(checkedRig(setConstraintValue(rig, 'path', 'mixX', 0, at(1))), at(0.5))
  expect(['mixRotate', 'mixX', 'mixY'].map((name) => poser.constraintValue('path', name))).toEqual([1, 0.5, 1])
  expect(() => setConstraintValue(rig, 'physics', 'mass', 0)).toThrow('above 0')
})

it('lets two events share a frame, each with values of its own', () => {
  const rig = addEvent(withTimelines(flatRig(), 1))
  const other = rig.events[1].id
  const both = keyEvent(keyEvent(keyEvent(rig, at(1), 'step'), at(0.5), other), at(0.5), other, { int: 7 })
  const together = retimeKeys(both, 'test', keysOf(both, 0.5), () => 1).rig
  expect(timelinesOf(together)[0].events.map(({ int }) => int)).toEqual([1, 7])
  expect(timelinesOf(unkeyEvent(together, at(1), 'step'))[0].events.map(({ event }) => event)).toEqual([other])
})

it('leaves a valid rig after any run of key edits (seed 11)', () => {
  let seed = 11
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647
  const pick = (list) => list[Math.floor(random() * list.length)]
  const frame = () => Math.floor(random() * 60) / 30
  for (const start of [flatRig(), withTimelines(dressedArm(), 2, ...timelinesOf(dressedArm()))]) {
    let rig = start
    for (let step = 0; step < 300; step++) {
      const from = frame()
      const keys = keysBetween(
        timelinesOf(rig).filter(() => random() < 0.6),
        from,
        from + frame(),
      )
      const [factor, shift] = [random() * 1.3, frame() - 1]
      rig = pick([
        () => retimeKeys(rig, 'test', keys, (time) => Math.round((time * factor + shift) * 30) / 30).rig,
        () => pasteKeys(rig, 'test', copyKeys(rig.animations[0], keys), frame()).rig,
        () => pasteKeys(rig, 'test', copyKeys(start.animations[0], keysOf(start)), frame()).rig,
        () => deleteKeys(rig, 'test', keys),
        () => shapeCurves(rig, 'test', keys, pick(['stepped', 'linear', 'bezier', 'easeIn', 'anticipate'])),
      ])()
      checkedRig(rig)
      expect(poseAt(rig, at(frame())).world.every(Number.isFinite)).toBe(true)
    }
  }
})
