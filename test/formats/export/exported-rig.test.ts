import { expect, it } from 'vitest'
import { exportedRig } from '../../../shared/formats/export/exported-rig.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { namesOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { flatRig } from '../../support/flat-rig.ts'
import { unflagged, wardrobeRig } from '../../support/wardrobe-rig.ts'

const hero = await wardrobeRig()

function shownAtEnd(rig: Rig, skin: string) {
  const poser = createPoser(rig, { skins: [skin] })
  poser.seek('wave', 0.5)
  return poser.skin().map(({ slot, vertices }) => [slot.name, ...vertices])
}

it('hands back the rig itself when nothing is left out', () => {
  expect(exportedRig(hero).rig).toBe(hero)
})

it('takes along the images, bones, constraints, slots and keys of a skin that is left out', () => {
  const rig = checkedRig(exportedRig(hero, ['blue']).rig)
  expect(namesOf(rig.skins)).toEqual(['default', 'blue'])
  expect(namesOf(rig.images)).toEqual(['face', 'blue-coat'])
  expect(namesOf(rig.bones)).toEqual(['root', 'body'])
  expect(namesOf(rig.slots)).toEqual(['face', 'coat'])
  expect(rig.constraints).toEqual([])
  expect(rig.animations[0].timelines.map(({ kind }) => kind).sort()).toEqual(['bone2d', 'deform'])
})

it.each([[['blue']], [['stiff']], [['stiff', 'blue', 'green']]])('carries geometry and keys over to %j', (skins) => {
  const rig = checkedRig(exportedRig(hero, skins).rig)
  expect(rig.attachments.filter(({ kind }) => kind === 'mesh')).toHaveLength(1)
  for (const skin of skins) expect(shownAtEnd(rig, skin)).toEqual(shownAtEnd(hero, skin))
  expect(shownAtEnd(hero, 'stiff')).not.toEqual(shownAtEnd(hero, 'blue'))
})

it('obeys the flags, unless a skin is named', () => {
  const rig = unflagged(unflagged(unflagged(hero, 'skins', 'red'), 'slots', 'face'), 'animations', 'wave')
  const exported = checkedRig(exportedRig(rig).rig)
  expect(namesOf(exported.skins)).toEqual(['default', 'stiff', 'blue', 'green'])
  expect(namesOf(exported.slots)).toEqual(['coat'])
  expect(exported.animations).toEqual([])
  expect(namesOf(exportedRig(rig, ['red']).rig.images)).toEqual(['red-coat', 'plume'])
})

it('warns of a path constraint that loses its slot, and of an animation that a slider needs', () => {
  const { rig, warnings } = exportedRig(unflagged(unflagged(flatRig(), 'slots', 'slot'), 'animations', 'test'), ['red'])
  expect(namesOf(checkedRig(rig).animations)).toEqual(['test'])
  expect(warnings).toEqual([expect.stringContaining('path constraints "path"'), expect.stringContaining('"test"')])
})
