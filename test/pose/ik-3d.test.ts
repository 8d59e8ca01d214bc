import { describe, expect, it } from 'vitest'
import { column, meanScale } from '../../shared/math/mat4.ts'
import { invertQuat, multiplyQuats, quatFromAxisAngle, quatFromEuler, rotateVector } from '../../shared/math/quat.ts'
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  subtract,
} from '../../shared/math/vec3.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import {
  anyPoint,
  anyRotation,
  bone,
  change,
  headOf,
  ik,
  moveTarget,
  randomChain,
  SEEDS,
  solidRig,
  solvedLocal,
  tailOf,
} from '../support/solid-rig.ts'
import { Dice } from '../support/spine-random.ts'

const DEGREE = Math.PI / 180
const lengthsOf = (poser, chain) => chain.map((id) => distance(headOf(poser, id), tailOf(poser, id)))
const sum = (values) => values.reduce((total, value) => total + value, 0)
const near = (point) => point.map((part) => expect.closeTo(part, 4))

/** How far the tip stays from where it is when the joints are turned by `turned`, as a share of the chain's length. */
function missAfter(bones, constraint, turned) {
  const free = createPoser(solidRig(bones))
  for (const id of constraint.bones) change(free, id, { rotation: turned(id) })
  free.solve()
  const goal = tailOf(free, constraint.bones.at(-1))
  const poser = createPoser(solidRig(bones, [constraint]))
  moveTarget(poser, goal)
  return {
    poser,
    miss: distance(tailOf(poser, constraint.bones.at(-1)), goal) / sum(lengthsOf(free, constraint.bones)),
  }
}

function limb(settings = {}, upper = {}, lower = {}) {
  const bones = [
    bone('upper', null, {}, upper),
    bone('lower', 'upper', { position: [10, 0, 0] }, lower),
    bone('target', null),
    bone('pole', null, { position: [5, 20, 0] }),
  ]
  return createPoser(solidRig(bones, [ik(['upper', 'lower'], { pole: 'pole', ...settings })]))
}

