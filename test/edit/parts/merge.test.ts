import { describe, expect, it } from 'vitest'
import { resolve } from '../../../shared/bind/create-binding.ts'
import { poseAt, SETUP, type Moment } from '../../../shared/edit/moment.ts'
import { duplicateParts } from '../../../shared/edit/parts/duplicate-parts.ts'
import { mergeMeshes } from '../../../shared/edit/parts/merge-meshes.ts'
import { transformAttachment } from '../../../shared/edit/parts/place-attachment.ts'
import { splitMesh } from '../../../shared/edit/parts/split-mesh.ts'
import { rebase } from '../../../shared/edit/rebase.ts'
import { composeMatrix } from '../../../shared/math/mat4.ts'
import { addMeshes } from '../../../shared/rig/add-meshes.ts'
import type { MeshAttachment } from '../../../shared/rig/attachment.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { meshById, namesOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { firstMesh, tubeMesh } from '../../support/arm-rig.ts'
import { expectNear } from '../../support/poses.ts'
import { dressedArm, withTimelines } from '../../support/sample-rigs.ts'
import { partsRig, shownAt } from './part-rigs.ts'

const WAVE = { animation: 'wave', time: 0.7 }
const ARM = firstMesh(dressedArm()).id

function allShown(rig: Rig, ids: readonly string[], moment: Moment) {
  return ids.flatMap((id) => [...shownAt(rig, id, moment)])
}

/** The arm, and a copy that is shifted so that each one's anchor reaches into the other. */
function twoArms() {
  const { rig, ids } = duplicateParts(dressedArm(), [ARM])
  return { rig: transformAttachment(rig, ids[0], composeMatrix([-2, 0.5, 0])), ids: [ARM, ids[0]] }
}

describe('merging 3D meshes', () => {
  it('keeps every pose, material, anchor and morph', () => {
    const { rig, ids } = twoArms()
    const { rig: merged, warnings } = mergeMeshes(rig, ids)
    const mesh = firstMesh(checkedRig(merged))
    for (const moment of [SETUP, WAVE]) expectNear(shownAt(merged, ARM, moment), allShown(rig, ids, moment))
    expect([merged.slots.length, merged.attachments.length, merged.materials.length, warnings]).toEqual([1, 1, 1, []])
    expect(mesh.parts).toEqual([
      { material: 'cloth', triangleCount: 120 },
      { material: null, triangleCount: 200 },
    ])
    expect(namesOf(mesh.morphs)).toEqual(['swell', 'dent'])
    expect(mesh.binding.recipe.anchors).toHaveLength(2)
  })

  it('makes a recipe that gives the same weights when it is solved again', () => {
    const { rig, ids } = twoArms()
    const merged = mergeMeshes(rig, ids).rig
    const solved = { ...merged, attachments: [resolve(merged.bones, firstMesh(merged))] }
    expectNear(shownAt(solved, ARM, WAVE), allShown(rig, ids, WAVE))
  })

  it('moves nothing in the pose on screen when the bind poses differ, and says so', () => {
    const { rig: arms, ids } = twoArms()
    const rig = rebase(arms, poseAt(arms, { ...WAVE, time: 0.4 }), ids[1])
    const { rig: merged, warnings } = mergeMeshes(rig, ids, WAVE)
    expectNear(shownAt(checkedRig(merged), ARM, WAVE), allShown(rig, ids, WAVE))
    expect(warnings).toEqual([expect.stringContaining('bind pose')])
  })

  it.each([
    ['hat', ARM, 'post'],
    ['hat', 'post'],
  ])('keeps meshes that hang on a bone or on none in every pose: %s, %s', (...ids) => {
    const rig = addMeshes(dressedArm(), [
      { mesh: tubeMesh('hat', { rings: 3 }), bone: 'lower', shown: true },
      { mesh: tubeMesh('post', { rings: 2 }), bone: null, shown: true },
    ])
    const merged = checkedRig(mergeMeshes(rig, ids, WAVE).rig)
    for (const moment of [SETUP, WAVE]) expectNear(shownAt(merged, 'hat', moment), allShown(rig, ids, moment))
  })
})

describe('splitting a 3D mesh', () => {
  it('gives each loose part its own mesh, which moves as before', () => {
    const { rig, ids } = twoArms()
    const split = splitMesh(mergeMeshes(rig, ids).rig, ARM)
    expect(checkedRig(split.rig).slots).toHaveLength(2)
    expectNear(allShown(split.rig, split.ids, WAVE), allShown(rig, ids, WAVE))
    expect(meshById(split.rig, split.ids[1]).parts).toEqual(firstMesh(rig).parts)
  })

  it('refuses a mesh that is in one piece', () => {
    expect(() => splitMesh(dressedArm(), ARM)).toThrow('all in one piece')
  })
})

describe('2D meshes', () => {
  function flatMesh(id: string, points: number[][], path = 'art'): MeshAttachment {
    const corners = Uint32Array.from(points.keys())
    const mesh = meshById(partsRig(), 'mesh')
    const surface = {
      ...mesh.surface,
      positions: Float32Array.from(points.flatMap(([x, y]) => [x, y, 0])),
      uvs: Float32Array.from(points.flat(), (value) => value / 4),
      wedgeVertices: corners,
      triangles: corners,
      drawnEdges: new Uint8Array(points.length / 3),
    }
    const sprite = { ...mesh.sprite!, images: [path === 'art' ? path : null] }
    return { ...mesh, id, name: id, surface, sprite, binding: null }
  }
  function rigWith(...meshes: MeshAttachment[]) {
    const rig = partsRig()
    const empty = { ...rig, slots: [], attachments: [], animations: [], skins: [rig.skins[0]] }
    return addMeshes(
      empty,
      meshes.map((mesh) => ({ mesh, bone: 'root', shown: true })),
    )
  }
  const triangle = (x: number) => [
    [x, 0],
    [x + 1, 0],
    [x, 1],
  ]

  it('merge along a shared edge into one outline', () => {
    const rig = rigWith(
      flatMesh('a', triangle(0)),
      flatMesh('b', [
        [1, 0],
        [1, 1],
        [0, 1],
      ]),
    )
    const { surface, outlineCount } = meshById(checkedRig(mergeMeshes(rig, ['a', 'b']).rig), 'a')
    expect(outlineCount).toBe(4)
    expect([...surface.positions]).toEqual([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0])
  })

  it('are refused with the reason when they lie apart or show different images', () => {
    const rig = rigWith(flatMesh('a', triangle(0)), flatMesh('b', triangle(2)), flatMesh('c', triangle(1), 'other'))
    expect(() => mergeMeshes(rig, ['a', 'b'])).toThrow('one outline')
    expect(() => mergeMeshes(rig, ['a', 'c'])).toThrow('different images')
  })

  it('split with their deform keys', () => {
    const rig = withTimelines(rigWith(flatMesh('a', [...triangle(0), ...triangle(2)])), 1, {
      kind: 'deform',
      attachment: 'a',
      per: 'vertex',
      keys: { times: Float32Array.of(0, 1), curves: new Uint8Array(2), handles: null },
      offsets: new Float32Array(24).map((_, at) => at),
    })
    const split = splitMesh(rig, 'a')
    const moment = { animation: 'test', time: 0.5 }
    expectNear(allShown(checkedRig(split.rig), split.ids, moment), shownAt(rig, 'a', moment))
  })
})
