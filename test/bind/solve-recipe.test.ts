import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { describeBinding, describeUncovered } from '../../shared/bind/describe-binding.ts'
import { setCapsule } from '../../shared/edit/zones.ts'
import { add, distanceToSegment, pointAt } from '../../shared/math/vec3.ts'
import { splitIntoChunks } from '../../shared/rig/weights.ts'
import { armRig, boneAlongX, boxAnchor, firstMesh, rigOf, tubeMesh } from '../support/arm-rig.ts'
import { verticesAt, weightsAt } from '../support/poses.ts'

const top = (x: number) => x * 4
const thin = (rig) =>
  ['upper', 'lower'].reduce((next, id) => setCapsule(next, id, { headRadius: 0.5, tailRadius: 0.5 }), rig)

describe('capsules', () => {
  it('give a vertex inside one capsule to that bone alone', () => {
    expect(weightsAt(armRig(), top(2))).toEqual({ upper: 1 })
    expect(weightsAt(armRig(), top(18))).toEqual({ lower: 1 })
  })

  it('share a joint evenly, and fade towards each wall', () => {
    const shares = [7, 8, 9, 10, 11, 12, 13].map((x) => weightsAt(armRig(), top(x)).lower ?? 0)
    expect(shares[3]).toBeCloseTo(0.5)
    expect([shares[0], shares[6]]).toEqual([0, 1])
    expect(shares).toEqual([...new Set(shares)].sort())
  })

  it('leave the vertices outside them to the nearest bone, or still, and count them', () => {
    const rig = thin(armRig())
    expect(weightsAt(rig, top(12))).toEqual({ lower: 1 })
    expect(describeUncovered(firstMesh(rig))).toBe('84 vertices in no zone follow the nearest bone')
    const still = thin(armRig({ uncovered: 'still' }))
    expect(verticesAt(still, 'bend', 1)).toEqual(firstMesh(still).surface.positions)
  })

  it('choose the bones that a search of every bone chooses', () => {
    const coordinate = fc.double({ min: -6, max: 20, noNaN: true })
    const bone = fc.tuple(fc.tuple(coordinate, coordinate, coordinate), fc.double({ min: 0.1, max: 8, noNaN: true }))
    const mesh = tubeMesh('tube', { radius: 4, rings: 30, sides: 10 })
    const property = fc.property(fc.array(bone, { minLength: 1, maxLength: 9 }), (shapes) => {
      const rig = rigOf(
        shapes.map(([head, radius], at) => boneAlongX(`${at}`, null, head, 5, radius)),
        mesh,
      )
      for (let vertex = 0; vertex < 300; vertex += 7) {
        const point = pointAt(mesh.surface.positions, vertex)
        const distances = shapes.map(([head]) => distanceToSegment(point, head, add(head, [5, 0, 0])))
        const inside = distances.filter((distance, at) => distance <= shapes[at][1])
        const weights = Object.entries(weightsAt(rig, vertex)).sort((a, b) => b[1] - a[1])
        expect(distances[Number(weights[0][0])]).toBeCloseTo(Math.min(...(inside.length > 0 ? inside : distances)), 5)
        expect(weights.length).toBeLessThanOrEqual(Math.max(1, Math.min(2, inside.length)))
        expect(weights.reduce((sum, [, value]) => sum + value, 0)).toBeCloseTo(1, 5)
      }
    })
    fc.assert(property, { seed: 1, numRuns: 40 })
  })
})

describe('anchors', () => {
  const anchors = [boxAnchor('a', 'upper', [-1, -9, -9], [14, 9, 9]), boxAnchor('b', 'lower', [6, -9, -9], [21, 9, 9])]

  it('win over capsules', () => {
    const rig = armRig({ anchors: [boxAnchor('a', 'lower', [-1, -2, -2], [3.5, 2, 2])] })
    expect([weightsAt(rig, top(3)), weightsAt(rig, top(4))]).toEqual([{ lower: 1 }, { upper: 1 }])
    expect(describeBinding(rig, firstMesh(rig))).toBe('1 anchor; capsules for 68 vertices outside them')
  })

  it('give the farther bone g / (2(g + e)) of an overlap', () => {
    const [depth, excess] = [2, Math.hypot(2, 1) - 1]
    expect(weightsAt(armRig({ anchors }), top(8)).lower).toBeCloseTo(depth / (2 * (depth + excess)), 5)
  })

  it('can blend by depth alone', () => {
    expect(weightsAt(armRig({ anchors, blend: 'depth' }), top(8)).lower).toBeCloseTo(2 / 8, 5)
  })

  it('can keep vertices away from a bone', () => {
    const rig = armRig({ anchors: [boxAnchor('a', 'lower', [5, -2, -2], [15.5, 2, 2], true)] })
    expect([weightsAt(rig, top(11)), weightsAt(rig, top(15))]).toEqual([{ upper: 1 }, { upper: 1 }])
  })

  it('can be switched off, like the base and the paint', () => {
    const starts = new Uint32Array(85).fill(1, 1)
    const painted = splitIntoChunks({ starts, bones: Uint16Array.of(1), values: Float32Array.of(0.25) })
    const own = [boxAnchor('a', 'lower', [2.5, -2, -2], [3.5, 2, 2])]
    const without = (part) => armRig({ anchors: own, painted, uncovered: 'still', off: [part] })
    expect(weightsAt(without('anchors'), top(3))).toEqual({ upper: 1 })
    expect(weightsAt(without('painted'), 0)).toEqual({ upper: 1 })
    expect([weightsAt(without('base'), top(3)), weightsAt(without('base'), top(5))]).toEqual([{ lower: 1 }, {}])
  })

  it('lie beneath painted weights', () => {
    const starts = new Uint32Array(85).fill(1, 1)
    const painted = splitIntoChunks({ starts, bones: Uint16Array.of(1), values: Float32Array.of(0.25) })
    expect(weightsAt(armRig({ anchors, painted }), 0)).toEqual({ upper: 0.75, lower: 0.25 })
  })
})
