import { describe, expect, it } from 'vitest'
import { poseAt, SETUP, type Moment } from '../../../shared/edit/moment.ts'
import { moveInDrawOrder, stepInDrawOrder } from '../../../shared/edit/parts/draw-order.ts'
import { duplicateParts } from '../../../shared/edit/parts/duplicate-parts.ts'
import { moveAttachmentToSlot, setSlotBone } from '../../../shared/edit/parts/rehang.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { byId, namesOf, placementsOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { firstMesh } from '../../support/arm-rig.ts'
import { expectNear } from '../../support/poses.ts'
import { dressedArm, withTimelines } from '../../support/sample-rigs.ts'
import { FLAT_IDS, FLAT_POSE, partsRig, shownAt, withSlots } from './part-rigs.ts'

describe('hanging parts elsewhere', () => {
  it.each(['root', null])('leaves every attachment in place when the slot goes to %s', (bone) => {
    const rig = partsRig()
    const hung = checkedRig(setSlotBone(rig, 'slot', bone, FLAT_POSE))
    expect(hung.slots[0].bone).toBe(bone)
    for (const id of FLAT_IDS) expectNear(shownAt(hung, id, FLAT_POSE), shownAt(rig, id, FLAT_POSE))
  })

  it('moves an attachment to another slot, in its skin and in place, and clears the keys that showed it', () => {
    const rig = withSlots(partsRig(), 'other')
    const moved = checkedRig(moveAttachmentToSlot(rig, 'region', rig.slots[1].id, FLAT_POSE))
    expect(poseAt(moved, FLAT_POSE).attachmentIn(rig.slots[1].id)?.id).toBe('region')
    expect(poseAt(moved, FLAT_POSE).attachmentIn('slot')).toBeUndefined()
    expect(moved.skins[0].entries).toEqual([])
    expectNear(shownAt(moved, 'region', FLAT_POSE), shownAt(rig, 'region', FLAT_POSE))
  })
})

describe('the draw order', () => {
  const rig = withSlots(partsRig(), 'a', 'b', 'c')
  const [, a, b, c] = rig.slots.map(({ id }) => id)
  const orderOf = (source: Rig, moment: Moment = SETUP) =>
    poseAt(checkedRig(source), moment)
      .drawOrder()
      .map((id) => byId(source.slots, id).name)
      .join(' ')

  it('puts slots behind another, or at the front', () => {
    expect(orderOf(moveInDrawOrder(rig, [c, b], a))).toBe('slot b c a')
    expect(orderOf(moveInDrawOrder(rig, ['slot'], null))).toBe('a b c slot')
    expect(moveInDrawOrder(rig, [a], b)).toBe(rig)
  })

  it('steps each slot past one neighbour, and stops at the ends', () => {
    expect(orderOf(stepInDrawOrder(rig, ['slot', a], 'forward'))).toBe('b slot a c')
    expect(orderOf(stepInDrawOrder(rig, ['slot', c], 'back'))).toBe('slot a c b')
    expect(orderOf(stepInDrawOrder(rig, [b], 'rear'))).toBe('b slot a c')
    expect(stepInDrawOrder(rig, [c], 'forward')).toBe(rig)
  })

  it('is keyed in an animation, also against the keys of a folder', () => {
    const times = Float32Array.of(0)
    const keyed = withTimelines(
      rig,
      1,
      { kind: 'drawOrder', folder: null, times, orders: [null] },
      { kind: 'drawOrder', folder: [a, b], times, orders: [[b, a]] },
    )
    const moved = moveInDrawOrder(keyed, [b], null, FLAT_POSE)
    expect(moved.slots).toBe(rig.slots)
    expect(orderOf(moved, FLAT_POSE)).toBe('slot a c b')
    expect(orderOf(moved, { ...FLAT_POSE, time: 0.2 })).toBe('slot b a c')
  })
})

describe('duplicating parts', () => {
  it('copies a slot with all that it holds and its keys, and links the copies to one another', () => {
    const rig = partsRig()
    const { rig: copied, ids } = duplicateParts(rig, ['slot', 'mesh'])
    const poser = poseAt(checkedRig(copied), FLAT_POSE)
    expect(ids).toEqual([copied.slots[1].id])
    expect(poser.attachmentIn(ids[0])?.name).toBe('region')
    expect(poser.slotColor(ids[0])).toEqual(poser.slotColor('slot'))
    expect(copied.attachments[9]).toMatchObject({ kind: 'linkedMesh', source: copied.attachments[8].id })
  })

  it('copies a 2D attachment into its own slot', () => {
    const { rig, ids } = duplicateParts(partsRig(), ['mesh'])
    expect(placementsOf(checkedRig(rig)).get(ids[0])?.slot.id).toBe('slot')
    expect(byId(rig.attachments, ids[0]).name).toBe('mesh 2')
  })

  it('gives a 3D copy a slot of its own, and it moves like the original', () => {
    const arm = dressedArm()
    const { id, name } = firstMesh(arm)
    const { rig, ids } = duplicateParts(arm, [id])
    const moment = { animation: 'wave', time: 0.7 }
    expect(namesOf(checkedRig(rig).slots)).toEqual([name, `${name} 2`])
    expectNear(shownAt(rig, ids[0], moment), shownAt(rig, id, moment))
  })
})
