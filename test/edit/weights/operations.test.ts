import { describe, expect, it } from 'vitest'
import { range } from '../../../shared/base/arrays.ts'
import { solvePull } from '../../../shared/bind/solve-pull.ts'
import { lockBoneWeights, boneShares, setBoneWeight } from '../../../shared/edit/weights/direct.ts'
import { beginFix, isBent, softShares } from '../../../shared/edit/weights/drag-to-fix.ts'
import { gradeWeights } from '../../../shared/edit/weights/gradient.ts'
import { mirrorWeights } from '../../../shared/edit/weights/mirror-weights.ts'
import { eraseCorrections, pruneWeights, smoothWeights } from '../../../shared/edit/weights/tidy.ts'
import { copyWeights, pasteWeights, swapWeights, weldWeights } from '../../../shared/edit/weights/transplant.ts'
import { distance, pointAt, subtract, type Vec3 } from '../../../shared/math/vec3.ts'
import { createPoser } from '../../../shared/pose/poser.ts'
import { addMeshes } from '../../../shared/rig/add-meshes.ts'
import type { BoundMesh } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { influencesOf } from '../../../shared/rig/weights.ts'
import { armRig, boneAlongX, firstMesh, rigOf, tubeMesh } from '../../support/arm-rig.ts'

const on = (...vertices: number[]) => new Map([['sleeve', Uint32Array.from(vertices)]])
const ALL = on(...range(84))
const weight = (rig: Rig, vertex: number, bone: number, mesh = 0) =>
  influencesOf((rig.attachments[mesh] as BoundMesh).binding.weights, vertex).find((one) => one.bone === bone)?.value ??
  0

/** A tube from −10 to 10, whose vertex 4(x + 10) is at x, with the bones spine, arm.L and arm.R. */
function crossbar(shift = (x: number) => x - 10, names = ['arm.L', 'arm.R']) {
  const tube = tubeMesh('sleeve')
  const positions = tube.surface.positions.map((value, at) => (at % 3 === 0 ? shift(value) : value))
  const spine = { ...boneAlongX('spine', null, [0, 0, 0], 1), axis: [0, 1, 0] as const }
  const right = { ...boneAlongX(names[1], 'spine', [-3, 0, 0], 7), axis: [-1, 0, 0] as const }
  return rigOf([spine, boneAlongX(names[0], 'spine', [3, 0, 0], 7), right], {
    ...tube,
    surface: { ...tube.surface, positions },
  })
}

describe('Direct', () => {
  it('sets one weight, makes up the sum and reports mixed values', () => {
    const rig = setBoneWeight(armRig(), on(0, 80), 'lower', 0.25)
    expect([weight(rig, 0, 0), weight(rig, 80, 0), weight(rig, 80, 1)]).toEqual([0.75, 0.75, 0.25])
    expect(boneShares(rig, on(0, 1))[1]).toMatchObject({ bone: 'lower', mean: 0.125, least: 0, most: 0.25 })
    expect(setBoneWeight(rig, on(0, 80), 'lower', 0.25)).toBe(rig)
  })

  it('is erased back to what lies beneath', () => {
    const start = armRig()
    const { binding } = firstMesh(eraseCorrections(setBoneWeight(start, ALL, 'lower', 1), ALL))
    expect(binding.recipe.painted).toBeNull()
    for (const vertex of [0, 36, 80])
      expect(influencesOf(binding.weights, vertex).length).toBe(
        influencesOf(firstMesh(start).binding.weights, vertex).length,
      )
  })
})

it('refuses every edit that locks forbid', () => {
  const rig = lockBoneWeights(setBoneWeight(armRig(), on(0), 'lower', 0.3), ['sleeve'], ['upper'], true)
  const edits = [
    () => setBoneWeight(rig, ALL, 'upper', 0.5),
    () => setBoneWeight(rig, on(0), 'lower', 1),
    () => setBoneWeight(rig, on(80), 'lower', 0.5),
    () => swapWeights(rig, ALL, 'upper', 'lower'),
    () => smoothWeights(rig, ALL),
    () => pruneWeights(rig, on(0), { limit: 1, threshold: 0 }),
    () => pasteWeights(rig, on(0), copyWeights(rig, on(80))),
    () => eraseCorrections(rig, on(0)),
    () => fixOf(rig, 0),
  ]
  for (const edit of edits) expect(edit, String(edit)).toThrow(/Unlock/)
})

it('smooths a step, swaps, prunes and pastes', () => {
  const step = setBoneWeight(
    setBoneWeight(armRig(), ALL, 'upper', 1),
    on(...range(44).map((at) => at + 40)),
    'lower',
    1,
  )
  const smooth = smoothWeights(step, ALL)
  expect(weight(smooth, 36, 1)).toBeCloseTo(1 / 6)
  expect(weight(swapWeights(smooth, ALL, 'upper', 'lower'), 36, 0)).toBeCloseTo(1 / 6)
  expect(weight(pruneWeights(smooth, ALL, { limit: 4, threshold: 0.2 }), 36, 0)).toBe(1)
  expect(weight(pruneWeights(smooth, ALL, { limit: 1, threshold: 0 }), 40, 1)).toBe(1)
  expect(pruneWeights(smooth, ALL, { limit: 2, threshold: 0.1 })).toBe(smooth)
  const copied = copyWeights(step, on(0, 80))
  expect([4, 8].map((vertex) => weight(pasteWeights(step, on(4, 8), copied), vertex, 1))).toEqual([0, 1])
  expect(weight(pasteWeights(step, on(4), copied), 4, 1)).toBe(0.5)
})

