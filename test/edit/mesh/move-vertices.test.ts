import { describe, expect, it } from 'vitest'
import { moveVertices, resetDeform } from '../../../shared/edit/mesh/move-vertices.ts'
import { poseAt, type Moment } from '../../../shared/edit/moment.ts'
import { BEZIER } from '../../../shared/rig/keys.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { flatRig } from '../../support/flat-rig.ts'

function showing(id: string): Rig {
  const rig = flatRig()
  const [animation] = rig.animations
  return {
    ...rig,
    constraints: [],
    skins: [rig.skins[0], { ...rig.skins[1], constraints: [] }],
    slots: [{ ...rig.slots[0], shown: `for ${id}` }],
    animations: [{ ...animation, timelines: animation.timelines.filter(({ kind }) => /bone2d|deform/.test(kind)) }],
  }
}

const SETUP = { animation: null, time: 0, skins: ['red'] }
const at = (time: number) => ({ animation: flatRig().animations[0].id, time, skins: ['red'] })
const shown = (rig: Rig, id: string, moment: Moment) => poseAt(rig, moment).verticesOf(id).slice()
const nudged = (points: Float32Array) => points.map((value, index) => (index % 3 === 2 ? 0 : value + index / 4 + 1))
const near = (points: Float32Array) => [...points].map((value) => expect.closeTo(value, 3))

describe.each(['mesh', 'linked', 'track', 'clip', 'box'])('moving the vertices of "%s"', (id) => {
  it.each([SETUP, at(0.5), at(1)])('puts them where they are wanted at %o', (moment) => {
    const rig = showing(id)
    const wanted = nudged(shown(rig, id, moment))
    const moved = moveVertices(rig, id, wanted, moment)
    checkedRig(moved)
    expect([...shown(moved, id, moment)]).toEqual(near(wanted))
    expect(moved.attachments === rig.attachments).toBe(moment !== SETUP)
  })

  it('changes nothing when they are there already', () => {
    const rig = showing(id)
    for (const moment of [SETUP, at(0.5)]) expect(moveVertices(rig, id, shown(rig, id, moment), moment)).toBe(rig)
  })

  it('is taken back by resetting the deform', () => {
    const rig = showing(id)
    const before = shown(rig, id, at(0.5))
    const moved = moveVertices(rig, id, nudged(before), at(0.5))
    expect([...shown(resetDeform(moved, id, at(0.5)), id, at(0.5))]).toEqual(near(before))
    const partly = shown(resetDeform(moved, id, at(0.5), [0]), id, at(0.5))
    expect([...partly]).toEqual(near(Float32Array.of(...before.slice(0, 3), ...nudged(before).slice(3))))
  })
})

it('keeps the timing of a curved span for the vertices that a new key leaves alone', () => {
  const keyed = moveVertices(showing('box'), 'box', nudged(shown(showing('box'), 'box', at(1))), at(1))
  const curve = { curves: Uint8Array.of(BEZIER, 0), handles: Float32Array.of(0.6, 0, 0.9, 0.4, 0, 0, 0, 0) }
  const timelines = keyed.animations[0].timelines.map((timeline) =>
    timeline.kind === 'deform' ? { ...timeline, keys: { ...timeline.keys, ...curve } } : timeline,
  )
  const rig = { ...keyed, animations: [{ ...keyed.animations[0], timelines }] }
  const moved = moveVertices(rig, 'box', shown(rig, 'box', at(0.5)).with(0, 9), at(0.5))
  for (const time of [0.25, 0.75]) {
    const [before, after] = [rig, moved].map((each) => shown(each, 'box', at(time)))
    expect(after[3]).toBeCloseTo(before[3], 1)
    expect(after[0]).not.toBeCloseTo(before[0], 1)
  }
})
