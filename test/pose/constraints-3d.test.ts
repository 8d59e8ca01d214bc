import { describe, expect, it } from 'vitest'
import { column, composeMatrix, multiplyMatrices } from '../../shared/math/mat4.ts'
import { quatFromEuler } from '../../shared/math/quat.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { linearKeys } from '../../shared/rig/keys.ts'
import { armRig } from '../support/arm-rig.ts'
import { withTimelines } from '../support/sample-rigs.ts'
import {
  ALL_MIXES,
  anyPoint,
  anyRotation,
  bone,
  follow,
  headOf,
  ik,
  NO_VALUES,
  randomChain,
  SEEDS,
  solidRig,
  solvedLocal,
  swing,
  tailOf,
} from '../support/solid-rig.ts'
import { Dice } from '../support/spine-random.ts'

const near = (values) => [...values].map((part) => expect.closeTo(part, 4))
const QUARTER = quatFromEuler([0, 0, 90])

describe('a 3D transform constraint', () => {
  it('puts bones on the source with its offsets, under any even or mirrored parents', () => {
    for (const seed of SEEDS) {
      const dice = new Dice(seed)
      const any = () => ({
        position: anyPoint(dice, 9),
        rotation: anyRotation(dice),
        scale: Array(3).fill(dice.between(0.5, 2)),
      })
      const bones = [
        bone('root', null, { ...any(), scale: [dice.pick([2, -2]), 2, 2] }),
        ...[
          ['arm', 'root'],
          ['hand', 'arm'],
          ['palm', 'hand'],
          ['finger', 'palm'],
          ['target', 'root'],
        ].map(([id, parent]) => bone(id, parent, any())),
      ]
      const [[x, y, z], rotationOffset] = [anyPoint(dice, 5), anyPoint(dice, 180)]
      const poser = createPoser(
        solidRig(bones, [follow(['finger', 'hand'], { offsets: { ...NO_VALUES, x, y, z }, rotationOffset })]),
      )
      const wanted = multiplyMatrices(
        poser.boneMatrix('target'),
        composeMatrix([x, y, z], quatFromEuler(rotationOffset)),
      )
      for (const id of ['hand', 'finger']) expect(poser.boneMatrix(id), `seed ${seed}`).toEqual(near(wanted))
    }
  })

  const pair = [
    bone('root', null, { rotation: QUARTER }),
    bone('hand', 'root', { position: [1, 0, 0], scale: [2, 2, 2] }),
    bone('target', 'root', { position: [4, 0, 6], rotation: QUARTER, scale: [3, 3, 3] }),
  ]
  const handWith = (settings) => solvedLocal(createPoser(solidRig(pair, [follow(['hand'], settings)])), 'hand')

  it('mixes each channel by itself', () => {
    const mixes = { ...NO_VALUES, rotate: 0.5, z: 0.5, scaleY: 1 }
    for (const local of [true, false]) {
      expect(handWith({ mixes, localSource: local, localTarget: local })).toMatchObject({
        position: near([1, 0, 3]),
        rotation: near(quatFromEuler([0, 0, 45])),
        scale: near([2, 3, 2]),
      })
    }
  })

  it('adds to the pose when relative', () => {
    const offsets = { ...NO_VALUES, y: -1, scaleZ: -2.5 }
    expect(handWith({ additive: true, localSource: true, localTarget: true, offsets })).toMatchObject({
      position: near([5, -1, 6]),
      rotation: near(QUARTER),
      scale: near([6, 6, 1]),
    })
    expect(handWith({ additive: true, source: 'root', offsets })).toMatchObject({
      position: near([1, -1, 0]),
      rotation: near(QUARTER),
    })
  })

  it('follows keys on its mixes', () => {
    const keys = linearKeys([0, 1], [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1])
    const rig = withTimelines(solidRig(pair, [follow(['hand'])]), 1, {
      kind: 'constraint',
      constraint: 'follow',
      property: 'transform',
      keys,
    })
    const poser = createPoser(rig)
    poser.seek(rig.animations[0], 0.5)
    expect(solvedLocal(poser, 'hand')).toMatchObject({ position: near([1, 0, 3]), scale: near([2, 2, 2.5]) })
  })
})

