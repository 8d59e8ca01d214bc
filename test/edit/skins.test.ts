import { describe, expect, it } from 'vitest'
import { poseAt, SETUP } from '../../shared/edit/moment.ts'
import { duplicateIntoNewSlot } from '../../shared/edit/parts/duplicate-parts.ts'
import { skinOf } from '../../shared/edit/parts/placeholders.ts'
import { setSlotBone } from '../../shared/edit/parts/rehang.ts'
import { copyToSkin, standIn } from '../../shared/edit/skins/skin-art.ts'
import { addToSkin, removeFromSkin } from '../../shared/edit/skins/skin-members.ts'
import { moveSkins, renameSkin, renameSkinFolder } from '../../shared/edit/skins/skin-names.ts'
import { addSkin, duplicateSkin, removeSkins, setSkinExported } from '../../shared/edit/skins/skins.ts'
import { checkedRig } from '../../shared/rig/integrity.ts'
import { byId, namesOf, placementsOf } from '../../shared/rig/queries.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { armRig } from '../support/arm-rig.ts'
import { flatRig } from '../support/flat-rig.ts'
import { imageRig } from '../support/image-rig.ts'

function withSkins(start: Rig, ...names: string[]): [Rig, ...string[]] {
  const rig = names.reduce((next, name) => addSkin(next, name).rig, start)
  return [rig, ...rig.skins.slice(start.skins.length).map(({ id }) => id)]
}
const wearing = (rig: Rig, ...skins: string[]) => poseAt(checkedRig(rig), { ...SETUP, skins })
const shown = (rig: Rig, ...skins: string[]) =>
  wearing(rig, ...skins)
    .skin()
    .map(({ attachment }) => attachment.id)

describe('the list of skins', () => {
  it('keeps names tidy and unique', () => {
    const [rig, hat] = withSkins(imageRig(), ' hats / red/', 'hats/red', 'default')
    expect(namesOf(checkedRig(rig).skins)).toEqual(['default', 'hats/red', 'hats/red 2', 'default 2'])
    expect(() => renameSkin(rig, hat, 'hats/red 2')).toThrow('Another skin is named')
    expect(() => renameSkin(rig, hat, ' / ')).toThrow('Enter a name.')
    expect(renameSkin(rig, hat, 'hats/red')).toBe(rig)
    expect(setSkinExported(rig, hat, true)).toBe(rig)
  })

  it('moves skins between folders, and keeps the default skin first', () => {
    const [rig, , cap, small] = withSkins(imageRig(), 'hats/red', 'cap', 'small')
    const moved = moveSkins(rig, [small, cap], 'hats/', rig.skins[0].id)
    expect(namesOf(moved.skins)).toEqual(['default', 'hats/cap', 'hats/small', 'hats/red'])
    expect(namesOf(renameSkinFolder(moved, 'hats/', '').skins)).toEqual(['default', 'cap', 'small', 'red'])
    expect(moveSkins(rig, [small], '', null)).toBe(rig)
    expect(() => renameSkinFolder(renameSkin(rig, cap, 'red'), 'hats/', '')).toThrow('Another skin is named "red"')
    expect(() => removeSkins(rig, [rig.skins[0].id])).toThrow('always worn')
  })

  it('gives a duplicate its own attachments, which outlive the original', () => {
    const { rig, id } = duplicateSkin(flatRig(), 'red')
    const before = wearing(rig, 'red').skin()[0].vertices.slice()
    const left = removeSkins(rig, ['red']).rig
    expect(left.attachments).toHaveLength(flatRig().attachments.length)
    expect(left.constraints).toEqual(rig.constraints)
    expect(wearing(left, id).skin()[0].vertices).toEqual(before)
  })

  it("keeps another skin's linked mesh, and the bones, when a skin is deleted", () => {
    const [start, blue] = withSkins(flatRig(), 'blue')
    const rig = addToSkin(addToSkin(start, blue, ['linked']), 'red', ['tip', 'ik'])
    const { rig: left, alsoRemoved } = removeSkins(rig, ['red'])
    expect(checkedRig(left).attachments.map(({ id, kind }) => [id, kind])).toEqual([['linked', 'mesh']])
    expect(alsoRemoved[0]).toBe('6 attachments')
    expect(left.constraints.some(({ id }) => id === 'ik')).toBe(false)
    expect(wearing(left).isBoneActive('tip')).toBe(true)
  })
})

