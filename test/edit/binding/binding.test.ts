import { describe, expect, it } from 'vitest'
import { range } from '../../../shared/base/arrays.ts'
import { bindByZones } from '../../../shared/edit/bind-zones.ts'
import { findBindMoment, keyBindPose, whyWeightsMove } from '../../../shared/edit/binding/bind-pose.ts'
import { bindMeshes, updateBindings } from '../../../shared/edit/binding/bind.ts'
import { resetBinding } from '../../../shared/edit/binding/reset.ts'
import { setLocal } from '../../../shared/edit/bone-locals.ts'
import { editBones } from '../../../shared/edit/bones/edit-bones.ts'
import { regionToMesh } from '../../../shared/edit/mesh/convert.ts'
import { createLinkedMesh } from '../../../shared/edit/mesh/linked-meshes.ts'
import { moveVertices } from '../../../shared/edit/mesh/move-vertices.ts'
import { poseAt, SETUP } from '../../../shared/edit/moment.ts'
import { withAttachment } from '../../../shared/edit/replace.ts'
import { unbindBones } from '../../../shared/edit/unbind.ts'
import { setRecipe } from '../../../shared/edit/zones.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { meshById, type BoundMesh } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { armRig } from '../../support/arm-rig.ts'
import { flatRig } from '../../support/flat-rig.ts'
import { imageRig } from '../../support/image-rig.ts'
import { expectNear } from '../../support/poses.ts'
import { weightsOf } from '../../support/sample-rigs.ts'
import { BONES, MID_MOVE, pick, randomLocal, randomRig, seeded, skinAt } from '../bones/random-rig.ts'

const MESHES = ['skin', 'prop']
const bound = (rig: Rig, id: string) => meshById(rig, id) as BoundMesh
const shapeAt = (rig: Rig, id: string, moment) => poseAt(rig, moment).verticesOf(id)

/** Both meshes have a morph in force, and in 2D deform keys too. */
function shapedRig(space, random): Rig {
  return MESHES.reduce(
    (rig, id) => {
      const mesh = meshById(rig, id)
      const noise = () => mesh.surface.positions.map((_, at) => (space === '2d' && at % 3 === 2 ? 0 : random(-1, 1)))
      const morphs = [{ id: `${id} bulge`, name: 'bulge', offsets: noise(), normalOffsets: null, weight: 0.6 }]
      const times = space === '3d' ? [] : pick(random, [[0.4], [0.2], [0.7], [0.1, 0.9]])
      return times.reduce(
        (keyed, time) => {
          const [moment, offsets] = [{ ...MID_MOVE, time }, noise()]
          const moved = shapeAt(keyed, id, moment).map((value, at) => value + offsets[at])
          return moveVertices(keyed, id, moved, moment)
        },
        withAttachment(rig, { ...mesh, morphs }),
      )
    },
    randomRig(space, random),
  )
}

