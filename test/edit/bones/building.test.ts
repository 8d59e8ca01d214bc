import { describe, expect, it } from 'vitest'
import { range } from '../../../shared/base/arrays.ts'
import { bindByZones } from '../../../shared/edit/bind-zones.ts'
import { addBone } from '../../../shared/edit/bones/add-bone.ts'
import { duplicateBones } from '../../../shared/edit/bones/duplicate-bones.ts'
import { editBones, type BoneChange } from '../../../shared/edit/bones/edit-bones.ts'
import { hangArtOn } from '../../../shared/edit/bones/hang-art.ts'
import { limbMiddle } from '../../../shared/edit/bones/limb-middle.ts'
import { mirrorBones } from '../../../shared/edit/bones/mirror-bones.ts'
import { mirrorName } from '../../../shared/edit/bones/mirror-name.ts'
import {
  placeTail,
  scaleBones,
  setBoneLength,
  shearBones,
  stretchBones,
} from '../../../shared/edit/bones/shape-bones.ts'
import { splitBones } from '../../../shared/edit/bones/split-bones.ts'
import { poseAt, SETUP, type Moment } from '../../../shared/edit/moment.ts'
import { shiftBones, turnBones } from '../../../shared/edit/pose-bones.ts'
import { encodePng } from '../../../shared/image/image-file.ts'
import { composeMatrix, transformPoint } from '../../../shared/math/mat4.ts'
import { normalize, scale, type Vec3 } from '../../../shared/math/vec3.ts'
import { addMeshes } from '../../../shared/rig/add-meshes.ts'
import { checkedRig } from '../../../shared/rig/integrity.ts'
import { byName, namesOf } from '../../../shared/rig/queries.ts'
import { emptyRig, type Rig, type Space } from '../../../shared/rig/rig.ts'
import { armRig, firstMesh, tubeMesh } from '../../support/arm-rig.ts'
import { flatRig } from '../../support/flat-rig.ts'
import { expectNear, verticesAt, weightsAt } from '../../support/poses.ts'
import { BONES, matricesAt, MID_MOVE, pick, randomRig, seeded, skinAt } from './random-rig.ts'

const idOf = (rig: Rig, name: string) => byName(rig.bones, name, 'bone').id

function endsOf(rig: Rig, name: string, moment?: Moment) {
  const { id, axis, length } = byName(rig.bones, name, 'bone')
  return [0, length].flatMap((along) => transformPoint(poseAt(rig, moment).boneMatrix(id), scale(axis, along)))
}

/** A 100-unit image on the root, clear but for a band 20 high through its middle. */
function bandRig(): Rig {
  const data = Uint8Array.from(range(100 * 100 * 4), (at) => (Math.abs(Math.floor(at / 400) - 49.5) < 10 ? 255 : 0))
  const { rig, id } = addBone(emptyRig('band', '2d'), { name: 'root', parent: null, head: [0, 0, 0], tail: [0, 0, 0] })
  const sprite = { path: 'art', images: ['art'], sequence: null, color: [1, 1, 1, 1] as const, width: 100, height: 100 }
  const place = { x: 0, y: 0, rotation: 0, scaleX: 1, scaleY: 1 }
  return {
    ...rig,
    images: [{ id: 'art', name: 'art', ...encodePng({ width: 100, height: 100, data }) }],
    attachments: [{ kind: 'region', id: 'band', name: 'band', exported: true, sprite, ...place }],
    slots: [{ ...flatRig().slots[0], bone: id, placeholders: [{ id: 'shown', name: 'band' }], shown: 'shown' }],
    skins: [{ ...rig.skins[0], entries: [{ placeholder: 'shown', attachment: 'band' }] }],
  }
}

