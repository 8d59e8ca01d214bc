import { expect, it } from 'vitest'
import { resolve } from '../../../shared/bind/create-binding.ts'
import { poseAt } from '../../../shared/edit/moment.ts'
import { reachThrough } from '../../../shared/edit/weights/brush-reach.ts'
import { DEFAULT_BRUSH, inverted, type Brush } from '../../../shared/edit/weights/brush-settings.ts'
import { paintableMeshes, Stroke } from '../../../shared/edit/weights/brush-stroke.ts'
import { poseSurface } from '../../../shared/edit/weights/brush-surface.ts'
import { sumOf, valueIn } from '../../../shared/edit/weights/paint-layer.ts'
import { range } from '../../../shared/base/arrays.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { influencesOf } from '../../../shared/rig/weights.ts'
import { armRig, boneAlongX, firstMesh, rigOf, tubeMesh } from '../../support/arm-rig.ts'
import { Dice } from '../../support/spine-random.ts'

const beam = (x: number, y: number, radius: number) =>
  ({ origin: [x, y, 50], direction: [0, 0, -1], radius, spread: 0 }) as const
const at = (rig: Rig, vertex: number) => influencesOf(firstMesh(rig).binding.weights, vertex)
const HARD = { ...DEFAULT_BRUSH, feather: 0 }

function paint(
  rig: Rig,
  bone: string,
  brush: Brush,
  beams: ReturnType<typeof beam>[],
  { time = 0, pressure = 1, mask = [] as number[] } = {},
) {
  const masks = new Map(mask.length > 0 ? [[firstMesh(rig).id, Uint32Array.from(mask)]] : [])
  const stroke = new Stroke(rig, { meshes: [firstMesh(rig)], bone, mask: masks }, brush)
  for (const one of beams)
    stroke.dab(poseAt(stroke.result(), { animation: time > 0 ? 'bend' : null, time }), one, pressure)
  return stroke.result()
}

/** A tube from x = −10 to 10, whose vertex 4(x + 10) is on top. */
function bodyRig(locked = -1) {
  const tube = tubeMesh('body')
  const positions = tube.surface.positions.map((value, index) => value - (index % 3 === 0 ? 10 : 0))
  const bones = [
    boneAlongX('spine', null, [-2, 0, 0], 4),
    boneAlongX('arm.L', 'spine', [5, 0, 0], 7),
    boneAlongX('arm.R', 'spine', [-8, 0, 0], 7),
    boneAlongX('tail', 'spine', [0, 2, 0], 4),
  ]
  const rig = rigOf(bones, { ...tube, surface: { ...tube.surface, positions } }, { maxInfluences: 4 })
  const mesh = firstMesh(rig)
  const bound = mesh.binding.bones.map((bone, index) => ({ ...bone, locked: index === locked }))
  return { ...rig, attachments: [{ ...mesh, binding: { ...mesh.binding, bones: bound } }] }
}

it.each(range(6))('keeps weights sound, locks whole and the recipe true through random strokes (seed %i)', (seed) => {
  const dice = new Dice(seed)
  const pick = <T>(items: readonly T[]) => items[Math.floor(dice.between(0, items.length))]
  const locked = (seed % 5) - 1
  const start: Rig = bodyRig(locked)
  let rig = start
  for (let count = 0; count < 15; count++) {
    const brush = {
      mode: pick(['add', 'remove', 'replace', 'smooth', 'erase'] as const),
      strength: pick([0, 1, 0.3, dice.between(0, 1)]),
      feather: pick([0, 1, 0.5]),
      falloff: pick(['smooth', 'linear', 'sharp', 'round'] as const),
      reach: pick(['surface', 'through'] as const),
      mirrors: pick([true, false]),
      pins: pick([true, false]),
    }
    const beams = range(3).map(() => beam(dice.around(11), dice.around(2), dice.between(0.2, 7)))
    rig = paint(rig, pick(rig.bones.filter((_, index) => index !== locked)).id, brush, beams, {
      pressure: pick([1, 0.4]),
    })
    const solved = resolve(rig.bones, firstMesh(rig)).binding.weights
    const faults = range(84).filter((vertex) => {
      const influences = at(rig, vertex)
      return (
        !influences.every(({ value }) => value > 0) ||
        !(Math.abs(sumOf(influences) - 1) < 1e-5) ||
        valueIn(influences, locked) !== valueIn(at(start, vertex), locked) ||
        range(4).some(
          (bone) => Math.abs(valueIn(influencesOf(solved, vertex), bone) - valueIn(influences, bone)) > 1e-5,
        )
      )
    })
    expect(faults).toEqual([])
  }
  expect(rig).not.toBe(start)
  checkedRig(rig)
})