describe.each(['2d', '3d'] as const)('in random %s rigs', (space) => {
  function forEachRig(check) {
    for (const seed of range(12)) {
      const random = seeded(seed + 1)
      const [rig, moment] = [shapedRig(space, random), seed % 3 === 0 ? SETUP : MID_MOVE]
      const expectStill = (edited) => expectNear(skinAt(checkedRig(edited), moment), skinAt(rig, moment), 1e-3)
      check({ rig, moment, random, expectStill })
    }
  }

  it('binding moves no vertex, nor does a further bone in another pose', () =>
    forEachRig(({ rig, moment, expectStill }) => {
      expectStill(bindByZones(rig, { meshes: MESHES, pose: moment }).rig)
      const first = bindMeshes(rig, { meshes: MESHES, bones: ['b', 'c'], pose: moment }).rig
      expectStill(first)
      const pose = { ...MID_MOVE, time: 0.8 }
      const second = bindMeshes(first, { meshes: ['prop'], bones: ['c', 'f'], pose }).rig
      expectNear(skinAt(checkedRig(second), pose), skinAt(first, pose), 1e-3)
      expect(bound(second, 'prop').binding.bones.map(({ bone }) => bone)).toEqual(['b', 'c', 'f'])
    }))

  it('updating the bindings moves no vertex, nor do new weights after it', () =>
    forEachRig(({ rig, moment, random, expectStill }) => {
      const updated = updateBindings(rig, MESHES, moment)
      expectStill(updated)
      expectStill(setRecipe(updated, 'skin', { base: { kind: 'rigid', bone: pick(random, BONES) } }))
      expect(whyWeightsMove(poseAt(updated, moment), bound(updated, 'skin'))).toBeUndefined()
      expect(updateBindings(updated, MESHES, moment)).toBe(updated)
    }))

  it('unbinding some bones or all moves no vertex', () =>
    forEachRig(({ rig, moment, random, expectStill }) => {
      expectStill(unbindBones(rig, 'skin', new Set([pick(random, BONES), pick(random, BONES)]), moment))
      expectStill(unbindBones(rig, 'skin', new Set(BONES), moment))
    }))

  it('image compensation moves no vertex of meshes that were bound in another pose', () =>
    forEachRig(({ rig, random }) => {
      const posed = bindMeshes(rig, { meshes: MESHES, pose: MID_MOVE }).rig
      const [bone, local] = [pick(random, BONES), randomLocal(space, random)]
      const moved = editBones(posed, [bone], (start) => setLocal(start, bone, local), { images: true })
      expectNear(skinAt(checkedRig(moved)), skinAt(posed), 1e-3)
    }))

  it('the keyed bind pose shows the mesh as it was bound', () =>
    forEachRig(({ rig }) => {
      const posed = updateBindings(rig, ['skin'], MID_MOVE)
      const keyed = checkedRig(keyBindPose(posed, 'skin'))
      const moment = { animation: keyed.animations[1].id, time: 0 }
      expectNear(shapeAt(keyed, 'skin', moment), shapeAt(rig, 'skin', MID_MOVE), 1e-2)
    }))

  it('a bone scaled to zero is refused by name', () =>
    forEachRig(({ rig, moment }) => {
      const flat = setLocal(rig, 'f', space === '2d' ? { scaleY: 0 } : { scale: [1, 0, 1] }, moment)
      const refusal = /"f".* is scaled to nothing/
      expect(() => bindMeshes(flat, { meshes: ['prop'], pose: moment })).toThrow(refusal)
      expect(() => updateBindings(flat, ['skin'], moment)).toThrow(refusal)
      expect(() => unbindBones(flat, 'skin', new Set(['a']), moment)).toThrow(refusal)
    }))
})

