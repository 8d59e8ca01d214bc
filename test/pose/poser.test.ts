import { describe, expect, it } from 'vitest'
import { setMorphWeight, setShown } from '../../shared/edit/parts.ts'
import { setSkinning } from '../../shared/edit/zones.ts'
import { pointAt } from '../../shared/math/vec3.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { sampleKeys, sampleRotation } from '../../shared/pose/sample-keys.ts'
import { cubicKeys, linearKeys, STEPPED } from '../../shared/rig/keys.ts'
import { armRig, firstMesh } from '../support/arm-rig.ts'
import { expectNear, verticesAt, withBulge } from '../support/poses.ts'

describe('posing', () => {
  it('starts in the setup pose, where a bound mesh lies as it was modelled', () => {
    const rig = armRig()
    expectNear(createPoser(rig).skin()[0].vertices, firstMesh(rig).surface.positions)
  })

  it('carries the far end round with its bone and leaves the near end', () => {
    const vertices = verticesAt(armRig(), 'bend', 1)
    expectNear(pointAt(vertices, 80), [9, 10, 0])
    expectNear(pointAt(vertices, 0), [0, 1, 0])
  })

  it('holds the last pose after the end, and returns to the setup pose', () => {
    const poser = createPoser(armRig())
    poser.seek('bend', 7)
    expectNear(poser.boneMatrix('lower').slice(0, 3), [0, 1, 0])
    poser.seek(null)
    expectNear(poser.boneMatrix('lower').slice(0, 3), [1, 0, 0])
  })

  it('keeps the thickness of a joint with dual quaternions, which linear skinning loses', () => {
    const fromElbow = (rig) => Math.hypot(...pointAt(verticesAt(rig, 'bend', 1), 40).map((v, at) => v - [10, 0, 0][at]))
    expect(fromElbow(armRig())).toBeCloseTo(Math.SQRT1_2, 5)
    expect(fromElbow(setSkinning(armRig(), 'sleeve', 'dualQuaternion'))).toBeCloseTo(1, 5)
  })

  it('adds a morph before skinning', () => {
    const rig = setMorphWeight(withBulge(armRig()), 'sleeve', 'bulge', 0.5)
    expectNear(pointAt(verticesAt(rig, 'bend', 1), 80), [8.5, 10, 0])
  })

  it('leaves out a mesh that its slot does not show', () => {
    expect(createPoser(setShown(armRig(), 'sleeve', false)).skin()).toEqual([])
  })

  it('lists the animations when asked for one that is not there', () => {
    expect(() => createPoser(armRig()).seek('run', 0)).toThrow('There is no animation named "run". Choose from "bend".')
  })
})

describe('keys', () => {
  const sample = (keys, time) => {
    const out = new Float64Array(1)
    sampleKeys(keys, time, out)
    return out[0]
  }

  it('follow straight, stepped and cubic spans', () => {
    const straight = linearKeys([1, 3], [10, 20])
    expect([0, 1.5, 4].map((time) => sample(straight, time))).toEqual([10, 12.5, 20])
    expect(sample({ ...straight, curves: Uint8Array.of(STEPPED, STEPPED) }, 2.9)).toBe(10)
    expect(sample(cubicKeys([0, 2], [0, 8], [0, 12], [0, 12]), 0.5)).toBeCloseTo(0.125, 5)
  })

  it('turn the short way, at an even speed', () => {
    const out = new Float64Array(4)
    sampleRotation(linearKeys([0, 1], [0, 0, 0, 1, 0, 0, -Math.SQRT1_2, -Math.SQRT1_2]), 1 / 3, out)
    expectNear(out, [0, 0, Math.sin(Math.PI / 12), Math.cos(Math.PI / 12)])
  })
})