describe('a 3D rig', () => {
  it('inherits rotation and scale only as its switches say', () => {
    const axesWith = (switches) => {
      const bones = [
        bone('root', null, { rotation: QUARTER, scale: [2, 3, -4] }),
        bone('child', 'root', { position: [1, 0, 0] }, switches),
      ]
      const poser = createPoser(solidRig(bones))
      expect(headOf(poser, 'child')).toEqual(near([0, 2, 0]))
      return [0, 1, 2].flatMap((axis) => column(poser.boneMatrix('child'), axis))
    }
    expect(axesWith({})).toEqual(near([0, 2, 0, -3, 0, 0, 0, 0, -4]))
    expect(axesWith({ inheritScale: false })).toEqual(near([0, 1, 0, -1, 0, 0, 0, 0, -1]))
    expect(axesWith({ inheritRotation: false })).toEqual(near([2, 0, 0, 0, 3, 0, 0, 0, 4]))
    expect(axesWith({ inheritRotation: false, inheritScale: false })).toEqual(near([1, 0, 0, 0, 1, 0, 0, 0, 1]))
  })

  it('is placed as a whole by its instance, with its constraints and its unbound meshes', () => {
    const arm = armRig()
    const rig = {
      ...arm,
      bones: [...arm.bones, bone('target', null, { position: [8, 8, 3] })],
      constraints: [ik(arm.bones.slice(0, 2).map(({ id }) => id))],
      attachments: arm.attachments.map((mesh) => ({ ...mesh, binding: null })),
    }
    const [still, placed] = [createPoser(rig), createPoser(rig)]
    Object.assign(placed.instance, { x: 1, y: 2, z: 3, scaleX: -2, rotation: QUARTER })
    placed.solve()
    const placing = composeMatrix([1, 2, 3], QUARTER, [-2, 1, 1])
    for (const { id } of rig.bones)
      expect(placed.boneMatrix(id)).toEqual(near(multiplyMatrices(placing, still.boneMatrix(id))))
    const [x, y, z] = still.skin()[0].vertices.subarray(-3)
    expect([...placed.skin()[0].vertices.subarray(-3)]).toEqual(near([1 - y, 2 - 2 * x, 3 + z]))
  })

  it('runs the constraints and the keys of a skin only while it is worn', () => {
    const bones = [
      bone('arm', null),
      bone('target', null, { position: [0, 5, 0] }),
      bone('horn', 'arm', {}, { needsSkin: true }),
    ]
    const [plain] = solidRig(bones).skins
    const skins = [plain, { ...plain, id: 'odd', name: 'odd', bones: ['horn'], constraints: ['ik'] }]
    const grow = { kind: 'bone3d', bone: 'horn', property: 'scale', keys: linearKeys([0], [2, 2, 2]) } as const
    const rig = withTimelines(solidRig(bones, [ik(['arm'], { needsSkin: true })], { skins }), 1, grow)
    const hornWith = (worn) => {
      const poser = createPoser(rig, { skins: worn })
      poser.seek(rig.animations[0], 0)
      return tailOf(poser, 'horn')
    }
    expect([hornWith([]), hornWith(['odd'])]).toEqual([near([10, 0, 0]), near([0, 20, 0])])
  })

  it('gives only finite numbers for targets on joints, no length, no scale and long pauses', () => {
    for (const seed of SEEDS) {
      const dice = new Dice(seed)
      const { bones, chain } = randomChain(dice, dice.pick([1, 2, 3, 5]), dice.chance())
      const often = (odd, usual) => (dice.chance(0.2) ? odd : usual)
      const spoilt = bones.map((own) => ({
        ...own,
        length: often(0, own.length),
        inheritRotation: often(false, true),
        inheritScale: often(false, true),
        limit: often(
          dice.pick([
            { kind: 'hinge', axis: own.axis, min: 0, max: 0 },
            { kind: 'cone', swing: 0, twistMin: -180, twistMax: 180 },
          ]),
          undefined,
        ),
        setup: {
          ...own.setup,
          position: often([0, 0, 0], own.setup.position),
          scale: often(
            dice.pick([
              [0, 0, 0],
              [0, 1, 1],
              [1, 1e-9, 1],
            ]),
            own.setup.scale,
          ),
        },
      }))
      const anyBone = () => dice.pick(bones).id
      const switches = (...names) => Object.fromEntries(names.map((name) => [name, dice.chance()]))
      const constraints = [
        ik(chain, {
          target: anyBone(),
          pole: anyBone(),
          softness: often(99, 0),
          scaleY: 'volume',
          mix: dice.mix(),
          ...switches('stretch', 'compress', 'bendPositive'),
        }),
        follow([anyBone(), anyBone()], {
          source: anyBone(),
          mixes: { ...ALL_MIXES, rotate: dice.mix() },
          ...switches('localSource', 'localTarget', 'additive'),
        }),
        ...chain.map((id) =>
          swing(
            id,
            {
              mass: often(dice.pick([0, 1e-9]), 1),
              strength: often(1e9, 0),
              damping: often(1, 0.8),
              gravity: often(1e6, 0),
            },
            { collide: true, stepsPerSecond: 5 },
          ),
        ),
      ]
      const poser = createPoser(solidRig(spoilt, dice.some(constraints, 0.8)))
      for (const delta of [0, 0.3, 1e9, 0, 0.3]) {
        Object.assign(poser.instance, { x: dice.around(99), scaleX: dice.pick([1, 1, -1, 0]) })
        poser.advance(null, 0, delta)
        expect(poser.world.every(Number.isFinite), `seed ${seed}`).toBe(true)
      }
    }
  })
})