describe('a 2D mesh', () => {
  const bent = { animation: 'bend', time: 0.5 }
  const posed = () => setLocal(imageRig(), 'lower', { rotation: 60 }, bent)
  const shifted = (rig: Rig, moment, by: number) =>
    moveVertices(
      rig,
      'art',
      shapeAt(rig, 'art', moment).map((value, at) => (at % 3 === 0 ? value + by : value)),
      moment,
    )

  it('is made of a plain image by binding it', () => {
    const { rig } = bindMeshes(posed(), { meshes: ['art'], pose: bent })
    expectNear(shapeAt(checkedRig(rig), 'art', bent), shapeAt(posed(), 'art', bent))
    expect(findBindMoment(rig, 'art')).toEqual(bent)
    expect(findBindMoment(setLocal(rig, 'lower', { rotation: 20 }, bent), 'art')).toBeUndefined()
    expect(whyWeightsMove(poseAt(rig), bound(rig, 'art'))).toBe('"lower" has moved since "art" was bound')
  })

  it('loses the key that only put it in place', () => {
    const { rig } = bindMeshes(shifted(regionToMesh(posed(), 'art'), bent, 30), { meshes: ['art'], pose: bent })
    expect(rig.animations[0].timelines.map(({ kind }) => kind)).toEqual(['bone2d'])
  })

  it('keeps the shapes keyed in other animations, and is bound through a linked mesh', () => {
    const meshed = createLinkedMesh(regionToMesh(imageRig(), 'art'), 'art', 'sleeve')
    const other = { animation: 'other', time: 1 }
    const animations = [...meshed.animations, { ...meshed.animations[0], id: 'other', name: 'other' }]
    const before = shifted(shifted({ ...meshed, animations }, other, 7), bent, 30)
    const { rig } = bindMeshes(before, { meshes: [before.attachments[1].id], pose: bent })
    expect(checkedRig(rig).attachments[1]).toEqual(before.attachments[1])
    expectNear(shapeAt(rig, 'art', other), shapeAt(before, 'art', other))
  })

  it('is bound in a pose that is not keyed yet', () => {
    const { rig } = bindMeshes(imageRig(), { meshes: ['art'], pose: { ...bent, shown: posed().animations[0] } })
    expect(bound(rig, 'art').binding).toEqual(
      bound(bindMeshes(posed(), { meshes: ['art'], pose: bent }).rig, 'art').binding,
    )
  })

  it('is reached in a skin that is not worn', () => {
    const meshed = bindMeshes(posed(), { meshes: ['art'] }).rig
    const bones = meshed.bones.map((bone) => ({ ...bone, needsSkin: bone.id === 'lower' }))
    const [plain] = meshed.skins
    const skins = [
      { ...plain, entries: [] },
      { ...plain, id: 'coat', name: 'coat', bones: ['lower'] },
    ]
    const [before, worn] = [
      { ...meshed, bones, skins },
      { ...bent, skins: ['coat'] },
    ]
    for (const rig of [updateBindings(before, ['art'], bent), unbindBones(before, 'art', new Set(['lower']), bent)]) {
      expectNear(shapeAt(checkedRig(rig), 'art', worn), shapeAt(before, 'art', worn))
    }
  })

  it('stays put under new weights after an update, though its imported weights did not sum to 1', () => {
    const mesh = bound(flatRig(), 'mesh')
    const weights = weightsOf(3, () => [[1, 0.8]])
    const recipe = { ...mesh.binding.recipe, base: { kind: 'imported', weights } as const }
    const binding = { ...mesh.binding, weights, recipe, corrections: Float32Array.of(1, 2, 3, 4, 5, 6) }
    const before = withAttachment({ ...flatRig(), animations: [], constraints: [] }, { ...mesh, binding })
    const updated = updateBindings(before, ['mesh'])
    for (const rig of [updated, setRecipe(updated, 'mesh', { base: { kind: 'rigid', bone: 'root' } })]) {
      expectNear(shapeAt(rig, 'mesh', SETUP), shapeAt(before, 'mesh', SETUP))
    }
  })

  it('is undistorted by a reset', () => {
    const distorted = updateBindings(bindMeshes(posed(), { meshes: ['art'] }).rig, ['art'], bent)
    const mesh = meshById(checkedRig(resetBinding(distorted, 'art')), 'art')
    const [ax, ay, , bx, by, , cx, cy, , dx, dy] = mesh.surface.positions
    expect(mesh.binding).toBeNull()
    expectNear([ax + cx, ay + cy], [bx + dx, by + dy], 1e-3)
  })
})

it('keeps locks and switched-off parts, and says when it updates the bindings first', () => {
  const pose = { animation: 'bend', time: 1 }
  const mesh = bound(armRig({ off: ['painted'] }), 'sleeve')
  const bones = mesh.binding.bones.map((own) => ({ ...own, locked: true }))
  const rig = withAttachment(armRig(), { ...mesh, binding: { ...mesh.binding, bones } })
  const added = bindMeshes(rig, { pose })
  expect(added.warnings[0]).toBe('The bindings of "sleeve" were first updated to this pose.')
  const unbound = unbindBones(rig, 'sleeve', new Set(['lower']), pose)
  for (const edited of [added.rig, bindByZones(rig, { pose }).rig, updateBindings(rig, ['sleeve'], pose), unbound]) {
    const { binding } = bound(edited, 'sleeve')
    expect([binding.bones[0].locked, binding.recipe.off]).toEqual([true, ['painted']])
  }
  expect(bindMeshes(rig).rig).toBe(rig)
})

it('returns a 3D mesh to its bind shape on a reset, however it is posed', () => {
  const rig = resetBinding(setLocal(armRig(), 'lower', { position: [10, 5, 0] }), 'sleeve')
  expectNear(skinAt(checkedRig(rig)), skinAt(armRig()))
})
