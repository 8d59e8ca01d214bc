import { describe, expect, it } from 'vitest'
import { bindByZones } from '../../shared/edit/bind-zones.ts'
import { setLocal } from '../../shared/edit/bone-locals.ts'
import { poseAt } from '../../shared/edit/moment.ts'
import { shiftBones, turnBones } from '../../shared/edit/pose-bones.ts'
import { withAttachment } from '../../shared/edit/replace.ts'
import { setTint, showPlaceholder } from '../../shared/edit/slots.ts'
import { setRecipe } from '../../shared/edit/zones.ts'
import { INHERIT_MODES } from '../../shared/rig/bone.ts'
import { checkedRig } from '../../shared/rig/integrity.ts'
import { meshById } from '../../shared/rig/queries.ts'
import { flatRig } from '../support/flat-rig.ts'
import { expectNear } from '../support/poses.ts'

function stillRig() {
  const rig = flatRig()
  return {
    ...rig,
    constraints: [],
    skins: rig.skins.map((skin) => ({ ...skin, constraints: [] })),
    animations: [{ ...rig.animations[0], timelines: [] }],
  }
}
const moment = { animation: flatRig().animations[0].id, time: 0.5, skins: ['red'] }

describe('2D bones', () => {
  it.each(INHERIT_MODES)('turn as far as asked under a mirrored, stretched parent, inheriting %s', (inherit) => {
    const rig = setLocal(setLocal(stillRig(), 'root', { scaleX: -1 }), 'tip', { inherit })
    const aimOf = (posed) => Math.atan2(...poseAt(posed, moment).boneMatrix('tip').slice(0, 2).reverse())
    const turned = aimOf(turnBones(rig, ['tip'], [0, 0, 1], 0.4, moment)) - aimOf(rig)
    expect(Math.sin(turned)).toBeCloseTo(Math.sin(0.4), 4)
  })

  it('move by a world offset when keyed', () => {
    const [x, y] = poseAt(stillRig(), moment).boneMatrix('tip').slice(12)
    const rig = checkedRig(shiftBones(stillRig(), ['tip'], [3, -2, 0], moment))
    expectNear(poseAt(rig, moment).boneMatrix('tip').slice(12, 14), [x + 3, y - 2])
  })
})

it('keys a tint and an attachment without touching the setup pose', () => {
  const before = stillRig()
  const rig = checkedRig(
    showPlaceholder(setTint(before, 'slot', { color: [1, 0, 0, 0.5] }, moment), 'slot', 'for region', moment),
  )
  expect(rig.slots).toEqual(before.slots)
  expectNear(poseAt(rig, moment).slotColor('slot').color, [1, 0, 0, 0.5])
  expect([0.4, 0.5].map((time) => poseAt(rig, { ...moment, time }).attachmentIn('slot')?.id)).toEqual([
    'mesh',
    'region',
  ])
})

it('keeps each correction with its vertex and bone when the weights change', () => {
  const mesh = meshById(flatRig(), 'mesh')
  const corrections = Float32Array.from({ length: 12 }, (_, at) => at)
  const before = withAttachment(flatRig(), { ...mesh, binding: { ...mesh.binding!, corrections } })
  const rig = checkedRig(setRecipe(before, 'mesh', { base: { kind: 'rigid', bone: 'tip' } }))
  expect([...meshById(rig, 'mesh').binding!.corrections!]).toEqual([2, 3, 6, 7, 10, 11])
})

it('binds a deformed, corrected mesh in a pose without moving it, and keeps its other deform keys', () => {
  const mesh = meshById(stillRig(), 'mesh')
  const numbers = (length) => Float32Array.from({ length }, (_, at) => Math.sin(at * 7))
  const keys = { times: Float32Array.of(0, 1), curves: new Uint8Array(2), handles: null }
  const deform = { kind: 'deform', attachment: 'mesh', keys, per: 'influence', offsets: numbers(24) } as const
  const before = {
    ...withAttachment(stillRig(), { ...mesh, binding: { ...mesh.binding!, corrections: numbers(12) } }),
    animations: [{ ...stillRig().animations[0], timelines: [deform] }],
  }
  const rig = checkedRig(bindByZones(before, { meshes: ['mesh'], pose: moment }).rig)
  for (const time of [0, 0.5, 1]) {
    expectNear(
      poseAt(rig, { ...moment, time }).verticesOf('mesh'),
      poseAt(before, { ...moment, time }).verticesOf('mesh'),
    )
  }
  expectNear(meshById(rig, 'mesh').surface.positions, poseAt(before, moment).verticesOf('mesh'))
})
