import { steps } from '../modelling/tube.ts'
import type { KeyPose, Pose } from '../puppet/keys.ts'

type Side = 'L' | 'R'

/** A positive `pitch` raises the heel. */
export function foot(side: Side, forward: number, lift: number = 0, pitch: number = 0): Pose {
  return { [`leg target ${side}`]: [pitch, 0, 0, 0, lift, forward] }
}

/** Degrees: the arm swung forward, the elbow bent, and the arm raised sideways. */
export function arm(side: Side, forward: number, bend: number, raise: number = 0): Pose {
  const sign = side === 'L' ? 1 : -1
  return {
    [`upper arm ${side}`]: [-forward, 0, sign * raise],
    [`forearm ${side}`]: [-0.7 * bend, -0.7 * sign * bend, 0],
  }
}

/** A positive `lean` is forward. The head takes back most of it, and the tail and the ears swing by `flick`. */
export function trunk(forward: number, rise: number, lean: number, twist: number = 0, flick: number = 0): Pose {
  return {
    hips: [0.4 * lean, -0.3 * twist, 0, 0, rise, forward],
    chest: [0.6 * lean, 1.3 * twist, 0],
    head: [-0.7 * lean, -0.7 * twist, 0],
    'ear L': [flick, 0, 0],
    'ear R': [flick, 0, 0],
    'tail 1': [flick, twist, 0],
    'tail 2': [Math.min(0, flick), twist, 0],
  }
}

export const STAND: Pose = {
  ...trunk(0, -0.5, 0),
  ...arm('L', 0, 14, -6),
  ...arm('R', 0, 14, -6),
  ...foot('L', 0),
  ...foot('R', 0),
}

export const IDLE: readonly KeyPose[] = [
  [0, STAND],
  [30, { ...trunk(0, -2, 2, 3, -4), ...arm('L', 3, 22, -3), ...arm('R', 3, 22, -3) }],
  [60, STAND],
]

/** Every third frame, from when the heel lands: forward, lift and pitch. */
const FOOT_PATH = [
  [11, 1.8, -14],
  [5.5, 0, 0],
  [0, 0, 0],
  [-5.5, 0.3, 1],
  [-10, 4.6, 18],
  [-7, 8.5, 28],
  [1, 7, 10],
  [9, 4.5, -8],
]
const BOUNCE = [-2.8, -3, -1.2, -1.6]

function walkPose(step: number): Pose {
  const wave = (lag: number): number => Math.round(100 * Math.cos((Math.PI * ((step % 8) - lag)) / 4)) / 100
  const stride = (side: Side, at: number): Pose =>
    foot(side, FOOT_PATH[at % 8][0], FOOT_PATH[at % 8][1], FOOT_PATH[at % 8][2])
  return {
    ...trunk(0, BOUNCE[step % 4], 3, 7 * wave(0), 3 * BOUNCE[(step + 3) % 4] + 6),
    ...stride('L', step),
    ...stride('R', step + 4),
    ...arm('L', -28 * wave(0), 26 - 12 * wave(1), -6),
    ...arm('R', 28 * wave(0), 26 + 12 * wave(1), -6),
  }
}

export const WALK: readonly KeyPose[] = steps(9, (step) => [3 * step, walkPose(step)])

const PLANTED: Pose = { ...foot('L', 0), ...foot('R', 0) }
const CROUCH: Pose = { ...PLANTED, ...trunk(-2, -7, 16, 0, 10), ...arm('L', -36, 20), ...arm('R', -36, 20) }
const airborne = (height: number, tuck: number, flick: number): Pose => ({
  ...trunk(0, height, -4, 0, flick),
  ...foot('L', 3, height + tuck, 18),
  ...foot('R', -4, height + tuck, 30),
  ...arm('L', 10, 20, 56),
  ...arm('R', 10, 20, 56),
})

export const JUMP: readonly KeyPose[] = [
  [0, STAND],
  [7, CROUCH],
  [9, { ...PLANTED, ...trunk(-1, -4, 8) }],
  [12, airborne(16, 3, -16)],
  [17, airborne(32, 7, -4)],
  [22, airborne(16, 3, 14)],
  [25, { ...PLANTED, ...trunk(-1, -3, 6, 0, 14) }],
  [27, { ...CROUCH, ...arm('L', 14, 24, 10), ...arm('R', 14, 24, 10) }],
  [38, STAND],
]