describe('3D IK, on random chains', () => {
  it.each([false, true])('reaches every reachable target within 0.01% of its length (uneven parent: %s)', (uneven) => {
    for (const seed of SEEDS) {
      const dice = new Dice(seed)
      const { bones, chain } = randomChain(dice, dice.pick([1, 2, 2, 3, 4, 7, 20]), uneven)
      const constraint = ik(chain, {
        pole: dice.pick(['pole', undefined]),
        poleAngle: dice.around(180),
        bendPositive: dice.chance(),
      })
      const widest = dice.pick([0.01, 1, Math.PI])
      expect(missAfter(bones, constraint, () => anyRotation(dice, widest)).miss, `seed ${seed}`).toBeLessThan(1e-4)
    }
  })

  it('reaches when two bones are scaled along their own axes, or any number lack an inheritance', () => {
    for (const seed of SEEDS) {
      const dice = new Dice(seed)
      const { bones, chain } = randomChain(dice, seed % 2 === 0 ? dice.pick([2, 3, 5]) : 2)
      const changed = bones.map((own) => {
        if (!chain.includes(own.id)) return own
        if (seed % 2 === 0) return { ...own, inheritRotation: dice.chance(), inheritScale: dice.chance() }
        return {
          ...own,
          setup: { ...own.setup, scale: own.axis.map((part) => (part === 1 ? dice.between(0.6, 1.3) : 1)) },
        }
      })
      const constraint = ik(chain, { pole: dice.pick(['pole', undefined]) })
      expect(missAfter(changed, constraint, () => anyRotation(dice)).miss, `seed ${seed}`).toBeLessThan(1e-4)
    }
  })

  it('keeps the lengths of bones, and changes nothing at mix 0', () => {
    for (const seed of SEEDS) {
      const dice = new Dice(seed)
      const { bones, chain } = randomChain(dice, dice.pick([1, 2, 3, 6]))
      const free = createPoser(solidRig(bones))
      const poser = createPoser(
        solidRig(bones, [ik(chain, { pole: 'pole', mix: dice.mix(), softness: dice.between(0, 3) })]),
      )
      const place = anyPoint(dice, 50)
      for (const each of [free, poser]) moveTarget(each, place)
      expect(lengthsOf(poser, chain)).toEqual(near(lengthsOf(free, chain)))
      poser.setConstraintValue('ik', 'mix', 0)
      poser.solve()
      expect(poser.world).toEqual(free.world)
    }
  })

  it('does not flip along a smooth path that stays off the axis of the pole', () => {
    for (const seed of SEEDS.filter((seed) => seed % 4 === 0)) {
      const dice = new Dice(seed)
      const { bones, chain } = randomChain(dice, dice.pick([1, 2, 2, 3, 6]))
      const poser = createPoser(solidRig(bones, [ik(chain, { pole: 'pole', bendPositive: dice.chance() })]))
      const head = headOf(poser, chain[0])
      const up = normalize(subtract(headOf(poser, 'pole'), head))
      const [reach, phase] = [sum(lengthsOf(poser, chain)), dice.around(3)]
      const rotationsAt = (along) => {
        const round = rotateVector(quatFromAxisAngle(up, along * 2 * Math.PI), normalize(perpendicular(up)))
        const direction = normalize(addScaled(round, up, 2 * Math.sin(along * 9 + phase)))
        moveTarget(poser, addScaled(head, direction, reach * (0.6 + 0.55 * Math.sin(along * 13 + phase))))
        return chain.map((id) => solvedLocal(poser, id).rotation)
      }
      const turnBetween = (before, after) =>
        Math.max(
          ...before.map(
            (from, at) => 2 * Math.acos(Math.min(1, Math.abs(multiplyQuats(invertQuat(from), after[at])[3]))),
          ),
        )
      // A limb moves fast as it straightens, so a large turn counts only if a finer step does not shrink it.
      const widestTurn = (from, to, depth) => {
        const turn = turnBetween(rotationsAt(from), rotationsAt(to))
        const middle = (from + to) / 2
        return turn < 10 * DEGREE || depth === 0
          ? turn
          : Math.max(widestTurn(from, middle, depth - 1), widestTurn(middle, to, depth - 1))
      }
      const turns = Array.from({ length: 200 }, (_, step) => widestTurn(step / 200, (step + 1) / 200, 7))
      expect(Math.max(...turns), `seed ${seed}`).toBeLessThan(10 * DEGREE)
    }
  })

  it('stays within joint limits, and nearly always reaches what they allow', () => {
    const misses = SEEDS.map((seed) => {
      const dice = new Dice(seed)
      const { bones, chain } = randomChain(dice, dice.pick([2, 2, 3, 5]))
      const limited = bones.map((own) => {
        const hinge = { kind: 'hinge', axis: normalize(perpendicular(own.axis)), min: dice.pick([0, -30]), max: 100 }
        return {
          ...own,
          limit:
            own.id !== chain[0] && dice.chance() ? hinge : { kind: 'cone', swing: 60, twistMin: -40, twistMax: 40 },
        }
      })
      const boneOf = (id) => limited.find((own) => own.id === id)
      const { poser, miss } = missAfter(limited, ik(chain), (id) => {
        const { limit, setup } = boneOf(id)
        const turn =
          limit.kind === 'cone'
            ? anyRotation(dice, 40 * DEGREE)
            : quatFromAxisAngle(limit.axis, dice.between(limit.min, limit.max) * DEGREE)
        return multiplyQuats(setup.rotation, turn)
      })
      moveTarget(poser, anyPoint(dice, 40))
      for (const id of chain) {
        const { limit, setup, axis } = boneOf(id)
        const turn = multiplyQuats(invertQuat(setup.rotation), solvedLocal(poser, id).rotation)
        const about = limit.kind === 'hinge' ? limit.axis : axis
        const twist = (2 * Math.atan(dot([turn[0], turn[1], turn[2]], about) / turn[3])) / DEGREE
        expect(dot(rotateVector(turn, about), about)).toBeGreaterThan(Math.cos((limit.swing ?? 0) * DEGREE) - 1e-6)
        expect(twist).toBeGreaterThan((limit.min ?? limit.twistMin) - 1e-3)
        expect(twist).toBeLessThan((limit.max ?? limit.twistMax) + 1e-3)
      }
      return miss
    })
    expect(misses.filter((miss) => miss < 1e-3).length / misses.length).toBeGreaterThan(0.95)
  })
})

