import { Pose } from '../mikoto/pose.ts'
import type { Motion } from '../mikoto/write-mkm.ts'
import { easeThrough, swing } from '../modelling/curves.ts'
import { BONES } from './bones.ts'
import { LEFT, placeFoot, RIGHT, type Footing, type Side } from './stance.ts'

/** The share of the cycle that a foot spends on the floor. */
const STANCE = 0.56
/** Units that the floor slides back in one cycle. */
const STRIDE = 58
/** Units ahead of rest where the heel lands. */
const LANDING = 13.5

/** `phase` is 0 when this foot's heel lands. */
function footingAt(phase: number): Footing {
  const pitch = easeThrough(
    [
      [0, -22],
      [0.12, 0],
      [0.3, 0],
      [0.64, 38],
      [1, -22],
    ],
    phase,
  )
  const flight = Math.max(0, (phase - STANCE) / (1 - STANCE))
  // The foot keeps the floor's speed as it leaves and as it lands, and makes up the whole stride in between.
  const forward = LANDING - STRIDE * phase + STRIDE * flight * flight * (3 - 2 * flight)
  return { forward, lift: 3 * Math.sin(Math.PI * flight) ** 2, pitch }
}

function poseSide(pose: Pose, side: Side, phase: number): void {
  const { suffix, sign } = side
  placeFoot(pose, side, footingAt(phase))
  // The arm is furthest back just after its own side's heel lands, and each joint lags the one above.
  pose.bend(`upper arm${suffix}`, [2 + 26 * swing(phase, 0.03), 0, -sign * 3])
  pose.bend(`forearm${suffix}`, [-18 + 11 * swing(phase, 0.1), sign * (-16 + 9 * swing(phase, 0.1)), 0])
  pose.bend(`hand${suffix}`, [8 * swing(phase, 0.18), sign * 6 * swing(phase, 0.18), -sign * 5])
  pose.bend(`ear${suffix}`, [-2 + 6 * swing(2 * phase, 0.45), 0, -sign * (2 + 4 * swing(2 * phase, 0.35))])
}

/** The left heel lands at phase 0 and the right at 0.5. */
function poseAt(phase: number): Pose {
  const step = 2 * phase
  const pose = new Pose(BONES, [1.6 * swing(phase, 0.28), -1.9 - 1.2 * swing(step, 0.08), 0])
  pose.bend('hips', [2, -7 * swing(phase), 3 * swing(phase, 0.22)])
  pose.bend('spine', [1 + swing(step, 0.2), 6 * swing(phase, 0.02), -2.5 * swing(phase, 0.24)])
  pose.bend('chest', [-1 + swing(step, 0.28), 7 * swing(phase, 0.04), -2 * swing(phase, 0.28)])
  pose.bend('head', [-4 + 1.8 * swing(step, 0.38), -4.5 * swing(phase, 0.05), 3 * swing(phase, 0.4)])
  pose.bend('scarf', [-9 - 7 * swing(step, 0.95), 0, 7 * swing(phase, 0.45)])
  for (const link of [1, 2, 3]) {
    const lag = 0.13 * link
    pose.bend(`tail ${link}`, [
      4 * swing(step, 0.6 + 1.5 * lag),
      11 * swing(phase, lag),
      4 * (link - 1) * swing(phase, lag),
    ])
  }
  poseSide(pose, LEFT, phase)
  poseSide(pose, RIGHT, (phase + 0.5) % 1)
  return pose
}

/** Two steps on the spot. Every frame is keyed, since a spline through fewer keys dips the soles under the floor. */
export const WALK: Motion = { name: 'walk', frames: 56, framesPerKey: 1, poseAt }
