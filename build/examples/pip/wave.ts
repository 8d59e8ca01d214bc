import { scale } from '../../../shared/math/vec3.ts'
import { Pose } from '../mikoto/pose.ts'
import type { Motion } from '../mikoto/write-mkm.ts'
import { ease, swing } from '../modelling/curves.ts'
import { BONES } from './bones.ts'
import { LEFT, placeFoot, RIGHT } from './stance.ts'

const WAVES_PER_LOOP = 5

function poseAt(phase: number): Pose {
  /** 0 at ease and 1 in mid-greeting. Parts further from the shoulder follow `lag` later. */
  const greeting = (lag: number): number => ease(0, 0.18, phase - lag) * ease(0.94, 0.74, phase - lag)
  const flap = (lag: number): number => swing(WAVES_PER_LOOP * phase, lag)
  const lean = greeting(0)

  const pose = new Pose(BONES, [2 * lean, -0.6 - lean * (0.6 + 0.3 * flap(0.1)), 0])
  pose.bend('hips', scale([0, 3, 2], lean))
  pose.bend('spine', scale([-1, 0, -4], lean))
  pose.bend('chest', scale([-2, 2, -4 + flap(0.1)], lean))
  pose.bend('head', scale([-2, -7, -6 + 1.5 * flap(0.25)], greeting(0.03)))
  pose.bend('ear[L]', scale([4, 0, -8 + 4 * flap(0.4)], greeting(0.06)))
  pose.bend('ear[R]', scale([0, 0, -3 + 4 * flap(0.4)], greeting(0.06)))
  pose.bend('scarf', scale([-4, 0, 6 + 4 * flap(0.35)], greeting(0.04)))

  // The turn about X rolls the raised arm, so that the palm faces forwards.
  pose.bend('upper arm[R]', scale([-38, 8, -38 + 3 * flap(0)], lean))
  pose.bend('forearm[R]', scale([-30, 0, -30 + 16 * flap(0.08)], greeting(0.02)))
  pose.bend('hand[R]', scale([-10, 0, -8 + 16 * flap(0.22)], greeting(0.04)))
  pose.bend('upper arm[L]', scale([8, 0, 5], lean))
  pose.bend('forearm[L]', scale([-12, -10, 0], greeting(0.03)))

  for (const link of [1, 2, 3]) {
    const wag = greeting(0.02 * link) * swing(3 * phase, 0.14 * link)
    pose.bend(`tail ${link}`, [0, 15 * wag, 6 * (link - 1) * wag])
  }
  for (const side of [LEFT, RIGHT]) placeFoot(pose, side, { forward: 0, lift: 0, pitch: 0 })
  return pose
}

/** Raises the right paw, waves it and lowers it again. */
export const WAVE: Motion = { name: 'wave', frames: 150, framesPerKey: 3, poseAt }