describe.each([
  ['2D', imageRig],
  ['3D', armRig],
])('the contents of a skin in %s', (_, build) => {
  const [rig, red, blue] = withSkins(build(), 'red', 'blue')
  const art = rig.attachments[0].id

  it('shows an attachment only while its skin is worn', () => {
    const dressed = addToSkin(rig, red, [rig.slots[0].id])
    expect([shown(dressed), shown(dressed, red)]).toEqual([[], [art]])
    expect(addToSkin(dressed, red, [art])).toBe(dressed)
    expect(removeFromSkin(dressed, red, [art])).toEqual(rig)
  })

  it('gives one placeholder different art in two skins, and the later skin wins', () => {
    const { rig: copied, ids } = copyToSkin(addToSkin(rig, red, [art]), blue, [art])
    expect([shown(copied, red, blue), shown(copied, blue, red)]).toEqual([ids, [art]])
    expect(() => addToSkin(copied, blue, [art])).toThrow('in that place already')
  })

  it('loses no art when the default skin fills the place of what is removed', () => {
    const { rig: copied, ids } = copyToSkin(rig, red, [art])
    const back = removeFromSkin(copied, red, ids)
    expect([shown(back, red), skinOf(back, ids[0]).name]).toEqual([[art], 'default'])
    expect(placementsOf(back).size).toBe(2)
  })

  it('lets art from another slot stand in, without moving it', () => {
    const twin = duplicateIntoNewSlot(rig, art)
    const apart = setSlotBone(twin.rig, placementsOf(twin.rig).get(twin.id)!.slot.id, rig.bones.at(-1)!.id)
    const joined = standIn(apart, red, twin.id, art)
    expect([shown(joined), shown(joined, red)]).toEqual([[art], [twin.id]])
    expect(joined.slots).toEqual(rig.slots)
    const before = wearing(apart).verticesOf(twin.id)
    wearing(joined, red)
      .verticesOf(twin.id)
      .forEach((value, at) => expect(value).toBeCloseTo(before[at], 3))
  })

  it('takes the bones below a bone along, both ways', () => {
    const [top, end] = [rig.bones[0].id, rig.bones.at(-1)!.id]
    const dressed = addToSkin(rig, red, [top])
    expect([wearing(dressed).isBoneActive(end), wearing(dressed, red).isBoneActive(end)]).toEqual([false, true])
    expect(byId(addToSkin(dressed, blue, [top]).skins, blue).bones).toContain(end)
    expect(() => removeFromSkin(dressed, red, [end])).toThrow('Remove that bone instead')
    expect(removeFromSkin(dressed, red, [top])).toEqual(rig)
    expect(() => addToSkin(rig, rig.skins[0].id, [top])).toThrow('holds only attachments')
  })
})

it('runs a constraint only in its skins, and always once it has left the last', () => {
  const [start, small, tiny] = withSkins(flatRig(), 'small', 'tiny')
  const rig = addToSkin(addToSkin(start, small, ['slider']), tiny, ['slider'])
  const runs = (of: Rig, ...skins: string[]) => wearing(of, ...skins).isConstraintActive('slider')
  const once = removeFromSkin(rig, small, ['slider'])
  expect([runs(rig), runs(rig, small), runs(once, small), runs(once, tiny)]).toEqual([false, true, false, true])
  expect(runs(removeFromSkin(once, tiny, ['slider']))).toBe(true)
})
