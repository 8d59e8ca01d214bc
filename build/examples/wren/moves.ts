import { steps } from '../modelling/tube.ts'
import type { KeyPose, Pose } from '../puppet/keys.ts'
import { ANKLE_X } from './figure.ts'

type Side = keyof typeof ANKLE_X

/** `x` is the ankle's place, and `lift` its height above rest. */
export function foot(side: Side, x: number, lift: number = 0, angle: number = 0): Pose {
  return { [`leg target ${side}`]: [angle, x - ANKLE_X[side], lift] }
}

export function arm(side: Side, upper: number, lower: number, hand: number = 0): Pose {
  return { [`upper arm ${side}`]: [upper], [`forearm ${side}`]: [lower], [`hand ${side}`]: [hand] }
}

/** A positive `lean` is forward. The head takes back most of it. */
export function trunk(x: number, y: number, lean: number, nod: number = 0, hair: number = 0): Pose {
  return { hips: [-0.5 * lean, x, y], chest: [-0.5 * lean], head: [0.6 * lean - nod], ponytail: [hair] }
}

export const STAND: Pose = {
  ...trunk(0, 0, 0),
  ...arm('L', 0, 0),
  ...arm('R', 0, 0),
  ...foot('L', ANKLE_X.L),
  ...foot('R', ANKLE_X.R),
}

export const IDLE: readonly KeyPose[] = [
  [0, STAND],
  [28, { hips: [-1, 2, -7], chest: [-2] }],
  [34, { head: [-1.5], ...arm('L', 5, 7, 4), ...arm('R', -3, 8, 4) }],
  [42, { ponytail: [7] }],
  [60, STAND],
]

export const RUN_FRAMES = 20
/** Units a frame at which the planted foot slides back. */
export const RUN_SPEED = 22

/** Every second frame, from when the heel lands: the ankle's x and lift, and the foot's angle. */
const FOOT_PATH = [
  [62, 3, 14],
  [18, 0, 0],
  [-26, 2, -4],
  [-62, 24, -38],
  [-94, 58, -78],
  [-96, 80, -104],
  [-54, 78, -92],
  [6, 62, -52],
  [62, 50, -8],
  [78, 28, 18],
]
const BOUNCE = [-19, -27, -20, -6, -4]

/** The right heel lands on step 0, and the left on step 5. */
export function runPose(step: number): Pose {
  const wave = (lag: number, rate = 1): number =>
    Math.round(100 * Math.cos((Math.PI * rate * ((step % 10) - lag)) / 5)) / 100
  const stride = (side: Side, at: number): Pose => {
    const [x, lift, angle] = FOOT_PATH[at % 10]
    return foot(side, x + ANKLE_X[side] * 0.4, lift, angle)
  }
  return {
    ...trunk(8, BOUNCE[step % 5], 15 + 2 * wave(1.5, 2), 2 * wave(2, 2), -34 + 13 * wave(3, 2)),
    ...stride('R', step),
    ...stride('L', step + 5),
    ...arm('R', 14 - 52 * wave(-0.7), 58 - 14 * wave(0), -8 * wave(1)),
    ...arm('L', -10 + 48 * wave(-0.7), 58 + 14 * wave(0), 8 * wave(1)),
  }
}

/** A pose every second frame from `start`. */
export function running(start: number, count: number, firstStep: number = 0): KeyPose[] {
  return steps(count, (index) => [start + 2 * index, runPose(firstStep + index)])
}

export const RUN: readonly KeyPose[] = running(0, RUN_FRAMES / 2 + 1)

const CROUCH: Pose = { ...STAND, ...trunk(-8, -42, 24, 4, 10), ...arm('L', -40, 10), ...arm('R', -30, 10) }
const airborne = (height: number, tuck: number, hair: number): Pose => ({
  ...trunk(2, height, -4, -6, hair),
  ...foot('L', 36, height + tuck, -24),
  ...foot('R', -40, height + tuck * 0.6, -48),
  ...arm('L', 84, 24),
  ...arm('R', -62, 30),
})

export const JUMP: readonly KeyPose[] = [
  [0, STAND],
  [7, CROUCH],
  [9, { ...foot('L', ANKLE_X.L), ...foot('R', ANKLE_X.R) }],
  [12, airborne(52, 4, 18)],
  [17, airborne(104, 44, -10)],
  [22, airborne(52, 6, -58)],
  [25, { ...foot('L', ANKLE_X.L), ...foot('R', ANKLE_X.R) }],
  [27, { ...CROUCH, ...arm('L', 30, 20), ...arm('R', -20, 30) }],
  [38, STAND],
]
