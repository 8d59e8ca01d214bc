import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { range } from '../../../shared/base/arrays.ts'
import { EditError } from '../../../shared/base/errors.ts'
import { fillWeights, type AutoBone } from '../../../shared/bind/auto/solve-auto.ts'
import { quatFromAxisAngle } from '../../../shared/math/quat.ts'
import { distance, distanceToSegment, type Vec3 } from '../../../shared/math/vec3.ts'
import { l1Of, listsOf, poseOf, skin } from '../../bench/auto-weights/score.ts'
import { VARIANTS } from '../../bench/auto-weights/variants.ts'
import {
  ARM_BONES,
  expectValid,
  joined,
  sheet,
  solved,
  steepestStep,
  tube,
  verticesWhere,
  weightOf,
  wholeWeights,
} from './shapes.ts'

const arm = tube(0, 0.6, 0.05, { rings: 40 })
const armCount = arm.positions.length / 3
const near = (a: number, b: number) => Math.abs(a - b) < 1e-5

describe('automatic weights', () => {
  it('blend evenly across an elbow, and leave the ends to their own bones', () => {
    const { weights, fallbacks } = solved(arm, ARM_BONES)
    const at = (place: number) => weightOf(weights, verticesWhere(arm, ([x]) => near(x, place))[0], 1)
    expect([at(0), at(0.6)]).toEqual([0, 1])
    expect(at(0.3)).toBeCloseTo(0.5, 2)
    expect(steepestStep(arm, weights, 1)).toBeLessThan(0.3)
    expect(fallbacks).toEqual([])
  })

  it('share nothing between a hand and a thigh 1 cm from it', () => {
    const thigh = tube(0, 0.9, 0.09, { sides: 32, rings: 60 })
    const shape = joined(thigh, tube(0.3, 0.5, 0.015, { y: 0.115 }), tube(-1.5, -0.3, 0.2))
    const bones: AutoBone[] = [
      { head: [-0.3, 0, 0], tail: [-1.5, 0, 0], parent: -1 },
      { head: [0, 0, 0], tail: [0.9, 0, 0], parent: 0 },
      { head: [-1, 0.3, 0], tail: [-0.4, 0.3, 0], parent: 0 },
      { head: [-0.4, 0.3, 0], tail: [0.3, 0.115, 0], parent: 2 },
      { head: [0.3, 0.115, 0], tail: [0.5, 0.115, 0], parent: 3 },
    ]
    const { weights } = solved(shape, bones)
    const isThigh = (vertex: number) => vertex < thigh.positions.length / 3
    expect(
      verticesWhere(shape, (_, vertex) => isThigh(vertex)).filter((vertex) => weightOf(weights, vertex, 4) > 0),
    ).toEqual([])
    expect(
      verticesWhere(shape, (_, vertex) => !isThigh(vertex)).filter((vertex) => weightOf(weights, vertex, 1) > 0),
    ).toEqual([])
  })

  it.each([0.3, 0.28])('keep a tube that is cut at %f shut when its elbow bends by 90 degrees', (cut) => {
    // The halves share no vertex: there is a gap of half a millimetre, and their sides differ in number.
    const shape = joined(tube(0, cut, 0.05, { sides: 24 }), tube(cut + 0.0005, 0.6, 0.05, { sides: 31 }))
    const bent = poseOf(ARM_BONES, (bone) => quatFromAxisAngle([0, 0, 1], (bone * Math.PI) / 2))
    const posed = skin(shape.positions, listsOf(solved(shape, ARM_BONES).weights), bent)
    const rim = (place: number) => verticesWhere(shape, ([x]) => near(x, place)).map((vertex) => posed[vertex])
    const lower = rim(cut + 0.0005)
    const sides = lower.flatMap((a) => lower.filter((b) => distance(a, b) < 0.012).map((b) => [a, b]))
    const gaps = rim(cut).map((point) => Math.min(...sides.map(([a, b]) => distanceToSegment(point, a, b))))
    expect(Math.max(...gaps)).toBeLessThan(0.001)
  })

  it('keep a strap on its leg, though a root bone between the legs is nearer to it', () => {
    const strap = tube(0.3, 0.34, 0.075, { y: 0.1, rings: 2 })
    const shape = joined(strap, ...[0.1, -0.1].map((y) => tube(0, 0.8, 0.06, { y })))
    const bones: AutoBone[] = [0, 0.1, -0.1].map((y, at) => ({
      head: [0, y, 0],
      tail: [0.8, y, 0],
      parent: at ? 0 : -1,
    }))
    const { weights } = solved(shape, bones)
    for (const vertex of strap.triangles) expect(weightOf(weights, vertex, 1)).toBeGreaterThan(0.9)
  })

  it('keep a cape off the arm with one exclusion', () => {
    const shape = joined(
      arm,
      sheet(20, 10, (u, v) => [0.6 * u, -0.5 * v, 0.07]),
    )
    const bones: AutoBone[] = [...ARM_BONES, { head: [0, 0, 0], tail: [0, -0.5, 0], parent: -1 }]
    const cape = verticesWhere(shape, (_, vertex) => vertex >= armCount)
    const onForearm = (weights) => cape.filter((vertex) => weightOf(weights, vertex, 1) > 0)
    expect(onForearm(solved(shape, bones).weights)).not.toEqual([])
    const { weights } = solved(shape, bones, { exclusions: [{ bone: 1, vertices: Uint32Array.from(cape) }] })
    expect(onForearm(weights)).toEqual([])
    expect(weightOf(weights, armCount - 1, 1)).toBe(1)
  })

  it('fade towards an exclusion, and report one that leaves no bone', () => {
    const vertices = Uint32Array.from(verticesWhere(arm, ([x]) => x > 0.5))
    const { weights } = solved(arm, ARM_BONES, { exclusions: [{ bone: 1, vertices }] })
    expect(weightOf(weights, vertices[0], 1)).toBe(0)
    expect(steepestStep(arm, weights, 1)).toBeLessThan(0.5)
    const { fallbacks } = solved(arm, ARM_BONES, { exclusions: [0, 1].map((bone) => ({ bone, vertices })) })
    expect(fallbacks).toEqual([{ vertices, reason: expect.stringContaining('Every bone is excluded') }])
  })

  it('hold pins exactly, and blend round them', () => {
    const { weights } = solved(arm, ARM_BONES, { pins: wholeWeights(arm, ([x]) => (x < 0.1 ? 1 : undefined)) })
    for (const vertex of verticesWhere(arm, ([x]) => x < 0.1)) expect(weightOf(weights, vertex, 1)).toBe(1)
    expect(steepestStep(arm, weights, 1)).toBeLessThan(0.5)
  })

  it('do not jump the gap between two legs in 2D, even to a nearer bone', () => {
    const legs = sheet(
      40,
      40,
      (u, v) => [u, v, 0],
      (u, v) => v > 0.8 || Math.abs(u - 0.5) > 0.025,
    )
    const bones: AutoBone[] = [
      { head: [0.5, 0.85, 0], tail: [0.5, 1, 0], parent: -1 },
      { head: [0.1, 0.8, 0], tail: [0.1, 0, 0], parent: 0 },
      { head: [0.56, 0.8, 0], tail: [0.56, 0, 0], parent: 0 },
    ]
    const { weights } = solved(legs, bones, { isFlat: true })
    const left = verticesWhere(legs, ([x, y]) => x < 0.5 && y < 0.4)
    expect(left.filter((vertex) => weightOf(weights, vertex, 2) > 0)).toEqual([])
  })

  it('solve a loose part, make it rigid, or have it follow the body', () => {
    const shape = joined(
      arm,
      sheet(8, 2, (u, v) => [0.22 + 0.2 * u, 0.06, 0.02 * v]),
    )
    const badge = verticesWhere(shape, (_, vertex) => vertex >= armCount)
    const pins = wholeWeights(shape, ([, y]) => (y < 0.055 ? 0 : undefined))
    const onForearm = (options) => {
      const { weights } = solved(shape, ARM_BONES, options)
      return badge.map((vertex) => weightOf(weights, vertex, 1))
    }
    expect(new Set(onForearm({ looseParts: 'solve' })).size).toBeGreaterThan(3)
    expect(new Set(onForearm({ looseParts: 'rigid' }))).toEqual(new Set([1]))
    expect(Math.max(...onForearm({ looseParts: 'solve', pins }))).toBeGreaterThan(0.5)
    expect(new Set(onForearm({ looseParts: 'follow', pins }))).toEqual(new Set([0]))
  })

  it('report a part that has no bone inside it', () => {
    const frame = sheet(3, 3, (u, v) => [u, v, 0])
    const outside = solved(frame, [{ head: [-3, -2, 0], tail: [-2, -2, 0], parent: -1 }], { isFlat: true })
    expect(outside.fallbacks).toEqual([{ vertices: frame.triangles, reason: expect.stringContaining('No bone') }])
  })

  it('report an open tube that lies far from every bone', () => {
    const { fallbacks } = solved(joined(arm, tube(0, 0.2, 0.03, { y: 2 })), ARM_BONES)
    expect(fallbacks.map(({ vertices }) => vertices[0])).toEqual([arm.positions.length / 3])
  })

  it.each(Object.keys(VARIANTS))('are the same with %s', (name) => {
    const clean = listsOf(solved(arm, ARM_BONES).weights)
    const { input, placeOf = (vertex) => vertex } = VARIANTS[name]({
      ...arm,
      bones: ARM_BONES,
      isFlat: false,
      maxInfluences: 4,
    })
    const damaged = listsOf(solved(input, [...input.bones]).weights)
    expect(
      l1Of(
        clean.map((_, vertex) => damaged[placeOf(vertex)]),
        clean,
      ),
    ).toBeLessThan(0.02)
  })

  it('are valid for any bones and triangles: outside, of no length, degenerate or not numbers', () => {
    const number = fc.oneof(fc.integer({ min: -2, max: 2 }), fc.double({ min: -2, max: 2, noNaN: true }))
    const point = fc.tuple(number, number, number)
    const vertex = fc.oneof({ arbitrary: point, weight: 30 }, fc.constant<Vec3>([NaN, Infinity, 1e9]))
    const property = fc.property(
      fc.array(vertex, { minLength: 1, maxLength: 40, size: 'max' }),
      fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat()), { maxLength: 40, size: 'max' }),
      fc.array(fc.tuple(point, fc.option(point)), { minLength: 1, maxLength: 20, size: 'max' }),
      fc.record({
        isFlat: fc.boolean(),
        maxInfluences: fc.integer({ min: 1, max: 4 }),
        looseParts: fc.constantFrom('solve', 'rigid', 'follow'),
      }),
      (points, faces, ends, options) => {
        const shape = {
          positions: Float32Array.from(points.flat()),
          triangles: Uint32Array.from(faces.flat(), (pick) => pick % points.length),
        }
        solved(
          shape,
          ends.map(([head, tail], bone) => ({ head, tail: tail ?? head, parent: bone - 1 })),
          options,
        )
      },
    )
    fc.assert(property, { seed: 1, numRuns: 400 })
  })

  it('are empty for a mesh with no vertices', () => {
    expect(solved(joined(), ARM_BONES).weights.starts).toEqual(Uint32Array.of(0))
  })

  it('report rising progress that ends at 1', () => {
    const shares: number[] = []
    solved(arm, ARM_BONES, { onProgress: (share) => shares.push(share) })
    expect(shares).toEqual(shares.toSorted())
    expect(shares.at(-1)).toBe(1)
  })

  it('refuse a rig with no deforming bone', () => {
    expect(() => solved(arm, [])).toThrow(
      new EditError('No bone deforms the mesh. Add a bone, or turn on Deform for one.'),
    )
  })
})

describe('filling weights', () => {
  it('runs evenly between the known ends, and gives a far part the weights of the nearest place', () => {
    const shape = joined(arm, tube(0.8, 0.9, 0.02))
    const known = wholeWeights(shape, ([x]) => (near(x, 0) ? 0 : near(x, 0.6) ? 17 : undefined))
    const weights = fillWeights({ ...shape, boneCount: 18, known, maxInfluences: 4 })
    expectValid(weights, shape)
    for (const vertex of range(shape.positions.length / 3)) {
      expect(weightOf(weights, vertex, 17)).toBeCloseTo(Math.min(1, shape.positions[vertex * 3] / 0.6), 1)
    }
  })

  it('refuses when nothing is known', () => {
    const known = wholeWeights(arm, () => undefined)
    expect(() => fillWeights({ ...arm, boneCount: 2, known, maxInfluences: 4 })).toThrow(EditError)
  })
})
