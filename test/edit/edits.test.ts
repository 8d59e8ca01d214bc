import { describe, expect, it } from 'vitest'
import { addAnimation, setDuration } from '../../shared/edit/animations.ts'
import { setLocal } from '../../shared/edit/bone-locals.ts'
import { removeBoneKeys } from '../../shared/edit/key-values.ts'
import { bindByZones } from '../../shared/edit/bind-zones.ts'
import { removeKey, setKey } from '../../shared/edit/keys.ts'
import { poseAt } from '../../shared/edit/moment.ts'
import { setMorphWeight } from '../../shared/edit/parts.ts'
import { resetBones, shiftBones, turnBones } from '../../shared/edit/pose-bones.ts'
import { rename } from '../../shared/edit/rename.ts'
import { removeAnchor, setAnchor, setCapsule, setRecipe, transformAnchorInPose } from '../../shared/edit/zones.ts'
import { boxOf } from '../../shared/math/box.ts'
import { composeMatrix } from '../../shared/math/mat4.ts'
import { pointAt } from '../../shared/math/vec3.ts'
import { sampleKeys } from '../../shared/pose/sample-keys.ts'
import { cubicKeys, linearKeys } from '../../shared/rig/keys.ts'
import { armRig, boxAnchor, firstMesh } from '../support/arm-rig.ts'
import { expectNear, verticesAt, weightsAt, withBulge } from '../support/poses.ts'

const bent = { animation: 'bend', time: 1 }
const cuffed = () => armRig({ anchors: [boxAnchor('cuff', 'lower', [1.5, -2, -2], [3.5, 2, 2])] })

describe('posing bones', () => {
  it('takes the skin along, and a reset brings it back', () => {
    const rig = turnBones(armRig(), ['lower'], [0, 0, 1], Math.PI / 2)
    expectNear(pointAt(verticesAt(rig), 80), [9, 10, 0])
    expectNear(verticesAt(resetBones(rig, ['upper', 'lower'])), verticesAt(armRig()))
  })

  it('turns about the world axis under a turned or mirrored parent', () => {
    const turned = turnBones(armRig(), ['upper'], [0, 1, 0], Math.PI)
    for (const rig of [turned, setLocal(armRig(), 'upper', { scale: [-1, 1, 1] })]) {
      const matrix = poseAt(turnBones(rig, ['lower'], [0, 0, 1], Math.PI / 2), undefined).boneMatrix('lower')
      expectNear(matrix.slice(0, 3), [0, -1, 0])
    }
  })

  it('moves a child once when its parent is moved with it', () => {
    const rig = shiftBones(armRig(), ['upper', 'lower'], [0, 5, 0])
    expectNear(poseAt(rig, undefined).boneMatrix('lower').slice(12, 15), [10, 5, 0])
  })

  it('keys the moment, starts from the setup pose, and leaves the setup pose alone', () => {
    const before = armRig()
    const rig = shiftBones(before, ['upper'], [0, 4, 0], { animation: 'bend', time: 0.5 })
    expect(rig.bones).toBe(before.bones)
    expectNear(pointAt(verticesAt(rig, 'bend', 0.25), 0), [0, 3, 0])
    const cleared = [0, 0.5].reduce((next, time) => removeBoneKeys(next, { animation: 'bend', time }, ['upper']), rig)
    expect(cleared.animations).toEqual(before.animations)
  })

  it('refuses what is not a number, and a parent without size', () => {
    expect(() => setLocal(armRig(), 'upper', { position: [NaN, 0, 0] })).toThrow(/Enter a number/)
    const flat = setLocal(armRig(), 'upper', { scale: [0, 1, 1] })
    expect(() => shiftBones(flat, ['lower'], [1, 0, 0])).toThrow(/scaled to nothing/)
  })
})