describe('new bones', () => {
  it.each(['2d', '3d'] as const)('lie between the points given, under any parent in any %s pose', (space) => {
    for (const random of range(10).map((seed) => seeded(seed + 1))) {
      const point = (): Vec3 => [random(-9, 9), random(-9, 9), space === '2d' ? 0 : random(-9, 9)]
      const bone = { name: 'a', parent: pick(random, BONES), head: point(), tail: point() }
      const { rig } = addBone(randomRig(space, random), bone, MID_MOVE)
      expectNear(endsOf(checkedRig(rig), 'a 2', MID_MOVE), [...bone.head, ...bone.tail])
    }
  })

  it('get capsules that cover a limb and blend at its joint', () => {
    const bare = addMeshes(emptyRig('limb', '3d'), [
      { mesh: tubeMesh('tube', { radius: 2, sides: 12 }), bone: null, shown: true },
    ])
    const upper = addBone(bare, { parent: null, head: [0, 0, 0], tail: [10, 0, 0] })
    const lower = addBone(upper.rig, { parent: upper.id, head: [10, 0, 0], tail: [20, 0, 0] })
    const { rig } = bindByZones(lower.rig)
    expect(firstMesh(rig).binding.coverage.uncovered).toHaveLength(0)
    expect(weightsAt(rig, 10 * 12)[lower.id]).toBeCloseTo(0.5, 1)
    expect(weightsAt(rig, 6 * 12)).toEqual({ [upper.id]: 1 })
  })

  it('get capsules from the painted part of an image, and can take it without moving it', () => {
    const band = bandRig()
    const { rig, id } = addBone(band, { parent: band.bones[0].id, head: [40, 0, 0], tail: [-40, 0, 0] })
    expect(rig.bones[1].capsule.headRadius).toBeCloseTo(14, 0)
    const hung = checkedRig(hangArtOn(rig, id, new Set()))
    expect(hung.slots[0].bone).toBe(id)
    expectNear(skinAt(hung), skinAt(rig))
    expect(hangArtOn(rig, id, new Set(['band']))).toBe(rig)
    const beside = addBone(band, { parent: null, head: [40, 30, 0], tail: [-40, 30, 0] })
    expect(hangArtOn(beside.rig, beside.id, new Set())).toBe(beside.rig)
  })

  it('find the middle of the limb under a ray, and nothing beside it', () => {
    const rig = armRig()
    expectNear(limbMiddle(rig, poseAt(rig).skin(), [4.5, 0.3, 50], [0, 0, -1]) ?? [], [4.5, 0.3, 0])
    expect(limbMiddle(rig, poseAt(rig).skin(), [4.5, 3, 50], [0, 0, -1])).toBeUndefined()
  })
})

describe('reshaping', () => {
  it('splits a bone without moving anything, and gives the new half its weights', () => {
    const { rig, ids } = splitBones(armRig(), ['upper'])
    expect(checkedRig(rig).bones.map(({ name, length }) => `${name}: ${length}`)).toEqual([
      'upper: 5',
      'upper 2: 5',
      'lower: 10',
    ])
    expectNear(verticesAt(rig), verticesAt(armRig()))
    expectNear(endsOf(rig, 'lower', { animation: 'bend', time: 1 }), [10, 0, 0, 10, 10, 0])
    expect(weightsAt(rig, 7 * 4)[ids[0]]).toBeGreaterThan(0.5)
    expect(() => splitBones(bandRig(), [bandRig().bones[0].id])).toThrow('"root" has no length')
  })

  it('duplicates a bone with those below it', () => {
    const { rig, ids } = duplicateBones(armRig(), ['upper'])
    expect(byName(checkedRig(rig).bones, 'lower 2', 'bone').parent).toBe(ids[0])
    expect(endsOf(rig, 'lower 2')).toEqual(endsOf(rig, 'lower'))
  })

  it('takes a joined child along with the tail, and refuses a negative length', () => {
    expectNear(endsOf(placeTail(armRig(), 'upper', [0, 4, 0]), 'lower'), [0, 4, 0, 0, 14, 0])
    expect(() => setBoneLength(armRig(), 'upper', -1)).toThrow('A length cannot be less than 0.')
  })

  it('stretches a 2D bone along a world axis, however it is turned', () => {
    const rig = randomRig('2d', seeded(3))
    const stretched = stretchBones(rig, ['c'], composeMatrix([0, 0, 0], [0, 0, 0, 1], [2, 1, 1]))
    const expected = matricesAt(rig, SETUP, ['c']).map((value, at) => (at === 0 || at === 4 ? 2 * value : value))
    expectNear(matricesAt(stretched, SETUP, ['c']), expected)
  })
})

