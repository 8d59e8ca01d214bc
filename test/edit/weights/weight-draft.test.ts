import { expect, it } from 'vitest'
import { resolve } from '../../../shared/bind/create-binding.ts'
import { WeightDraft } from '../../../shared/edit/weights/weight-draft.ts'
import { setRecipe } from '../../../shared/edit/zones.ts'
import { meshNeighbours } from '../../../shared/geometry/mesh-neighbours.ts'
import { mirrorVertices } from '../../../shared/geometry/mirror-vertices.ts'
import { influencesOf } from '../../../shared/rig/weights.ts'
import { armRig, boneAlongX, firstMesh, rigOf, tubeMesh } from '../../support/arm-rig.ts'

it('gives freed weight to the parent, as a full solve does too, and erases back to no paint', () => {
  const rig = armRig()
  const draft = new WeightDraft(rig, 'sleeve')
  expect(draft.commit()).toBe(rig)
  draft.setWeight(80, 1, 0.25)
  const painted = draft.commit()
  const mesh = firstMesh(painted)
  expect(influencesOf(mesh.binding.recipe.painted!, 80)).toEqual([{ bone: 0, value: 0.75 }])
  expect(resolve(rig.bones, mesh).binding.weights).toEqual(mesh.binding.weights)
  expect(influencesOf(firstMesh(draft.commit({ pins: true })).binding.recipe.painted!, 80)).toHaveLength(2)
  const eraser = new WeightDraft(painted, 'sleeve')
  eraser.erase(80, 1)
  expect(firstMesh(eraser.commit({ pins: true })).binding).toEqual(firstMesh(rig).binding)
})

it('copies only the chunks that it changed', () => {
  const rig = rigOf(
    [boneAlongX('a', null, [0, 0, 0]), boneAlongX('b', 'a', [10, 0, 0])],
    tubeMesh('m', { rings: 2000 }),
  )
  const draft = new WeightDraft(rig, 'm')
  draft.setWeight(0, 1, 0.5)
  const { weights } = firstMesh(draft.commit()).binding
  expect(weights.map((chunk, at) => chunk === firstMesh(rig).binding.weights[at])).toEqual([false, true])
})

it('refuses a locked bone, and paint that is switched off', () => {
  const rig = armRig()
  const mesh = firstMesh(rig)
  const bones = mesh.binding.bones.map((bound, at) => ({ ...bound, locked: at === 0 }))
  const draft = new WeightDraft({ ...rig, attachments: [{ ...mesh, binding: { ...mesh.binding, bones } }] }, 'sleeve')
  expect(() => draft.setWeight(0, 0, 0.5)).toThrow('are locked')
  expect(() => draft.setWeight(80, 1, 0.5)).toThrow('Unlock another bone')
  expect(() => new WeightDraft(setRecipe(rig, 'sleeve', { off: ['painted'] }), 'sleeve')).toThrow('switched off')
})

it('joins the two sides of a split seam', () => {
  const positions = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0, -0, 1, 0)
  const six = Uint32Array.of(0, 1, 2, 3, 4, 5)
  const { starts, items, leaders } = meshNeighbours({
    ...tubeMesh('m').surface,
    positions,
    wedgeVertices: six,
    triangles: six,
  })
  expect([...leaders]).toEqual([0, 1, 2, 1, 4, 2])
  for (const vertex of [1, 3]) expect([...items.slice(starts[vertex], starts[vertex + 1])].sort()).toEqual([0, 2, 4, 5])
})

it('pairs the vertices of a nearly symmetric mesh, and none where the other side is missing', () => {
  const { surface } = tubeMesh('m')
  const positions = surface.positions.map((value, at) => value - (at % 3 === 0 ? 10 : 0) + 0.1 * Math.sin(at))
  const partners = [...mirrorVertices({ surface: { ...surface, positions } })]
  expect(partners).toEqual(partners.map((_, vertex) => (20 - (vertex >> 2)) * 4 + (vertex % 4)))
  expect(mirrorVertices({ surface })[80]).toBe(-1)
})
