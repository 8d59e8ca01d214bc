import { expect, it } from 'vitest'
import { bindByZones } from '../../shared/edit/bind-zones.ts'
import { turnBones } from '../../shared/edit/pose-bones.ts'
import { removeItems } from '../../shared/edit/remove/remove.ts'
import { checkedRig } from '../../shared/rig/integrity.ts'
import { namesOf } from '../../shared/rig/queries.ts'
import { armRig, boxAnchor, firstMesh } from '../support/arm-rig.ts'
import { flatRig } from '../support/flat-rig.ts'
import { expectNear, verticesAt, weightsAt } from '../support/poses.ts'

const bentArm = () =>
  turnBones(armRig({ anchors: [boxAnchor('cuff', 'lower', [15, -2, -2], [21, 2, 2])] }), ['lower'], [0, 0, 1], 1)

it("gives a deleted bone's vertices to its parent without moving them, and says what else went", () => {
  const { rig, alsoRemoved } = removeItems(bentArm(), ['lower'])
  expect(alsoRemoved).toEqual(['1 anchor', '2 keys'])
  expect(weightsAt(checkedRig(rig), 80)).toEqual({ upper: 1 })
  expectNear(verticesAt(rig), verticesAt(bentArm()))
})

it("keeps a deleted bone's children where they are", () => {
  const { rig } = removeItems(bindByZones(bentArm()).rig, ['upper'])
  expect(checkedRig(rig).bones.map(({ name, parent }) => [name, parent])).toEqual([['lower', null]])
  expectNear(verticesAt(rig), verticesAt(bentArm()))
})

it('leaves the mesh in place, unbound, when all its bones go', () => {
  const { rig } = removeItems(bentArm(), ['upper', 'lower'])
  expect(firstMesh(checkedRig(rig)).binding).toBeNull()
  expectNear(verticesAt(rig), verticesAt(bentArm()))
})

it('takes a linked mesh, its placeholder and the deform keys along with a mesh', () => {
  const { rig, alsoRemoved } = removeItems(flatRig(), ['mesh'])
  expect(alsoRemoved).toEqual(['1 attachment', '1 anchor', '2 keys'])
  expect(namesOf(checkedRig(rig).slots[0].placeholders)).toEqual(['region', 'track', 'clip', 'box', 'point'])
})

const { bones, slots, attachments, constraints, events } = flatRig()

it.each([...bones, ...slots, ...attachments, ...constraints, ...events, { id: 'zone' }].map(({ id }) => id))(
  'leaves no reference to "%s"',
  (id) => {
    const { rig } = removeItems(flatRig(), [id])
    expect(
      JSON.stringify(checkedRig(rig), (key, value) => (['kind', 'property', 'name'].includes(key) ? undefined : value)),
    ).not.toContain(`:"${id}"`)
  },
)