describe('mirroring', () => {
  it.each([
    ['arm[L]', 'arm[R]'],
    ['arm.L', 'arm.R'],
    ['arm.L.001', 'arm.R.001'],
    ['arm.L 2', 'arm.R 2'],
    ['thigh_l', 'thigh_r'],
    ['L_hand', 'R_hand'],
    ['Bip01 L Thigh', 'Bip01 R Thigh'],
    ['handL', 'handR'],
    ['left-foot', 'right-foot'],
    ['mixamorig:LeftUpLeg', 'mixamorig:RightUpLeg'],
    ['LEFT_EYE', 'RIGHT_EYE'],
    ['左腕', '右腕'],
  ])('pairs %s with %s', (left, right) => {
    expect([mirrorName(left), mirrorName(right)]).toEqual([right, left])
  })

  it('finds no side within a word', () => {
    expect(['leg', 'bright', 'cleft', 'Leftover', 'CTRL', 'tail_1', 'Root'].filter(mirrorName)).toEqual([])
  })

  function halfBody(space: Space) {
    const z = space === '2d' ? 0 : 1
    const spine = addBone(emptyRig('body', space), { name: 'spine', parent: null, head: [0, 0, 0], tail: [0, 9, 0] })
    const arm = addBone(spine.rig, { name: 'arm', parent: spine.id, head: [2, 8, 0], tail: [6, 6, z] })
    const { rig } = addBone(arm.rig, { name: 'hand_l', parent: arm.id, head: [6, 6, z], tail: [7, 3, 2 * z] })
    return { ...rig, animations: [{ id: 'move', name: 'move', duration: 1, timelines: [], exported: true }] }
  }

  function expectSymmetry(rig: Rig, moment?: Moment) {
    const flipped = (name: string) => endsOf(rig, name, moment).map((value, at) => (at % 3 ? value : -value))
    expectNear(endsOf(rig, 'arm.R', moment), flipped('arm.L'))
    expectNear(endsOf(rig, 'hand_r', moment), flipped('hand_l'))
  }

  describe.each(['2d', '3d'] as const)('in %s', (space) => {
    const half = halfBody(space)
    const whole = checkedRig(mirrorBones(half, [half.bones[0].id]).rig)
    const arm = idOf(whole, 'arm.L')

    it('makes the other side, and leaves the middle single', () => {
      expect(namesOf(whole.bones)).toEqual(['spine', 'arm.L', 'hand_l', 'arm.R', 'hand_r'])
      expect(whole.bones[4].parent).toBe(whole.bones[3].id)
      expectSymmetry(whole)
    })

    it('brings a side that exists into line', () => {
      const { rig } = mirrorBones(shiftBones(placeTail(whole, arm, [3, 1, 0]), [arm], [1, 1, 0]), [arm])
      expect(rig.bones).toHaveLength(5)
      expectSymmetry(rig)
    })

    it.each([SETUP, MID_MOVE])('repeats each change on the other side (animation: $animation)', (moment) => {
      const axis = normalize(space === '2d' ? [0, 0, 1] : [1, 2, 3])
      const changes: BoneChange[] = [
        (rig, ids) => shiftBones(rig, ids, [1, 2, 0], moment),
        (rig, ids) => turnBones(rig, ids, axis, 0.7, moment),
        (rig, ids) => scaleBones(rig, ids, [1.5, 0.8, 1], moment),
      ]
      if (space === '2d') changes.push((rig, ids) => shearBones(rig, ids, 1, 0.3, moment))
      if (moment === SETUP) changes.push((rig) => placeTail(rig, arm, [9, 9, 0]))
      for (const change of changes) {
        for (const children of [false, true]) {
          const next = editBones(whole, [arm], change, { mirror: true, children }, moment)
          expect(next).not.toBe(whole)
          expectSymmetry(next, moment)
        }
      }
    })
  })
})
