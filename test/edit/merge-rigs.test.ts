import { expect, it } from 'vitest'
import { EditError } from '../../shared/base/errors.ts'
import { mergeRigs } from '../../shared/edit/merge-rigs.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { checkedRig } from '../../shared/rig/integrity.ts'
import { namesOf } from '../../shared/rig/queries.ts'
import { emptyRig, type Rig } from '../../shared/rig/rig.ts'
import { armRig, boneAlongX, firstMesh, rigOf, tubeMesh } from '../support/arm-rig.ts'
import { flatRig } from '../support/flat-rig.ts'
import { expectNear } from '../support/poses.ts'
import { dressedArm, IMAGE } from '../support/sample-rigs.ts'

function merged(target: Rig, incoming: Rig) {
  const result = mergeRigs(target, incoming)
  checkedRig(result.rig)
  return result
}

function glove(upper: string, lower: string, reach = 10) {
  const bones = [boneAlongX(upper, null, [0, 0, 0]), boneAlongX(lower, upper, [reach, 0, 0])]
  return rigOf(bones, tubeMesh('glove'))
}

it('brings a mesh to the existing skeleton, across a namespace', () => {
  const target = armRig()
  const { rig, warnings, attachments } = merged(target, glove('mixamorig:upper', 'mixamorig:lower'))
  expect(warnings).toEqual([])
  expect(attachments).toEqual([rig.attachments[1].id])
  const poser = createPoser(rig)
  poser.seek('bend', 1)
  const [sleeve, added] = poser.skin()
  expectNear(added.vertices, sleeve.vertices)
  for (const list of ['bones', 'animations', 'materials', 'constraints'] as const) expect(rig[list]).toBe(target[list])
  expect(rig.attachments[0]).toBe(target.attachments[0])
  expect(rig.slots[0]).toBe(target.slots[0])
})

it('keeps the inverse binds of the mesh, and says which bones stand elsewhere', () => {
  const { rig, warnings } = merged(armRig(), glove('upper', 'lower', 8))
  expect(firstMesh({ ...rig, attachments: rig.attachments.slice(1) }).binding.bones[1].inverseBind[12]).toBe(-8)
  expect(warnings).toEqual([expect.stringContaining('1 bone differently: "lower"')])
})

it('adds other bones under their parents, and does not guess between two namespaces', () => {
  const { rig } = merged(armRig(), glove('upper', 'thumb'))
  expect(rig.bones[2]).toMatchObject({ name: 'thumb', parent: 'upper' })
  const twins = merged(armRig(), glove('a:upper', 'b:upper'))
  expect(namesOf(twins.rig.bones)).toEqual(['upper', 'lower', 'a:upper', 'b:upper'])
  expect(twins.warnings).toEqual([expect.stringContaining('added beside')])
})

it('renames what clashes, and shares equal images and materials', () => {
  const { rig } = merged(dressedArm(), dressedArm())
  expect(namesOf(rig.slots)).toEqual(['sleeve', 'sleeve 2'])
  expect(namesOf(rig.attachments)).toEqual(['sleeve', 'sleeve 2'])
  expect(namesOf(rig.animations)).toEqual(['bend', 'wave', 'bend 2', 'wave 2'])
  expect([rig.images.length, rig.materials.length, rig.skins.length]).toEqual([1, 1, 1])

  const other = dressedArm()
  const tinted = merged(rig, { ...other, materials: [{ ...other.materials[0], metallic: 1 }] }).rig
  expect(namesOf(tinted.materials)).toEqual(['布', '布 2'])
})

it('carries every kind of 2D attachment, constraint and timeline into an empty project', () => {
  const { rig, warnings } = merged(emptyRig('new', '3d'), flatRig())
  expect([rig.name, rig.space, warnings]).toEqual(['new', '2d', []])
  for (const list of ['bones', 'attachments', 'skins', 'constraints', 'events', 'images'] as const) {
    expect(namesOf(rig[list])).toEqual(namesOf(flatRig()[list]))
  }
})

it('widens the draw order keys of both rigs, and does not double a constraint', () => {
  const { rig, warnings } = merged(flatRig(), flatRig())
  const slots = rig.slots.map(({ id }) => id)
  const orders = rig.animations.map(({ timelines }) => timelines.find(({ kind }) => kind === 'drawOrder'))
  expect(orders).toMatchObject([{ orders: [slots, null] }, { orders: [slots, null] }])
  expect(rig.skins[1].entries).toHaveLength(14)
  expect(rig.constraints).toHaveLength(5)
  expect(warnings).toEqual([expect.stringContaining('keeps its own')])
})

it('puts a new outfit into the existing slots, with a path of its own for other art', () => {
  const [target, outfit] = [flatRig(), flatRig()]
  const { rig } = merged(target, {
    ...outfit,
    skins: [outfit.skins[0], { ...outfit.skins[1], name: 'blue' }],
    images: [{ ...IMAGE, bytes: Uint8Array.of(...IMAGE.bytes, 0) }],
  })
  expect(rig.slots).toBe(target.slots)
  expect(namesOf(rig.skins)).toEqual(['default', 'red', 'blue'])
  expect(rig.attachments[8]).toMatchObject({ name: 'mesh', sprite: { images: [rig.images[1].id] } })
  expect(rig.attachments[8]).not.toMatchObject({ sprite: { path: 'art' } })
})

it('changes nothing when nothing comes in', () => {
  const target = armRig()
  expect(mergeRigs(target, emptyRig('none', '3d')).rig).toBe(target)
})

it('refuses to mix 2D and 3D', () => {
  expect(() => mergeRigs(armRig(), flatRig())).toThrow(
    new EditError('"flat" is 2D and this project is 3D. Open it as a project of its own.'),
  )
})
