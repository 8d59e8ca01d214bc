import { expect, it } from 'vitest'
import { bakeAndReport, bakeConstraints } from '../../../shared/edit/bake/bake-constraints.ts'
import { playSteps } from '../../../shared/edit/bake/sample-motion.ts'
import { createPoser, type Poser } from '../../../shared/pose/poser.ts'
import { keyTimesOf } from '../../../shared/rig/animation.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { STEPPED } from '../../../shared/rig/keys.ts'
import { byName, namesOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { randomRig } from '../../support/spine-random-rig.ts'
import { reachingArm, rigFrom, SQUARE, TRIANGLE } from './sample-rigs.ts'

const ids = (rig: Rig, ...names: string[]) => names.map((name) => byName(rig.constraints, name, 'constraint').id)

function gap(a: Poser, b: Poser): number {
  const [ours, theirs] = [a.skin(), b.skin()]
  if (ours.map(({ attachment }) => attachment.id).join() !== theirs.map(({ attachment }) => attachment.id).join()) {
    return Infinity
  }
  const numbers = (list: typeof ours) => list.flatMap(({ vertices, color }) => [...vertices, ...color])
  const other = numbers(theirs)
  return Math.max(...numbers(ours).map((value, at) => Math.abs(value - other[at])))
}

/** Over the setup pose, the steps of playback and, without physics, times between them. */
function largestGap(before: Rig, after: Rig, skins: string[] = [], names = namesOf(before.animations)): number {
  const [a, b] = [before, checkedRig(after)].map((rig) => createPoser(rig, { skins }))
  let most = gap(a, b)
  for (const name of names) {
    let previous = 0
    const animation = byName(before.animations, name, 'animation')
    b.resetPhysics()
    playSteps({ posers: [a] }, animation, (time) => {
      b.advance(name, time, time - previous)
      previous = time
      most = Math.max(most, gap(a, b))
    })
    if (before.constraints.some(({ kind }) => kind === 'physics')) continue
    for (let time = 0.003; time < animation.duration; time += 0.0371) {
      for (const poser of [a, b]) poser.seek(name, time)
      most = Math.max(most, gap(a, b))
    }
  }
  return most
}

const REACH = { type: 'ik', name: 'reach', bones: ['upper', 'lower'], target: 'goal' }
const TRAIL = { type: 'physics', name: 'trail', bone: 'upper', rotate: 1, inertia: 0.6 }
const swing = [{}, { time: 0.5, x: -60, y: 50 }, { time: 1, y: -40 }]

function arm(constraints: object[], animations: object = {}, skins: object[] = []): Promise<Rig> {
  const hand = { hand: { ...SQUARE, x: 50 }, fist: { ...SQUARE, x: 40 } }
  return rigFrom({
    bones: [
      { name: 'root' },
      { name: 'upper', parent: 'root', length: 60 },
      { name: 'lower', parent: 'upper', x: 60, length: 50 },
      { name: 'goal', parent: 'root', x: 90, y: 20 },
    ],
    slots: [
      { name: 'sleeve', bone: 'upper', attachment: 'sleeve' },
      { name: 'hand', bone: 'lower', attachment: 'hand' },
    ],
    constraints,
    skins: [
      { name: 'default', attachments: { hand, sleeve: { sleeve: { ...TRIANGLE, vertices: [0, 0, 60, 0, 0, 9] } } } },
      ...skins,
    ],
    animations: {
      wave: { bones: { goal: { translate: swing }, lower: { scale: [{}, { time: 1, y: 2 }] } } },
      rest: { bones: { root: { rotate: [{}, { time: 0.2, value: 30 }] } } },
      ...animations,
    },
  })
}

it('replaces IK with keys in every animation, and keeps the setup pose and the keys that it did not touch', async () => {
  const rig = await arm([REACH])
  const baked = bakeConstraints(rig, { constraints: ids(rig, 'reach'), tolerance: 0.05 })
  expect(baked.constraints).toEqual([])
  expect(largestGap(rig, baked)).toBeLessThan(0.05)
  for (const timeline of rig.animations[0].timelines) expect(baked.animations[0].timelines).toContain(timeline)
  rig.attachments.forEach((attachment, at) => expect(baked.attachments[at]).toBe(attachment))
})

it('writes fewer keys for a wider tolerance, and holds each', async () => {
  const rig = await arm([REACH])
  const [fine, coarse] = [0.01, 1].map((tolerance) => {
    const baked = bakeConstraints(rig, { constraints: ids(rig, 'reach'), tolerance })
    expect(largestGap(rig, baked)).toBeLessThan(tolerance)
    return baked.animations[0].timelines.reduce((sum, line) => sum + keyTimesOf(line).length, 0)
  })
  expect(coarse).toBeLessThan(fine / 4)
})

it('keys the mix to 0 in the chosen animations, and leaves the rest alone', async () => {
  const rig = await arm([REACH])
  const baked = bakeConstraints(rig, { constraints: ids(rig, 'reach'), animations: [rig.animations[0].id] })
  const poser = createPoser(baked)
  poser.seek('wave', 0.4)
  expect(poser.constraintValue(rig.constraints[0].id, 'mix')).toBe(0)
  expect([baked.constraints, baked.bones]).toEqual([rig.constraints, rig.bones])
  expect(baked.animations[1]).toBe(rig.animations[1])
  expect(largestGap(rig, baked)).toBeLessThan(0.03)
})

it('keeps a stepped change as one step, on its frame', async () => {
  const hop = {
    bones: { goal: { translate: [{ curve: 'stepped' }, { time: 0.3, x: -50, curve: 'stepped' }, { time: 1 }] } },
  }
  const rig = await arm([REACH], { hop })
  const { timelines } = bakeConstraints(rig, { constraints: ids(rig, 'reach') }).animations[2]
  const turns = timelines.flatMap((line) => (line.kind === 'bone2d' && line.property === 'rotate' ? [line.keys] : []))
  expect(turns.map(({ times, curves }) => [...times, curves[0], curves[1]])).toEqual(
    Array(2).fill([0, Math.fround(0.3), 1, STEPPED, STEPPED]),
  )
})

it('leaves a later constraint running on the baked bones', async () => {
  const rig = await arm([REACH, TRAIL])
  const { rig: baked, warnings } = bakeAndReport(rig, { constraints: ids(rig, 'reach'), tolerance: 0.05 })
  expect([namesOf(baked.constraints), warnings]).toEqual([['trail'], []])
  expect(largestGap(rig, baked)).toBeLessThan(0.05)
})

it('bakes, and names, an earlier constraint that would undo the keys', async () => {
  const rig = await arm([REACH, TRAIL])
  const { rig: baked, warnings } = bakeAndReport(rig, { constraints: ids(rig, 'trail'), tolerance: 0.05 })
  expect([baked.constraints, warnings]).toEqual([[], [expect.stringMatching(/"trail".*"reach"/)]])
  expect(largestGap(rig, baked)).toBeLessThan(0.05)
})

it("bakes a slider's colours, attachments, deforms, draw order and constraint values", async () => {
  const slid = {
    slots: {
      hand: {
        rgba: [{ color: 'ffffffff' }, { time: 1, color: 'ff000080' }],
        attachment: [{ time: 0.5, name: 'fist' }],
      },
    },
    attachments: { default: { sleeve: { sleeve: { deform: [{}, { time: 1, vertices: [0, 0, 9, 9, 0, 20] }] } } } },
    drawOrder: [{ time: 0.7, offsets: [{ slot: 'sleeve', offset: 1 }] }],
    ik: { reach: [{ mix: 1 }, { time: 1, mix: 0.2 }] },
  }
  const dial = {
    type: 'slider',
    name: 'dial',
    animation: 'slid',
    bone: 'goal',
    property: 'x',
    from: 90,
    scale: -1 / 60,
  }
  const rig = await arm([dial, REACH], { slid })
  const { rig: baked, warnings } = bakeAndReport(rig, { constraints: ids(rig, 'dial'), tolerance: 0.05 })
  expect([namesOf(baked.constraints), warnings]).toEqual([['reach'], []])
  expect(new Set(baked.animations[0].timelines.map(({ kind }) => kind))).toEqual(
    new Set(['bone2d', 'color', 'attachment', 'deform', 'drawOrder', 'constraint']),
  )
  expect(largestGap(rig, baked)).toBeLessThan(0.05)
})

it('leaves a constraint that the worn skins switch off, and says so', async () => {
  const rig = await arm([{ ...REACH, skin: true }], {}, [{ name: 'long', ik: ['reach'] }])
  expect(bakeAndReport(rig, { constraints: ids(rig, 'reach') })).toEqual({
    rig,
    warnings: [expect.stringMatching(/"reach" switched off/)],
  })
  const worn = bakeConstraints(rig, { constraints: ids(rig, 'reach'), skins: ['long'] })
  expect([worn.constraints, worn.skins[1].constraints]).toEqual([[], []])
})

it('gives back the same rig for nothing to bake, and refuses a tolerance of 0', async () => {
  const rig = await arm([REACH])
  expect(bakeConstraints(rig, { constraints: [] })).toBe(rig)
  expect(bakeConstraints(rig, { constraints: ids(rig, 'reach'), animations: [] })).toBe(rig)
  expect(() => bakeConstraints(rig, { constraints: ids(rig, 'reach'), tolerance: 0 })).toThrow('tolerance above 0')
})

it.each([[['reach']], [['trail']], [['reach', 'trail']]])('bakes %j in 3D', (constraints) => {
  const rig = reachingArm()
  const baked = bakeConstraints(rig, { constraints, tolerance: 0.01 })
  expect(namesOf(baked.constraints).filter((name) => constraints.includes(name))).toEqual([])
  expect(largestGap(rig, baked)).toBeLessThan(0.01)
})

it.each(Array.from({ length: Number(process.env.SINEW_BAKE_SEEDS ?? 1) }, (_, at) => at + 1))(
  'plays a random rig as before, or says that it does not (seed %i)',
  async (seed) => {
    const rig = await rigFrom(randomRig(seed, ['ik', 'transform', 'path', 'physics', 'slider']))
    const constraints = rig.constraints.filter((_, at) => (seed + 1) & (1 << at)).map(({ id }) => id)
    const { rig: baked, warnings } = bakeAndReport(rig, { constraints, skins: ['outfit'], tolerance: 1 })
    const slid = baked.constraints.flatMap((other) => ('animation' in other ? [other.animation] : []))
    const miss = largestGap(rig, baked, ['outfit'], namesOf(rig.animations.filter(({ id }) => !slid.includes(id))))
    if (process.env.SINEW_FIGURES) console.log(seed, miss, warnings)
    expect(miss < 1 || warnings.some((warning) => /stray|cannot hold/.test(warning))).toBe(true)
  },
)
