import { expect, it } from 'vitest'
import { addAnchors, mirrorAnchors } from '../../shared/edit/anchors/add-anchors.ts'
import { cutAnchor, deleteAnchorPoints } from '../../shared/edit/anchors/reshape-anchor.ts'
import { hullShape, outlineOfShape, shapeRoundBone } from '../../shared/edit/anchors/shapes.ts'
import { fitCapsules } from '../../shared/edit/bones/add-bone.ts'
import { editBones } from '../../shared/edit/bones/edit-bones.ts'
import { moveVertices } from '../../shared/edit/mesh/move-vertices.ts'
import { setCapsule } from '../../shared/edit/zones.ts'
import { splitIntoChunks } from '../../shared/rig/weights.ts'
import { armRig, boneAlongX, firstMesh, rigOf, tubeMesh } from '../support/arm-rig.ts'
import { weightsAt } from '../support/poses.ts'

const outlines = (rig) => firstMesh(rig).binding.recipe.anchors.map(({ shape }) => outlineOfShape(shape))
const round = (rig, form) =>
  addAnchors(rig, ['sleeve'], rig.bones[0].id, (mesh) => shapeRoundBone(form, '3d', mesh, rig.bones[0]))
const fitted = (rig) =>
  editBones(
    rig,
    rig.bones.map(({ id }) => id),
    fitCapsules,
  )
function legs() {
  const mesh = tubeMesh('sleeve', { length: 10, rings: 22, sides: 8 })
  const positions = mesh.surface.positions.map((value, at) => (at < 264 ? value : value + [-110 / 21, 0, 2.2][at % 3]))
  const bones = [boneAlongX('shin.L', null, [0, 0, 0], 5, 2), boneAlongX('shin.R', null, [0, 0, 2.2], 5, 2)]
  return rigOf(bones, { ...mesh, surface: { ...mesh.surface, positions } })
}

it.each(['box', 'sphere'])('a %s stays closed and keeps its vertices when cut, split or thinned', (form) => {
  const { rig, ids } = round(armRig(), form)
  for (const splits of [false, true]) {
    const cut = cutAnchor(rig, ids[0], { point: [4.3, 0, 0], normal: [1, 0.2, 0.1] }, splits).rig
    expect(outlines(cut).map(({ open }) => open)).toEqual(splits ? [[], []] : [[]])
    expect(firstMesh(cut).binding.coverage.anchoredCount).toBe(firstMesh(rig).binding.coverage.anchoredCount)
    expect(outlines(deleteAnchorPoints(cut, ids[0], [1]))[0].open).toEqual([])
  }
})

it('a hull takes just the chosen vertices, also when they lie flat', () => {
  for (const chosen of [
    [0, 1, 2, 3],
    [0, 1, 2, 3, 4, 5, 6, 7],
  ]) {
    const { rig } = addAnchors(armRig(), ['sleeve'], 'lower', (mesh) => hullShape('3d', mesh, chosen))
    expect(firstMesh(rig).binding.coverage.anchoredCount).toBe(chosen.length)
  }
})

it('mirroring twice makes one twin', () => {
  const { rig, ids } = round(legs(), 'box')
  const { anchors } = firstMesh(mirrorAnchors(mirrorAnchors(rig, ids).rig, ids).rig).binding.recipe
  expect(anchors.map(({ bone }) => bone)).toEqual(['shin.L', 'shin.R'])
})

it("a fitted shin's capsule lets go of the other leg", () => {
  expect(weightsAt(legs(), 42)['shin.R']).toBeGreaterThan(0)
  expect(weightsAt(fitted(legs()), 42)).toEqual({ 'shin.L': 1 })
})

it("a fitted head's capsule holds all of the head", () => {
  const rig = rigOf([boneAlongX('head', null, [3, 0, 0], 4, 4.2)], tubeMesh('sleeve', { length: 10, radius: 4 }))
  expect([rig, fitted(rig)].map((one) => firstMesh(one).binding.coverage.uncovered.length)).toEqual([32, 0])
})

it('editing a zone, a bone or the mesh updates the weights and keeps the paint', () => {
  const starts = new Uint32Array(85).fill(1, 1)
  const rig = armRig({ painted: splitIntoChunks({ starts, bones: Uint16Array.of(1), values: Float32Array.of(0.25) }) })
  const shorter = (old) => ({ ...old, bones: [{ ...old.bones[0], length: 8 }, old.bones[1]] })
  const setup = {
    space: '2d',
    y: 0,
    rotation: 0,
    scaleX: 1,
    scaleY: 1,
    shearX: 0,
    shearY: 0,
    inherit: 'normal',
  } as const
  const bones = rig.bones.map((bone, at) => ({ ...bone, setup: { ...setup, x: at * 10 } }))
  const flat = { ...rig, space: '2d' as const, bones, animations: [] }
  const slid = firstMesh(rig).surface.positions.map((value, at) => (at === 108 ? 5 : value))
  for (const edited of [
    round(rig, 'box').rig,
    setCapsule(rig, 'lower', { headRadius: 6 }),
    editBones(rig, ['upper'], shorter),
    moveVertices(flat, 'sleeve', slid),
  ]) {
    expect(weightsAt(edited, 36)).not.toEqual(weightsAt(rig, 36))
    expect(weightsAt(edited, 0)).toEqual({ upper: 0.75, lower: 0.25 })
  }
})
