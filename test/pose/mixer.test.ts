import { describe, expect, it } from 'vitest'
import { createMixer } from '../../shared/pose/mixer/mixer.ts'
import { createPoser } from '../../shared/pose/poser.ts'
import { linearKeys } from '../../shared/rig/keys.ts'
import { armRig } from '../support/arm-rig.ts'
import { expectNear, withBulge } from '../support/poses.ts'

/** Holds the lower arm at an angle about Z, and the morph at a weight, for a second. */
function holding(name, degrees, bulge) {
  const half = (degrees * Math.PI) / 360
  const timelines = [
    {
      kind: 'bone3d',
      bone: 'lower',
      property: 'rotation',
      keys: linearKeys([0], [0, 0, Math.sin(half), Math.cos(half)]),
    },
    { kind: 'morph', morph: 'bulge', keys: linearKeys([0], [bulge]) },
  ]
  return { id: name, name, duration: 1, timelines, exported: true }
}

function armMixer() {
  const animations = [holding('up', 150, 0.2), holding('down', -150, 0.6), holding('nudge', 20, 0.4)]
  const poser = createPoser({ ...withBulge(armRig()), animations })
  const expectPose = (degrees, bulge) => {
    const angle = (degrees * Math.PI) / 180
    expectNear(poser.boneMatrix('lower').slice(0, 2), [Math.cos(angle), Math.sin(angle)])
    expect(poser.morphWeight('sleeve', 0)).toBeCloseTo(bulge, 5)
  }
  return { mixer: createMixer(poser), expectPose }
}

describe('mixing a 3D rig', () => {
  it('fades a rotation the short way and a morph evenly, without a dip towards the setup pose', () => {
    const { mixer, expectPose } = armMixer()
    mixer.setMix('up', 'down', 1)
    mixer.setAnimation(0, 'up', true)
    mixer.step(0.1)
    mixer.setAnimation(0, 'down', true)
    mixer.step(0.25)
    expectPose(165, 0.3)
    mixer.step(0.75)
    expectPose(-150, 0.6)
  })

  it('adds a share of an additive track to what lies beneath', () => {
    const { mixer, expectPose } = armMixer()
    mixer.setAnimation(0, 'up', true)
    Object.assign(mixer.setAnimation(1, 'nudge', true), { additive: true, alpha: 0.5 })
    mixer.step(0.1)
    mixer.step(0.1)
    expectPose(160, 0.4)
  })

  it('returns to the setup pose through an empty animation, which then leaves the track', () => {
    const { mixer, expectPose } = armMixer()
    mixer.setAnimation(0, 'up', true)
    mixer.step(0.1)
    mixer.setEmptyAnimation(0, 1)
    mixer.step(0.5)
    expectPose(75, 0.1)
    for (let frame = 0; frame < 3; frame++) mixer.step(0.5)
    expectPose(0, 0)
    expect(mixer.current(0)).toBeNull()
  })

  it('lets a listener start another animation, and remove itself', () => {
    const { mixer } = armMixer()
    const remove = mixer.addListener({
      complete(entry) {
        mixer.setAnimation(0, entry.animation.name === 'up' ? 'down' : 'nudge')
        remove()
      },
    })
    mixer.setAnimation(0, 'up')
    for (let frame = 0; frame < 9; frame++) mixer.step(0.3)
    expect(mixer.current(0).animation.name).toBe('down')
  })

  it('says what is wrong with a track, a name or a time', () => {
    const { mixer } = armMixer()
    expect(() => mixer.setAnimation(-1, 'up')).toThrow('Give the track as a whole number')
    expect(() => mixer.addAnimation(0, 'fly')).toThrow('There is no animation named "fly"')
    expect(() => mixer.step(NaN)).toThrow('Give the time as a number of seconds.')
  })
})
