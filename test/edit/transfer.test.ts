import { describe, expect, it } from 'vitest'
import { resolve } from '../../shared/bind/create-binding.ts'
import { bindMeshes } from '../../shared/edit/binding/bind.ts'
import { poseAt } from '../../shared/edit/moment.ts'
import { rename } from '../../shared/edit/rename.ts'
import { withAttachment } from '../../shared/edit/replace.ts'
import { transferWeights } from '../../shared/edit/transfer/transfer-weights.ts'
import { lockBoneWeights } from '../../shared/edit/weights/direct.ts'
import { readRig } from '../../shared/formats/index.ts'
import { boxDiagonal, boxOf } from '../../shared/math/box.ts'
import { addMeshes } from '../../shared/rig/add-meshes.ts'
import type { MeshAttachment } from '../../shared/rig/attachment.ts'
import { isBoundMesh, meshById, namesOf, type BoundMesh } from '../../shared/rig/queries.ts'
import { emptyRig, type Rig } from '../../shared/rig/rig.ts'
import { checkedRig } from '../../shared/rig/integrity.ts'
import { influencesOf, mostInfluences, WeightsBuilder } from '../../shared/rig/weights.ts'
import { armRig, boneAlongX, boxAnchor, tubeMesh } from '../support/arm-rig.ts'
import { corpusFiles, describeCorpus, inputFileAt } from '../support/corpus.ts'
import { flatRig } from '../support/flat-rig.ts'

const withMeshes = (rig: Rig, ...meshes: MeshAttachment[]) =>
  addMeshes(
    rig,
    meshes.map((mesh) => ({ mesh, bone: null, shown: true })),
  )
const bare = (...meshes: MeshAttachment[]) => withMeshes(emptyRig('bare', '3d'), ...meshes)
const shifted = (mesh: MeshAttachment, y: number) => ({
  ...mesh,
  surface: { ...mesh.surface, positions: mesh.surface.positions.map((value, at) => value + (at % 3 === 1 ? y : 0)) },
})
const coat = () => tubeMesh('coat', { radius: 1.2 })

function weightOf(rig: Rig, mesh: string, vertex: number, name: string) {
  const { binding } = meshById(rig, mesh) as BoundMesh
  const id = rig.bones.find((bone) => bone.name === name)?.id
  return influencesOf(binding.weights, vertex).find(({ bone }) => binding.bones[bone].bone === id)?.value ?? 0
}

/** The mesh as the setup pose shows it, with nothing else. */
function bareCopy(rig: Rig, mesh: MeshAttachment): MeshAttachment {
  const surface = { ...mesh.surface, positions: poseAt(rig).verticesOf(mesh.id).slice() }
  const parts = mesh.parts.map((part) => ({ ...part, material: null }))
  const sprite = mesh.sprite && { ...mesh.sprite, images: mesh.sprite.images.map(() => null) }
  return { ...mesh, id: `${mesh.id} copy`, surface, parts, sprite, morphs: [], binding: null }
}