it('paints the mesh where the pose shows it', () => {
  const rig = armRig()
  expect(paint(rig, 'upper', HARD, [beam(20, 0, 1.5)], { time: 1 })).toBe(rig)
  expect(valueIn(at(paint(rig, 'upper', HARD, [beam(9.5, 10, 1.5)], { time: 1 }), 80), 0)).toBe(0.5)
})

it('does as much in one stroke however often it passes, scaled by pressure and turned round by inverting', () => {
  const twice = [beam(20, 0, 3), beam(20, 0, 3)]
  expect(valueIn(at(paint(armRig(), 'upper', HARD, twice, { pressure: 0.5 }), 80), 0)).toBe(0.25)
  expect(valueIn(at(paint(armRig(), 'lower', inverted(HARD), twice), 80), 1)).toBe(0.5)
})

it('spares the far side unless it reaches through, and whatever the mask leaves out', () => {
  const [near, far] = [61, 63]
  const painted = (brush: Brush, mask: number[] = []) =>
    [near, far].map((vertex) => valueIn(at(paint(armRig(), 'upper', brush, [beam(15, 0, 0.9)], { mask }), vertex), 0))
  expect(painted(HARD)).toEqual([0.5, 0])
  expect(painted({ ...HARD, reach: 'through' })).toEqual([0.5, 0.5])
  expect(painted({ ...HARD, reach: 'through' }, [far])).toEqual([0, 0.5])
})

it("paints the other side with the other side's bone, evenly where the two meet", () => {
  const rig = paint(bodyRig(), 'arm.L', { ...HARD, mirrors: true, strength: 0.3 }, [beam(1, 0, 2)])
  expect(valueIn(at(rig, 41), 1)).toBeGreaterThan(0.29)
  for (const x of [0, 1, 2]) expect(valueIn(at(rig, 41 + 4 * x), 1)).toBeCloseTo(valueIn(at(rig, 41 - 4 * x), 2), 5)
})

it('smooths a hard edge, and erases back to the recipe', () => {
  const hard = paint(armRig(), 'upper', { ...HARD, strength: 1, reach: 'through' }, [beam(20, 0, 2.5)])
  const smoothed = paint(hard, 'upper', { ...HARD, mode: 'smooth' }, [beam(17.5, 0, 3)])
  expect(valueIn(at(smoothed, 68), 0)).toBeGreaterThan(0.1)
  expect(valueIn(at(smoothed, 72), 0)).toBeLessThan(0.9)
  const erased = paint(smoothed, 'upper', { ...HARD, mode: 'erase', strength: 1 }, [beam(17, 0, 9)])
  expect(firstMesh(erased).binding.recipe.painted).toBeNull()
})

it('finds the same vertices as skinning all of them does', () => {
  const bones = armRig().bones
  const rig = { ...rigOf(bones, tubeMesh('sleeve', { rings: 200, sides: 30 })), animations: armRig().animations }
  const dice = new Dice(1)
  for (let count = 0; count < 20; count++) {
    const poser = poseAt(rig, { animation: 'bend', time: dice.between(0, 1) })
    const [x, y] = [10 + dice.around(2), dice.around(2)]
    const all = poser.verticesOf('sleeve')
    const expected = range(6000).filter((vertex) => Math.hypot(all[vertex * 3] - x, all[vertex * 3 + 1] - y) < 1.5)
    expect([...reachThrough(poseSurface(poser, firstMesh(rig)), beam(x, y, 1.5)).keys()].sort((a, b) => a - b)).toEqual(
      expected,
    )
  }
})

it('says what is missing', () => {
  const rig = bodyRig(1)
  const meshes = [firstMesh(rig)]
  expect(paintableMeshes(rig, { meshes, bone: undefined }, 'add')).toMatch('Click the bone')
  expect(paintableMeshes(rig, { meshes, bone: undefined }, 'smooth')).toEqual(meshes)
  expect(paintableMeshes(rig, { meshes, bone: 'arm.L' }, 'add')).toMatch('locked')
  expect(paintableMeshes(rig, { meshes: [tubeMesh('loose')], bone: 'spine' }, 'add')).toMatch('Bind the mesh')
})
