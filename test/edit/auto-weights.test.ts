import { expect, it } from 'vitest'
import { planAutoWeights, type AutoScope } from '../../shared/edit/auto/auto-scope.ts'
import { planElimination } from '../../shared/bind/auto/elimination.ts'
import { bindAutomatically, bindAutomaticallyBeside } from '../../shared/edit/auto/bind-auto.ts'
import { refreshAutoWeights } from '../../shared/edit/auto/refresh.ts'
import { solveMeshes } from '../../shared/edit/auto/solve-meshes.ts'
import { splitBones } from '../../shared/edit/bones/split-bones.ts'
import { moveJoint } from '../../shared/edit/move-joint.ts'
import { withAttachment, withBone } from '../../shared/edit/replace.ts'
import { SETUP } from '../../shared/edit/moment.ts'
import { unbindBones } from '../../shared/edit/unbind.ts'
import { reweigh } from '../../shared/edit/weights/reweigh.ts'
import { eraseCorrections } from '../../shared/edit/weights/tidy.ts'
import { setRecipe } from '../../shared/edit/zones.ts'
import { addMeshes } from '../../shared/rig/add-meshes.ts'
import type { MeshAttachment } from '../../shared/rig/attachment.ts'
import { checkedRig } from '../../shared/rig/integrity.ts'
import { meshById } from '../../shared/rig/queries.ts'
import { emptyRig, type Rig } from '../../shared/rig/rig.ts'
import { influencesOf } from '../../shared/rig/weights.ts'
import { armRig, boneAlongX, boxAnchor, firstMesh, rigOf, tubeMesh } from '../support/arm-rig.ts'

const autoArm = () => bindAutomatically(armRig()).rig
const edited = (rig: Rig, edit: (rig: Rig) => Rig) => checkedRig(refreshAutoWeights(rig, edit(rig)))
const only = (vertex: number) => new Map([['sleeve', Uint32Array.of(vertex)]])
const pin = (rig: Rig, vertex: number, bone: number) =>
  reweigh(rig, only(vertex), () => () => [{ bone, value: 1 }], { pins: true })

function weight(rig: Rig, vertex: number, bone: string, mesh = 'sleeve') {
  const { weights, bones } = meshById(rig, mesh).binding!
  return influencesOf(weights, vertex).find((own) => bones[own.bone].bone === bone)?.value ?? 0
}

function shifted(mesh: MeshAttachment, offset: number[]): MeshAttachment {
  const positions = mesh.surface.positions.map((value, at) => value + offset[at % 3])
  return { ...mesh, surface: { ...mesh.surface, positions } }
}

function withMeshes(rig: Rig, ...meshes: MeshAttachment[]) {
  return addMeshes(
    rig,
    meshes.map((mesh) => ({ mesh, bone: null, shown: true })),
  )
}

function auto(rig: Rig, scope: Partial<AutoScope> = {}) {
  const edit = planAutoWeights(rig, { meshes: ['sleeve'], ...scope })
  const solved = solveMeshes(edit.draft, edit.meshes).rig
  return edit.finish?.(solved) ?? solved
}

it('keeps a cape off the arm with one exclusion zone', () => {
  const bones = [boneAlongX('back', null, [0, 0, 0]), boneAlongX('arm', 'back', [10, 0, 0])]
  const cape = shifted(tubeMesh('cape', { radius: 0.3 }), [0, 0, -2])
  const { rig } = bindAutomatically(withMeshes({ ...emptyRig('hero', '3d'), bones }, tubeMesh('sleeve'), cape))
  expect(weight(rig, 80, 'arm', 'cape')).toBeGreaterThan(0.5)
  const anchors = [boxAnchor('zone', 'arm', [-1, -1, -3], [21, 1, -1.5], true)]
  const kept = edited(rig, (old) => setRecipe(old, 'cape', { anchors }))
  for (let vertex = 0; vertex < 84; vertex++) expect(weight(kept, vertex, 'back', 'cape')).toBeCloseTo(1, 5)
  expect(weight(kept, 80, 'arm')).toBeGreaterThan(0.9)
})

it('follows a moved joint, and keeps the paint', () => {
  const rig = edited(autoArm(), (old) => pin(old, 0, 1))
  expect(weight(rig, 40, 'lower')).toBeCloseTo(0.5, 1)
  const moved = edited(rig, (old) => moveJoint(old, { bone: 'lower', end: 'head' }, [4, 0, 0], false))
  expect(weight(moved, 40, 'lower')).toBeLessThan(0.1)
  expect(weight(moved, 56, 'lower')).toBeCloseTo(0.5, 1)
  expect(weight(moved, 0, 'lower')).toBe(1)
})

