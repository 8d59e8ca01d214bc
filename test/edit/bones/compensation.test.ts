import { describe, expect, it } from 'vitest'
import { range } from '../../../shared/base/arrays.ts'
import { setLocal } from '../../../shared/edit/bone-locals.ts'
import { editBones } from '../../../shared/edit/bones/edit-bones.ts'
import { SETUP, type Moment } from '../../../shared/edit/moment.ts'
import { shiftBones, turnBones } from '../../../shared/edit/pose-bones.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { cubicKeys } from '../../../shared/rig/keys.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { armRig } from '../../support/arm-rig.ts'
import { flatRig } from '../../support/flat-rig.ts'
import { expectNear, weightsAt } from '../../support/poses.ts'
import { BONES, matricesAt, MID_MOVE, pick, randomLocal, randomRig, seeded, skinAt } from './random-rig.ts'

const FRAMES = [0, 7, 15, 22, 30].map((frame) => ({ animation: 'move', time: frame / 30 }))

describe.each(['2d', '3d'] as const)('compensation in %s', (space) => {
  const cases = range(20).map((seed) => {
    const random = seeded(seed + 100)
    const rig = randomRig(space, random)
    const bone = pick(random, BONES)
    const local = randomLocal(space, random)
    const changes = local.space === '2d' ? Object.fromEntries(Object.entries(local).slice(0, -1)) : local
    const edit = (from: Rig, options: object, moment: Moment = SETUP) =>
      checkedRig(editBones(from, [bone], (next) => setLocal(next, bone, changes, moment), options, moment))
    // Away from the bind pose.
    const bent = turnBones(rig, ['b'], [0, 0, 1], 0.5)
    return { rig, bent, bone, edit, others: BONES.filter((id) => id !== bone) }
  })

  it.each([SETUP, MID_MOVE])('leaves all other bones where they are (animation: $animation)', (moment) => {
    for (const { rig, bone, edit, others } of cases) {
      const next = edit(rig, { children: true }, moment)
      expect(matricesAt(next, moment, [bone])).not.toEqual(matricesAt(rig, moment, [bone]))
      expectNear(matricesAt(next, moment, others), matricesAt(rig, moment, others), 1e-3)
      if (moment.animation) expect(next.bones).toEqual(rig.bones)
    }
  })

  it('leaves bound and unbound meshes where they are, in the bind pose and out of it', () => {
    for (const { rig, bent, edit } of cases) {
      expectNear(skinAt(edit(rig, { images: true })), skinAt(rig), 1e-3)
      expectNear(skinAt(edit(bent, { images: true, children: true })), skinAt(bent), 1e-3)
    }
  })

  it('keeps the world motion of every bone', () => {
    for (const { rig, edit } of cases) {
      const next = edit(rig, { animations: true, children: true })
      for (const moment of FRAMES) expectNear(matricesAt(next, moment), matricesAt(rig, moment), 0.02)
    }
  })

  it('keeps the motion of a mesh whose bone slid under it', () => {
    const propAt = (rig: Rig, moment: Moment) => skinAt(rig, moment).slice(-72)
    for (const { rig, edit } of cases) {
      const next = edit(rig, { animations: true, images: true })
      for (const moment of FRAMES) expectNear(propAt(next, moment), propAt(rig, moment), 0.05)
    }
  })
})

it('solves the weights again when a joint slides along a mesh', () => {
  const rig = armRig()
  const slid = editBones(rig, ['lower'], (next, ids) => shiftBones(next, ids, [-6, 0, 0]), { images: true })
  expect(weightsAt(rig, 20)).toEqual({ upper: 1 })
  expect(weightsAt(slid, 20).lower).toBeGreaterThan(0.4)
})

it('moves a selected child once when its selected parent leaves it behind', () => {
  const moved = editBones(armRig(), ['upper', 'lower'], (next, ids) => shiftBones(next, ids, [0, 2, 0]), {
    children: true,
  })
  expectNear(matricesAt(moved, SETUP, ['lower']).slice(12, 15), [10, 2, 0])
})

it('leaves every kind of 2D attachment where it is, with its corrections and deform keys', () => {
  const flat = flatRig()
  const filled = (values: Float32Array) => values.map((_, at) => Math.sin(at))
  const rig: Rig = {
    ...flat,
    constraints: [],
    skins: [{ ...flat.skins[1], constraints: [] }],
    bones: flat.bones.map((bone) => ({ ...bone, setup: { ...bone.setup, scaleY: 1, shearY: 0 } })),
    attachments: flat.attachments.map((one) =>
      one.kind === 'mesh' && one.binding
        ? {
            ...one,
            binding: {
              ...one.binding,
              recipe: { ...one.binding.recipe, anchors: [] },
              corrections: filled(new Float32Array(12)),
            },
          }
        : one,
    ),
    animations: flat.animations.map((animation) => ({
      ...animation,
      timelines: animation.timelines.flatMap((one) =>
        one.kind === 'deform' ? [{ ...one, offsets: filled(one.offsets) }] : [],
      ),
    })),
  }
  const change = (next: Rig) => setLocal(next, 'tip', { x: 9, rotation: -50, scaleX: 2, scaleY: 2 })
  const [before, after] = [rig, checkedRig(editBones(rig, ['tip'], change, { images: true }))].map((one) =>
    createPoser(one),
  )
  for (const animation of [null, 'test']) {
    for (const poser of [before, after]) poser.seek(animation, 0.5)
    for (const { id } of rig.attachments) expectNear(after.verticesOf(id), before.verticesOf(id))
  }
})

it('keeps the keys and curves of a 2D bone whose setup rotation changed', () => {
  const keys = cubicKeys([0, 0.5, 1], [0, 40, 10], [0, 0, 0], [0, 30, 0])
  const timelines = [{ kind: 'bone2d', bone: 'b', property: 'rotate', keys } as const]
  const rig = {
    ...randomRig('2d', seeded(1)),
    animations: [{ id: 'move', name: 'move', duration: 1, timelines, exported: true }],
  }
  const { setup } = rig.bones[1]
  const rotation = (setup.space === '2d' ? setup.rotation : 0) + 25
  const [kept, ...added] = editBones(rig, ['b'], (next) => setLocal(next, 'b', { rotation }), { animations: true })
    .animations[0].timelines
  expect(added).toEqual([])
  expect(kept).toMatchObject({
    keys: { times: keys.times, curves: keys.curves, values: Float32Array.of(-25, 15, -15) },
  })
})

it('hands back the same rig when nothing changes', () => {
  const rig = armRig()
  expect(
    editBones(rig, ['upper'], (same) => same, { children: true, images: true, animations: true, mirror: true }),
  ).toBe(rig)
})
