import { describe, expect, it } from 'vitest'
import { quatFromEuler } from '../../shared/math/quat.ts'
import { distance, distanceToSegment, subtract } from '../../shared/math/vec3.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { linearKeys } from '../../shared/rig/keys.ts'
import { emptyRig } from '../../shared/rig/rig.ts'
import { withTimelines } from '../support/sample-rigs.ts'
import { bone, headOf, solidRig, swing, tailOf } from '../support/solid-rig.ts'

const CAPE = ['top', 'middle', 'hem']
const near = (values, digits = 2) => values.map((part) => expect.closeTo(part, digits))

/** A cape that hangs down behind a root that faces along X. */
function capeRig(space, settings = {}, rest = {}) {
  const links = CAPE.map((id, at) => ({
    id,
    parent: CAPE[at - 1] ?? 'root',
    x: at > 0 ? 10 : -2,
    y: at > 0 ? 0 : 30,
    angle: at > 0 ? 0 : -100,
  }))
  const setupOf = ({ x, y, angle }) =>
    space === '3d'
      ? { space, position: [x, y, 0], rotation: quatFromEuler([0, 0, angle]), scale: [1, 1, 1] }
      : { space, x, y, rotation: angle, scaleX: 1, scaleY: 1, shearX: 0, shearY: 0, inherit: 'normal' }
  const bones = [{ id: 'root', parent: null, x: 0, y: 0, angle: 0 }, ...links].map((link) => ({
    ...bone(link.id, link.parent),
    setup: setupOf(link),
  }))
  const constraints = CAPE.map((id) => swing(id, settings, rest))
  return { ...emptyRig('cape', space), bones, constraints, physics: { referenceScale: 10, interpolate: true } }
}

/** Runs along X, and gives where the hem is from the root in each frame. */
function run(poser, seconds, speed, rate = 60) {
  return Array.from({ length: Math.round(seconds * rate) }, () => {
    poser.instance.x += speed / rate
    poser.advance(null, 0, 1 / rate)
    return subtract(tailOf(poser, 'hem'), headOf(poser, 'root'))
  })
}

const FLIPS = {
  instance: (poser) => (poser.instance.scaleX = -1),
  root: (poser) => (poser.evaluator.layout.setup.values[poser.rig.space === '2d' ? 3 : 7] = -1),
}

describe.each(['2d', '3d'])('a cape in %s', (space) => {
  it('trails a running character and settles when it stops', () => {
    const poser = createPoser(capeRig(space))
    const rest = tailOf(poser, 'hem')
    expect(run(poser, 2, 40).at(-1)[0]).toBeLessThan(rest[0] - 5)
    expect(run(poser, 6, 0).at(-1)).toEqual(near(rest))
  })

  it.each(Object.keys(FLIPS))(
    'swings over without a jump when the %s is flipped, and ends as its mirror image',
    (name) => {
      const poser = createPoser(capeRig(space, { gravity: 30, inertia: 0.9 }, { stepsPerSecond: 64 }))
      const [x, y, z] = run(poser, 6, 40, 64).at(-1)
      FLIPS[name](poser)
      const hems = run(poser, 6, -40, 64)
      expect(hems[0][0]).toBeLessThan(x / 2)
      expect(Math.max(...hems.slice(1).map((hem, at) => distance(hem, hems[at])))).toBeLessThan(3)
      expect(Math.max(...hems.map((hem) => hem[1]))).toBeLessThan(20)
      expect(hems.at(-1)).toEqual(near([-x, y, z], 1))
    },
  )
})

describe('3D physics', () => {
  it('hangs towards the ground and blows with the wind, however the character is turned', () => {
    for (const angles of [
      [0, 0, 0],
      [0, 130, 0],
      [70, 0, 40],
    ]) {
      const poser = createPoser(capeRig('3d', { strength: 0, gravity: 40, wind: 30 }, { windDirection: [0, 0, 2] }))
      poser.instance.rotation = quatFromEuler(angles)
      run(poser, 8, 0)
      expect(subtract(tailOf(poser, 'hem'), headOf(poser, 'top'))).toEqual(near([0, -24, 18]))
    }
  })

  it('swings alike at any frame rate', () => {
    const hems = [30, 60, 144].map((rate) => {
      const poser = createPoser(capeRig('3d', { gravity: 30 }))
      poser.advance(null, 0, 0)
      run(poser, 0.5, 40, rate)
      return run(poser, 1 / 6, 0, rate).at(-1)
    })
    for (const hem of hems) expect(distance(hem, hems[1])).toBeLessThan(0.6)
  })

  it('picks up momentum from a parent, and gives the same pose at each scrub', () => {
    const keys = linearKeys([0, 0.5, 1], [0, 0, 0, 0, 0, 30, 0, 0, 30])
    const rig = withTimelines(capeRig('3d', {}, { collide: true }), 1, {
      kind: 'bone3d',
      bone: 'root',
      property: 'position',
      keys,
    })
    const poser = createPoser(rig)
    const worldAt = (time) => (poser.seekWithPhysics(rig.animations[0], time), poser.world.slice())
    const first = worldAt(0.41)
    expect(tailOf(poser, 'hem')[2]).toBeLessThan(headOf(poser, 'root')[2] - 5)
    worldAt(0.9)
    expect(worldAt(0.41)).toEqual(first)
  })

  it('rests on a capsule that it would otherwise fall through', () => {
    const bar = bone('bar', null, { position: [9, -6, -5] }, { axis: [0, 0, 1] })
    const gapsWith = (rest) => {
      const poser = createPoser(
        solidRig(
          [bone('hem', null), bar, bone('root', null, {}, { deform: false })],
          [swing('hem', { strength: 0, gravity: 99 }, rest)],
        ),
      )
      return run(poser, 3, 0).map((hem) => distanceToSegment(hem, [9, -6, -5], [9, -6, 5]))
    }
    const gaps = gapsWith({ collide: true, radius: 1 })
    expect([Math.min(...gaps), gaps.at(-1)]).toEqual(near([4, 4]))
    expect(Math.min(...gapsWith({}))).toBeLessThan(2)
    expect(Math.min(...gapsWith({ collide: true, colliders: [] }))).toBeLessThan(2)
  })

  it('stops at a joint limit', () => {
    const limit = { kind: 'hinge', axis: [0, 0, 1], min: -30, max: 0 } as const
    const constraint = swing('hem', { strength: 0, gravity: 99, wind: 20 }, { windDirection: [0, 0, 1] })
    const poser = createPoser(solidRig([bone('root', null), bone('hem', null, {}, { limit })], [constraint]))
    expect(run(poser, 3, 0).at(-1)).toEqual(near([Math.sqrt(75), -5, 0]))
  })
})