it('blends round a pin and an anchor, and comes back when the pin is erased', () => {
  const rig = autoArm()
  const pinned = edited(rig, (old) => pin(old, 8, 1))
  expect(weight(pinned, 12, 'lower')).toBeGreaterThan(weight(rig, 12, 'lower') + 0.05)
  const erased = edited(pinned, (old) => eraseCorrections(old, only(8)))
  expect(weight(erased, 12, 'lower')).toBeCloseTo(weight(rig, 12, 'lower'), 5)
  const anchors = [boxAnchor('cuff', 'lower', [-1, -2, -2], [2.5, 2, 2])]
  const anchored = edited(rig, (old) => setRecipe(old, 'sleeve', { anchors }))
  expect(weight(anchored, 12, 'lower')).toBeGreaterThan(0.1)
  expect(weight(anchored, 12, 'lower')).toBeLessThan(0.9)
})

it('solves meshes that are bound together as one surface', () => {
  const halves = [tubeMesh('sleeve', { length: 9, rings: 10 }), shifted(tubeMesh('glove', { length: 11 }), [9, 0, 0])]
  const { rig } = bindAutomatically(withMeshes({ ...emptyRig('arm', '3d'), bones: armRig().bones }, ...halves))
  expect(weight(rig, 36, 'lower')).toBeGreaterThan(0.05)
  expect(weight(rig, 36, 'lower')).toBeCloseTo(weight(rig, 0, 'lower', 'glove'), 6)
})

it('solves nothing for an edit that does not concern the weights', () => {
  const rig = autoArm()
  const renamed = withBone(rig, { ...rig.bones[0], name: 'shoulder' })
  expect(refreshAutoWeights(rig, renamed)).toBe(renamed)
  expect(auto(rig)).toBe(rig)
})

it('takes in the new half of a split bone, and lets an unbound bone go', () => {
  const rig = autoArm()
  const { ids, rig: split } = splitBones(rig, ['lower'])
  expect(weight(refreshAutoWeights(rig, split), 80, ids[0])).toBeGreaterThan(0.9)
  const unbound = edited(rig, (old) => unbindBones(old, 'sleeve', new Set(['upper']), SETUP))
  expect(weight(unbound, 0, 'lower')).toBeCloseTo(1, 5)
})

it('changes only the chosen vertices, and no locked bone', () => {
  const rig = armRig({ base: { kind: 'rigid', bone: 'upper' } })
  const some = checkedRig(auto(rig, { vertices: only(80) }))
  expect(weight(some, 80, 'lower')).toBeGreaterThan(0.9)
  expect(weight(some, 76, 'lower')).toBe(0)
  expect(weight(auto(rig, { bones: ['lower'] }), 76, 'lower')).toBeGreaterThan(0.9)
  expect(firstMesh(auto(rig)).binding.recipe.base.kind).toBe('auto')

  const mesh = firstMesh(rig)
  const bones = mesh.binding.bones.map((bound) => ({ ...bound, locked: bound.bone === 'upper' }))
  expect(() => auto(withAttachment(rig, { ...mesh, binding: { ...mesh.binding, bones } }))).toThrow('Locked')
})

it('names a part that needed a fallback, and refuses a rig in which no bone deforms', () => {
  const rig = armRig({
    anchors: ['upper', 'lower'].map((bone) => boxAnchor(`no ${bone}`, bone, [-1, -2, -2], [0.5, 2, 2], true)),
  })
  expect(bindAutomatically(rig).warnings).toContainEqual(expect.stringContaining('"sleeve", 1 part of 4 vertices'))
  const bones = rig.bones.map((bone) => ({ ...bone, deform: false }))
  expect(() => bindAutomatically({ ...rig, bones })).toThrow('No bone has the deform flag')
})

it('gives the same weights when the elimination is planned elsewhere, or when that fails', async () => {
  const bare = () => rigOf([...armRig().bones], tubeMesh('sleeve', { rings: 21, sides: 8 }))
  const alone = bindAutomatically(bare())
  const copied = async (size, ends) => structuredClone(planElimination(size, ends))
  for (const helper of [copied, async () => undefined]) {
    expect(await bindAutomaticallyBeside(bare(), {}, helper)).toEqual(alone)
  }
})
