import { describe, expect, it } from 'vitest'
import { poseAt, SETUP } from '../../../shared/edit/moment.ts'
import { transformAttachment } from '../../../shared/edit/parts/place-attachment.ts'
import { setSkinning } from '../../../shared/edit/zones.ts'
import { skinMatrixOf } from '../../../shared/bind/rebase.ts'
import { composeMatrix, IDENTITY, matrixAbout, transformPoints } from '../../../shared/math/mat4.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { firstMesh } from '../../support/arm-rig.ts'
import { expectNear } from '../../support/poses.ts'
import { dressedArm } from '../../support/sample-rigs.ts'
import { FLAT_IDS, FLAT_POSE, FLAT_SETUP, partsRig, shownAt } from './part-rigs.ts'

const TURN = matrixAbout([3, 1, 0], [0, 0, Math.sin(0.4), Math.cos(0.4)])
const WAVE = { animation: 'wave', time: 0.7 }

describe('placing an attachment', () => {
  it.each(FLAT_IDS)('moves the 2D "%s" by the matrix, in Setup and in a pose', (id) => {
    const start = partsRig()
    const [animation] = start.animations
    const timelines = animation.timelines.filter(({ kind }) => kind !== 'attachment')
    const rig = {
      ...start,
      slots: [{ ...start.slots[0], shown: `for ${id}` }],
      animations: [{ ...animation, timelines }],
    }
    for (const moment of [FLAT_SETUP, FLAT_POSE]) {
      const moved = checkedRig(transformAttachment(rig, id, TURN, moment))
      expectNear(shownAt(moved, id, moment), transformPoints(TURN, shownAt(rig, id, moment)), 1e-3)
    }
  })

  it('keys a box in an animation, and changes the setup placement of a region', () => {
    const rig = partsRig()
    expect(transformAttachment(rig, 'box', TURN, FLAT_POSE).attachments).toBe(rig.attachments)
    expect(transformAttachment(rig, 'region', TURN, FLAT_POSE).animations).toBe(rig.animations)
    expect(transformAttachment(rig, 'region', IDENTITY, FLAT_POSE)).toBe(rig)
  })

  it('mirrors a region by a negative scale', () => {
    const rig = partsRig()
    const mirror = composeMatrix([0, 0, 0], undefined, [-1, 1, 1])
    const moved = transformAttachment(rig, 'region', mirror, FLAT_SETUP)
    expectNear(shownAt(moved, 'region', FLAT_SETUP), transformPoints(mirror, shownAt(rig, 'region', FLAT_SETUP)))
  })

  it.each(['linear', 'dualQuaternion'] as const)('moves a %s 3D mesh with its morphs and anchors', (skinning) => {
    const arm = dressedArm()
    const { id } = firstMesh(arm)
    const rig = setSkinning(arm, id, skinning)
    for (const moment of [SETUP, WAVE]) {
      const anchorIn = (source: Rig) => {
        const { binding } = firstMesh(source)
        const matrix = skinMatrixOf(poseAt(source, moment), binding, 'lower')
        return transformPoints(matrix, binding.recipe.anchors[0].shape.points)
      }
      const moved = checkedRig(transformAttachment(rig, id, TURN, moment))
      expectNear(shownAt(moved, id, moment), transformPoints(TURN, shownAt(rig, id, moment)), 1e-3)
      expectNear(anchorIn(moved), transformPoints(TURN, anchorIn(rig)), 1e-3)
    }
  })

  it('turns the normals, and keeps a mirrored mesh facing outwards', () => {
    const rig = dressedArm()
    const { id, surface } = firstMesh(rig)
    const mirror = composeMatrix([0, 0, 0], undefined, [1, -2, 2])
    const moved = firstMesh(transformAttachment(rig, id, mirror)).surface
    expectNear(
      moved.normals!,
      surface.normals!.map((value, at) => (at % 3 === 1 ? -value : value)),
    )
    expect([...moved.triangles.slice(0, 3)]).toEqual([0, 2, 1].map((corner) => surface.triangles[corner]))
  })
})
