import { describe, expect, it } from 'vitest'
import { moveVertices } from '../../../shared/edit/mesh/move-vertices.ts'
import { poseAt } from '../../../shared/edit/moment.ts'
import { setAttachmentImage, setAttachmentOptions } from '../../../shared/edit/parts.ts'
import { lineShapeById } from '../../../shared/edit/parts/shape-points.ts'
import { addShape, extendPath, insertCorner, removeCorner } from '../../../shared/edit/parts/shapes.ts'
import { withAttachment } from '../../../shared/edit/replace.ts'
import { setHasDarkTint, setTint } from '../../../shared/edit/slots.ts'
import { lerp, pointAt, type Vec3 } from '../../../shared/math/vec3.ts'
import type { PathAttachment } from '../../../shared/rig/attachment.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { meshById, namesOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { expectNear } from '../../support/poses.ts'
import { IMAGE, weightsOf, withTimelines } from '../../support/sample-rigs.ts'
import { FLAT_POSE, FLAT_SETUP, partsRig, shownAt } from './part-rigs.ts'

const STRAIGHT = [-1, 0, 1, 2, 3, 4].map((x): Vec3 => [x * 10, 5, 0])
const ARCH = STRAIGHT.with(2, [5, 25, 0]).with(3, [25, 25, 0])

function lengthsOf(rig: Rig, id: string) {
  return (lineShapeById(rig, id) as PathAttachment).lengths
}

describe('new shapes', () => {
  it.each(['path', 'clipping', 'box'] as const)('lays a %s where it was drawn, in any pose', (kind) => {
    const { rig, id } = addShape(partsRig(), { kind, points: ARCH, bone: 'tip' }, FLAT_POSE)
    expectNear(shownAt(checkedRig(rig), id, FLAT_POSE), ARCH.flat())
  })

  it('aims a point', () => {
    const points = [STRAIGHT[1], STRAIGHT[0]]
    const { rig, id } = addShape(partsRig(), { kind: 'point', points, bone: 'root' })
    expectNear(shownAt(rig, id), [0, 5, 0, -1, 5, 0])
  })

  it('puts clipping just behind the slot that it clips, in keyed orders too', () => {
    const { rig } = addShape(partsRig(), { kind: 'clipping', points: ARCH, clips: 'slot' })
    expect(namesOf(checkedRig(rig).slots)).toEqual(['clipping', 'slot'])
    expect(poseAt(rig, FLAT_POSE).drawOrder()[1]).toBe('slot')
  })
})

describe('editing a path', () => {
  it('measures it in the world of the setup pose', () => {
    const { rig, id } = addShape(partsRig(), { kind: 'path', points: STRAIGHT, bone: 'root' })
    expectNear(lengthsOf(rig, id).slice(0, 1), [30])
    const knot = [5, 6, 7].map((x): Vec3 => [x * 10, 5, 0])
    expectNear(lengthsOf(checkedRig(extendPath(rig, id, 'end', knot)), id).slice(0, 2), [30, 60])
  })

  it('adds a knot without changing the curve, also on the curve that closes it', () => {
    const { rig, id } = addShape(partsRig(), { kind: 'path', points: ARCH, closed: true })
    for (const span of [0, 1]) {
      const lengths = lengthsOf(checkedRig(insertCorner(rig, id, span, 0.3)), id)
      expect(lengths).toHaveLength(3)
      expect(lengths[2] / lengthsOf(rig, id)[1]).toBeCloseTo(1, 3)
    }
  })

  it('extends the setup shape to where the pose shows the new knot', () => {
    const { rig, id } = addShape(partsRig(), { kind: 'path', points: ARCH, bone: 'tip' })
    const knot = STRAIGHT.slice(0, 3)
    const longer = extendPath(rig, id, 'start', knot, FLAT_POSE)
    expectNear(shownAt(longer, id, FLAT_POSE), [...knot.flat(), ...shownAt(rig, id, FLAT_POSE)])
    expect(longer.animations).toBe(rig.animations)
  })

  it('refuses to go below two knots', () => {
    const { rig, id } = addShape(partsRig(), { kind: 'path', points: ARCH })
    expect(() => removeCorner(rig, id, 0)).toThrow('at least two knots')
  })
})

it('adds and removes corners of a bound, keyed polygon without moving the others', () => {
  const start = partsRig()
  const weights = weightsOf(3, () => [
    [0, 0.25],
    [1, 0.75],
  ])
  const corrections = new Float32Array(12).map((_, at) => at / 10)
  const model = meshById(start, 'mesh').binding!
  const binding = { ...model, recipe: { ...model.recipe, anchors: [] }, weights, corrections }
  const bound = withAttachment(start, { ...lineShapeById(start, 'box'), binding })
  const shown = withTimelines({ ...bound, slots: [{ ...bound.slots[0], shown: 'for box' }] }, 1)
  const rig = moveVertices(shown, 'box', Float32Array.from(ARCH.slice(1, 4).flat()), FLAT_POSE)
  const added = checkedRig(insertCorner(rig, 'box', 2, 0.25))
  for (const moment of [FLAT_SETUP, FLAT_POSE]) {
    const before = shownAt(rig, 'box', moment)
    expectNear(shownAt(added, 'box', moment), [...before, ...lerp(pointAt(before, 2), pointAt(before, 0), 0.25)])
    expectNear(shownAt(checkedRig(removeCorner(added, 'box', 3)), 'box', moment), before)
  }
})

describe('settings', () => {
  it('keeps the keyed light colour when the dark tint goes and comes', () => {
    const rig = setTint(partsRig(), 'slot', { color: [1, 0.5, 0.25, 1], dark: [1, 0, 0] }, FLAT_POSE)
    const plain = checkedRig(setHasDarkTint(rig, 'slot', false))
    expect(poseAt(plain, FLAT_POSE).slotColor('slot')).toEqual({ color: [1, 0.5, 0.25, 1], dark: null })
    const again = checkedRig(setHasDarkTint(plain, 'slot', true))
    expect(poseAt(again, FLAT_POSE).slotColor('slot')).toEqual({ color: [1, 0.5, 0.25, 1], dark: [0, 0, 0] })
  })

  it('gives a region the size of its new image', () => {
    const wide = { ...IMAGE, id: 'wide', name: 'wide.png', width: IMAGE.width * 3 }
    const rig = setAttachmentImage({ ...partsRig(), images: [IMAGE, wide] }, 'region', 'wide')
    expect(rig.attachments[0]).toMatchObject({ sprite: { path: 'wide', images: ['wide'], width: 6, sequence: null } })
  })

  it('refuses a number that cannot be stored', () => {
    expect(() => setAttachmentOptions(partsRig(), 'region', { x: 1e40 })).toThrow('usual size')
  })
})