describe('transferring weights', () => {
  it('gives clothes the weights of the body beneath, inside out or not, and changes nothing a second time', () => {
    const { surface } = coat()
    for (const triangles of [surface.triangles, surface.triangles.toReversed()]) {
      const before = withMeshes(armRig(), { ...coat(), surface: { ...surface, triangles } })
      const { rig, warnings, report } = transferWeights(before, before)
      expect([warnings, report]).toEqual([[], ['"coat": 84 of 84 vertices matched.']])
      for (let vertex = 0; vertex < 84; vertex++) {
        expect(weightOf(rig, 'coat', vertex, 'lower')).toBeCloseTo(weightOf(rig, 'sleeve', vertex, 'lower'), 4)
      }
      expect(rig.attachments[0]).toBe(before.attachments[0])
      expect(transferWeights(rig, rig, { meshes: ['coat'] }).rig).toBe(rig)
    }
  })

  it.each([2.6, 3.5])('does not split a skirt of radius %d between the legs', (radius) => {
    const bones = [boneAlongX('left', null, [0, 1.2, 0], 40), boneAlongX('right', null, [0, -1.2, 0], 40)]
    const leg = (name: string, y: number) => shifted(tubeMesh(name, { length: 40, sides: 16 }), y)
    const skirt = tubeMesh('skirt', { radius, sides: 64 })
    const body = bones.reduce(
      (rig, { id }) => bindMeshes(rig, { meshes: [`${id} leg`], bones: [id] }).rig,
      withMeshes({ ...emptyRig('legs', '3d'), bones }, leg('left leg', 1.2), leg('right leg', -1.2), skirt),
    )
    const { rig } = transferWeights(body, body)
    const hem = Array.from({ length: 64 }, (_, side) => weightOf(rig, 'skirt', 20 * 64 + side, 'left'))
    expect([hem[0], hem[32]]).toEqual([1, 0])
    expect(Math.max(...hem.map((value, side) => Math.abs(value - hem[(side + 1) % 64])))).toBeLessThan(0.12)
  })

  it('keeps a pinned vertex and an anchor through a second transfer', () => {
    const once = transferWeights(bare(coat()), armRig()).rig
    const mesh = meshById(once, 'coat') as BoundMesh
    const painted = new WeightsBuilder()
    for (let vertex = 0; vertex < 84; vertex++) {
      if (vertex === 0) painted.add(1, 1)
      painted.endVertex()
    }
    const anchors = [boxAnchor('cuff', mesh.binding.bones[0].bone, [19.5, -2, -2], [21, 2, 2])]
    const recipe = { ...mesh.binding.recipe, anchors, painted: painted.finish() }
    const pinned = withAttachment(once, resolve(once.bones, mesh, recipe))
    const { rig } = transferWeights(pinned, armRig({ base: { kind: 'rigid', bone: 'upper' } }))
    expect([0, 60].map((vertex) => weightOf(rig, 'coat', vertex, 'lower'))).toEqual([1, 0])
    const again = transferWeights(rig, armRig()).rig
    expect([0, 60, 80].map((vertex) => weightOf(again, 'coat', vertex, 'lower'))).toEqual([1, 1, 0])
  })

  it('leaves the weights of a locked bone as they are', () => {
    const once = transferWeights(bare(coat()), armRig()).rig
    const locked = lockBoneWeights(once, ['coat'], [once.bones[1].id], true)
    const source = armRig({ base: { kind: 'rigid', bone: 'upper' } })
    expect(() => transferWeights(locked, source)).toThrow('Unlock a bone first')
    const { rig } = transferWeights(locked, rename(source, 'upper', 'other'))
    expect(weightOf(rig, 'coat', 0, 'other')).toBe(1)
    const lower = (of) => [0, 40, 80].map((vertex) => weightOf(of, 'coat', vertex, 'lower'))
    expect(lower(once)[2]).toBe(1)
    expect(lower(checkedRig(rig))).toEqual(lower(once))
  })

  it('gives a bare mesh the skeleton and animations, but not the meshes', () => {
    const { rig, warnings } = transferWeights(bare(coat()), armRig())
    expect(warnings).toEqual(['Added 2 bones and 1 animation from "arm".'])
    expect([rig.bones, rig.animations, rig.slots].map(namesOf)).toEqual([['upper', 'lower'], ['bend'], ['coat']])
    expect(poseAt(checkedRig(rig), { animation: rig.animations[0].id, time: 1 }).verticesOf('coat')[241]).toBeCloseTo(
      10,
    )
  })

  it('binds in the given pose, from the rig itself or another', () => {
    const pose = { animation: 'bend', time: 1 }
    const positions = poseAt(armRig(), pose).verticesOf('sleeve').slice()
    const before = withMeshes(armRig(), { ...coat(), surface: { ...coat().surface, positions } })
    for (const source of [before, armRig()]) {
      const { rig } = transferWeights(before, source, { meshes: ['coat'], pose })
      expect(poseAt(rig, pose).verticesOf('coat')[241]).toBeCloseTo(10)
      expect(poseAt(rig).verticesOf('coat')[240]).toBeCloseTo(20)
    }
  })

  it('keeps to the bones and the number of influences asked for', () => {
    const before = withMeshes(armRig(), coat())
    expect(weightOf(transferWeights(before, before, { bones: ['upper'] }).rig, 'coat', 80, 'upper')).toBe(1)
    const { binding } = meshById(transferWeights(before, before, { maxInfluences: 1 }).rig, 'coat') as BoundMesh
    expect([mostInfluences(binding.weights), binding.coverage.uncovered.length]).toEqual([1, 0])
  })

  it('gives a part that matches nowhere the nearest weights, and says so', () => {
    const before = withMeshes(armRig(), shifted(coat(), 30))
    const { rig, warnings } = transferWeights(before, before)
    expect(warnings).toEqual(['"coat": It matched the source nowhere, and took the nearest weights.'])
    expect([weightOf(rig, 'coat', 0, 'upper'), weightOf(rig, 'coat', 80, 'lower')]).toEqual([1, 1])
  })

  it('refuses a source without weights, a mesh as its own source, and 2D for 3D', () => {
    const arm = armRig()
    expect(() => transferWeights(arm, bare(coat()))).toThrow('There are no weights in "bare"')
    expect(() => transferWeights(arm, arm, { meshes: ['sleeve'] })).toThrow('from itself')
    expect(() => transferWeights(arm, flatRig())).toThrow('Choose a 3D source')
  })

  it('works in 2D, within a rig and into a bare one', () => {
    const source = flatRig()
    const mesh = source.attachments.filter(isBoundMesh)[0]
    const copy = bareCopy(source, mesh)
    const unkeyed = { ...source, animations: source.animations.map((one) => ({ ...one, timelines: [] })) }
    const own = withMeshes(unkeyed, bareCopy(unkeyed, mesh))
    for (const { rig } of [
      transferWeights(own, own, { meshes: [copy.id], sourceMeshes: [mesh.id] }),
      transferWeights(withMeshes(emptyRig('bare', '2d'), copy), source),
    ]) {
      checkedRig(rig)
      for (let vertex = 0; vertex < copy.surface.positions.length / 3; vertex++) {
        for (const { name } of source.bones) {
          expect(weightOf(rig, copy.id, vertex, name)).toBeCloseTo(weightOf(source, mesh.id, vertex, name), 3)
        }
      }
    }
  })
})

describeCorpus('transferring to a bare copy', () => {
  it.each(corpusFiles('gltf', /(Fox|Knight)\.(glb|gltf)$/i))(
    '%s moves as before',
    { timeout: 30_000 },
    async (path) => {
      const { rig: source } = await readRig(inputFileAt(path))
      const meshes = source.attachments.filter(isBoundMesh)
      const copies = meshes.map((mesh) => bareCopy(source, mesh))
      const rig = checkedRig(transferWeights(bare(...copies), source).rig)
      expect(namesOf(rig.animations)).toEqual(namesOf(source.animations))
      const [before, after] = [source, rig].map((one) => poseAt(one, { animation: one.animations[0].id, time: 0.4 }))
      meshes.forEach(({ id }, at) => {
        const [wanted, got] = [before.verticesOf(id), after.verticesOf(copies[at].id)]
        const error = wanted.reduce((sum, value, index) => sum + Math.abs(value - got[index]), 0) / wanted.length
        expect(error / boxDiagonal(boxOf(wanted))).toBeLessThan(0.002)
      })
    },
  )
})