describe('3D IK', () => {
  it('points the joint at the pole, turned by the pole angle, or away when the bend is reversed', () => {
    const elbowWith = (settings) => {
      const poser = limb(settings)
      moveTarget(poser, [12, 0, 0])
      expect(tailOf(poser, 'lower')).toEqual(near([12, 0, 0]))
      return [headOf(poser, 'lower'), column(poser.boneMatrix('upper'), 2)]
    }
    expect(elbowWith({})).toEqual([near([6, 8, 0]), near([0, 0, 1])])
    expect(elbowWith({ poleAngle: 90 })).toEqual([near([6, 0, 8]), near([0, -1, 0])])
    expect(elbowWith({ bendPositive: false })).toEqual([near([6, -8, 0]), near([0, 0, 1])])
  })

  it('leaves a bent chain as it is when the target is on its tip', () => {
    const dice = new Dice(3)
    const bones = [
      bone('a', null),
      ...['b', 'c', 'd'].map((id, at) => bone(id, 'abc'[at], { position: [10, 0, 0], rotation: anyRotation(dice, 2) })),
    ]
    const free = createPoser(solidRig(bones))
    const poser = createPoser(
      solidRig([...bones, bone('target', null, { position: tailOf(free, 'd') })], [ik(['a', 'b', 'c', 'd'])]),
    )
    expect([...poser.world.subarray(0, 64)]).toEqual(near([...free.world]))
  })

  it('bends a hinge only the way that it allows, and rolls the limb to face the pole', () => {
    const poser = limb({}, {}, { limit: { kind: 'hinge', axis: [0, 1, 0], min: 0, max: 90 } })
    moveTarget(poser, [16, 0, 0])
    expect(headOf(poser, 'lower')).toEqual(near([8, 6, 0]))
    expect(solvedLocal(poser, 'lower').rotation).toEqual(near([0, 0.6, 0, 0.8]))
    moveTarget(poser, [5, 0, 0])
    expect(tailOf(poser, 'lower')).toEqual(near([Math.sqrt(200), 0, 0]))
  })

  it('eases into full reach when soft', () => {
    const poser = limb({ softness: 2 })
    const reachFor = (x) => (moveTarget(poser, [x, 0, 0]), tailOf(poser, 'lower')[0])
    expect([17, 18, 20, 22, 30].map(reachFor)).toEqual(near([17, 18, 19.5, 20, 20]))
  })

  it('stretches to a far target without thickening, and compresses to a near one', () => {
    for (const inheritScale of [true, false]) {
      const poser = limb({ stretch: true, compress: true }, {}, { length: 4, inheritScale })
      for (const goal of [
        [0, 0, 28],
        [0, 0, 3],
      ]) {
        moveTarget(poser, goal)
        expect(tailOf(poser, 'lower')).toEqual(near(goal))
        expect(length(column(poser.boneMatrix('lower'), 1))).toBeCloseTo(1)
      }
    }
  })

  it('keeps the volume of a stretched bone when asked', () => {
    const poser = limb({ bones: ['upper'], stretch: true, scaleY: 'volume' })
    moveTarget(poser, [40, 0, 0])
    expect(solvedLocal(poser, 'upper').scale).toEqual(near([4, 0.5, 0.5]))
  })

  it('rolls a single bone towards its pole', () => {
    const poser = limb({ bones: ['upper'] })
    change(poser, 'pole', { position: [0, 0, 9] })
    moveTarget(poser, [5, 0, 0])
    expect(column(poser.boneMatrix('upper'), 1)).toEqual(near([0, 0, 1]))
  })

  it('carries a bone that lies between two of the chain', () => {
    const twist = bone('twist', 'upper', { position: [5, 0, 0], rotation: quatFromEuler([40, 0, 0]) })
    const bones = [
      bone('upper', null),
      twist,
      bone('lower', 'twist', { position: [5, 0, 0] }),
      bone('target', null, { position: [3, 9, 4] }),
    ]
    expect(tailOf(createPoser(solidRig(bones, [ik(['upper', 'lower'])])), 'lower')).toEqual(near([3, 9, 4]))
  })

  it('keeps a pupil inside its eyeball, and never distorts it', () => {
    const pupil = bone('pupil', 'limiter', { position: [0, 10, 0] }, { inheritRotation: false, inheritScale: false })
    const bones = [bone('limiter', null, {}, { axis: [0, 1, 0] }), pupil, bone('target', null)]
    const poser = createPoser(solidRig(bones, [ik(['limiter'], { compress: true })]))
    for (const goal of [
      [3, 4, 0],
      [0, 0, 0],
      [0, -30, 40],
    ]) {
      moveTarget(poser, goal)
      expect(headOf(poser, 'pupil')).toEqual(near(scale(goal, Math.min(1, 10 / length(goal)))))
      expect(poser.boneMatrix('pupil').slice(0, 12)).toEqual(near([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0]))
    }
  })

  it('curls a straight chain into an even arc in one plane', () => {
    const chain = Array.from({ length: 8 }, (_, at) => `link ${at}`)
    const bones = chain.map((id, at) => bone(id, chain[at - 1] ?? null, { position: [at > 0 ? 10 : 0, 0, 0] }))
    const poser = createPoser(solidRig([...bones, bone('target', null, { position: [40, 0, 0] })], [ik(chain)]))
    const ways = chain.map((id) => column(poser.boneMatrix(id), 0))
    const bends = ways.slice(1).map((way, at) => cross(ways[at], way))
    expect(bends.every((bend) => distance(bend, scale(bends.reduce(add), 1 / 7)) < 0.2)).toBe(true)
    expect(meanScale(poser.boneMatrix(chain[7]))).toBeCloseTo(1)
  })
})