describe('keys', () => {
  const samples = (keys) =>
    [0.2, 0.5, 0.9, 1.4, 1.9].map((time) => {
      const out = new Float64Array(1)
      sampleKeys(keys, time, out)
      return out[0]
    })

  it('leave a curve as it was when a key is added on it', () => {
    const keys = cubicKeys([0, 2], [0, 8], [0, 12], [0, 12])
    expectNear(samples(setKey(keys, 1, [1])), samples(keys))
  })

  it('can be added before, between and after, and removed again', () => {
    const keys = linearKeys([1, 2], [5, 6])
    const more = [0, 1.5, 3].reduce((next, time) => setKey(next, time, [time]), keys)
    expect([...more.values]).toEqual([0, 5, 1.5, 6, 3])
    expect([0, 1.5, 3].reduce((next, time) => removeKey(next, time)!, more)).toEqual(keys)
  })

  it('keep an animation from ending before them', () => {
    expect(setDuration(armRig(), 'bend', 0.2).animations[0].duration).toBe(1)
  })
})

describe('zone edits', () => {
  it('update the weights when a capsule grows', () => {
    expect(weightsAt(armRig(), 24).lower).toBeUndefined()
    expect(weightsAt(setCapsule(armRig(), 'lower', { headRadius: 8 }), 24).lower).toBeGreaterThan(0.1)
  })

  it('move an anchor as it is shown in the pose', () => {
    const rig = transformAnchorInPose(cuffed(), 'cuff', composeMatrix([0, 2, 0]), bent)
    expectNear(boxOf(firstMesh(rig).binding.recipe.anchors[0].shape.points).min, [3.5, -2, -2])
    expect([weightsAt(rig, 8), weightsAt(rig, 20)]).toEqual([{ upper: 1 }, { lower: 1 }])
  })

  it('give the vertices back when an anchor is switched off or deleted', () => {
    for (const rig of [setAnchor(cuffed(), 'cuff', { enabled: false }), removeAnchor(cuffed(), 'cuff')]) {
      expect(firstMesh(rig).binding.weights).toEqual(firstMesh(armRig()).binding.weights)
    }
  })

  it('hand back the same rig when nothing changes', () => {
    const rig = cuffed()
    expect(setCapsule(rig, 'lower', { headRadius: 3 })).toBe(rig)
    expect(setAnchor(rig, 'cuff', { enabled: true })).toBe(rig)
    expect(setLocal(rig, 'lower', { position: [10, 0, 0] })).toBe(rig)
    expect(resetBones(rig, ['upper', 'lower'])).toBe(rig)
    expect(rename(rig, 'cuff', 'cuff')).toBe(rig)
  })
})

describe('binding by zones', () => {
  it('moves nothing in the pose where it is done, morphs included', () => {
    const rig = setMorphWeight(withBulge(armRig()), 'sleeve', 'bulge', 0.7)
    const bound = bindByZones(rig, { pose: bent }).rig
    expectNear(verticesAt(bound, 'bend', 1), verticesAt(rig, 'bend', 1))
    expectNear(pointAt(firstMesh(bound).surface.positions, 80), [9, 10, 0])
  })

  it('keeps the surface itself when the pose is the bind pose', () => {
    const rig = armRig()
    expect(firstMesh(bindByZones(rig).rig).surface).toBe(firstMesh(rig).surface)
  })

  it('says what became of the anchors and vertices of a bone that is left out', () => {
    expect(bindByZones(cuffed(), { bones: ['upper'] }).warnings).toEqual([
      '"sleeve" lost 1 anchor of bones that were left out.',
      '"sleeve": 32 vertices in no zone follow the nearest bone.',
    ])
  })

  it('leaves a rigid part rigid unless it is named', () => {
    const rig = setRecipe(armRig(), 'sleeve', { base: { kind: 'rigid', bone: 'upper' } })
    expect(bindByZones(rig).rig).toBe(rig)
    expect(weightsAt(bindByZones(rig, { meshes: ['sleeve'] }).rig, 80)).toEqual({ lower: 1 })
  })
})

describe('renaming', () => {
  it('renames a mesh together with its own slot', () => {
    const rig = rename(armRig(), 'sleeve', ' coat ')
    expect([firstMesh(rig).name, rig.slots[0].name, rig.slots[0].placeholders[0].name]).toEqual([
      'coat',
      'coat',
      'coat',
    ])
  })

  it('refuses an empty name and one that is taken', () => {
    expect(() => rename(armRig(), 'lower', ' ')).toThrow('Enter a name.')
    expect(() => rename(addAnimation(armRig()), 'bend', 'animation')).toThrow(/Another animation is named/)
  })
})