it('fades a weight along a line', () => {
  const points = new Map([['sleeve', Float32Array.from(range(84).flatMap((vertex) => [vertex >> 2, 0, 0]))]])
  const line = { bone: 'lower', from: { x: 16, y: 0 }, to: { x: 8, y: 0 }, shape: 'linear', mode: 'replace' } as const
  const rig = gradeWeights(armRig(), ALL, points, line)
  expect([0, 8, 10, 12, 16, 20].map((x) => weight(rig, x * 4, 1))).toEqual([0, 0, 0.25, 0.5, 1, 1])
})

describe('Mirroring', () => {
  it.each([[['arm.L', 'arm.R']], [['one', 'two']]])('pairs the bones %s, in either direction', (names) => {
    const rig = setBoneWeight(crossbar(undefined, names), on(72), names[0], 0.4)
    expect(weight(mirrorWeights(rig, ALL, 'left'), 8, 2)).toBeCloseTo(0.4)
    expect(weight(mirrorWeights(rig, on(72), 'left'), 8, 2)).toBeCloseTo(0.4)
    expect(weight(mirrorWeights(rig, on(76), 'left'), 8, 2)).toBe(1)
    expect(weight(mirrorWeights(rig, ALL, 'right'), 72, 1)).toBe(1)
  })

  it('reads between the vertices of a nearly symmetric mesh', () => {
    const rig = setBoneWeight(
      crossbar((x) => (x < 10 ? x - 9.75 : x - 10)),
      on(72),
      'arm.L',
      0.4,
    )
    expect(weight(mirrorWeights(rig, ALL, 'left'), 8, 2)).toBeCloseTo(0.55)
  })
})

it('welds only where the meshes overlap', () => {
  const arm = armRig()
  const tube = tubeMesh('cuff', { length: 40, rings: 81 })
  const cuff = firstMesh(rigOf([...arm.bones], tube, { base: { kind: 'rigid', bone: 'upper' } }))
  const rig = addMeshes(arm, [{ mesh: cuff, bone: null, shown: true }])
  const welded = weldWeights(rig, new Map([['cuff', Uint32Array.from(range(324))]]), 'sleeve')
  expect(weight(welded, 76, 1, 1)).toBeCloseTo((weight(arm, 36, 1) + weight(arm, 40, 1)) / 2)
  expect([weight(welded, 160, 1, 1), weight(welded, 320, 1, 1)]).toEqual([1, 0])
  expect(() => weldWeights(rig, new Map([['cuff', Uint32Array.of(320)]]), 'sleeve')).toThrow(/nothing was welded/)
})

function posed(rig: Rig, time = 1) {
  const poser = createPoser(rig)
  poser.seek('bend', time)
  return poser
}

function fixOf(rig: Rig, vertex: number, radius = 0, time = 1, bones: string[] = []) {
  const [poser, mesh] = [posed(rig, time), firstMesh(rig)]
  const shown = poser.verticesOf('sleeve').slice()
  return beginFix(poser, { mesh, shown, vertex, shares: softShares(mesh, shown, [vertex], radius), bones })
}

describe('Drag to fix', () => {
  const placeOf = (rig: Rig, vertex: number) => pointAt(posed(rig).verticesOf('sleeve'), vertex)

  it('finds the weights that put a vertex there, bringing in a bone that it did not follow', () => {
    const rig = armRig()
    const target = placeOf(setBoneWeight(rig, on(16), 'lower', 0.3), 16)
    const fixed = fixOf(rig, 16, 2.5)(rig, subtract(target, placeOf(rig, 16)))
    expect(weight(fixed, 16, 1)).toBeCloseTo(0.3, 2)
    expect(distance(placeOf(fixed, 16), target)).toBeLessThan(0.02)
    expect(weight(fixed, 12, 1)).toBeGreaterThan(0.1)
    expect(weight(fixed, 4, 1)).toBe(0)
    expect(fixOf(rig, 16)(rig, [0, 0, 0])).toBe(rig)
  })

  it('asks for a bent pose', () => {
    expect([0, 1].map((time) => isBent(posed(armRig(), time), firstMesh(armRig())))).toEqual([false, true])
    expect(() => fixOf(armRig(), 40, 0, 0)).toThrow(/Bend the bones first/)
  })

  it('brings in a far bone only when it is selected', () => {
    const chain = range(5).map((at) =>
      boneAlongX(at < 4 ? `link ${at}` : 'lower', at ? `link ${at - 1}` : null, [at && 4, 0, 0], 4),
    )
    const rig = { ...rigOf(chain, tubeMesh('sleeve')), animations: armRig().animations }
    expect(() => fixOf(rig, 0)).toThrow(/near this vertex are not bent/)
    expect(weight(fixOf(rig, 0, 0, 1, ['lower'])(rig, [3, -3, 0]), 0, 4)).toBeGreaterThan(0.1)
  })

  it('keeps the proportions that the pose cannot tell, and stops at the nearest place it can reach', () => {
    const places: Vec3[] = [
      [0, 0, 0],
      [0, 0, 0],
      [1, 0, 0],
    ]
    const rounded = (pull: Vec3) => solvePull(places, [0.7, 0.3, 0], pull, 1e-6).map((value) => +value.toFixed(3))
    expect(rounded([0.2, 5, 0])).toEqual([0.6, 0.2, 0.2])
    expect(rounded([0.8, 0, 0])).toEqual([0.2, 0, 0.8])
    expect(rounded([9, 0, 0])).toEqual([0, 0, 1])
    expect(rounded([-1, 0, 0])).toEqual([0.7, 0.3, 0])
  })
})
