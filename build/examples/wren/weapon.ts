import type { Rig } from '../../../shared/rig/rig.ts'
import { steps } from '../modelling/tube.ts'
import { addFlatBones, turned } from '../puppet/bones.ts'
import { animate, type KeyPose, type Pose } from '../puppet/keys.ts'
import { addDrawing } from '../puppet/pieces.ts'
import { weaponVersions, type Versions } from '../puppet/walk-throughs.ts'
import { PALM } from './body-art.ts'
import { drawBehind, makeWren } from './figure.ts'
import { arm, foot, STAND, trunk } from './moves.ts'
import { AXE, STUMP, STUMP_LIP } from './prop-art.ts'

/** The axe in its stump: the point between the hands, and the direction of its head in degrees. */
const [REST_X, REST_Y, REST_AIM] = [118, 232, -16]
/** From between the hands to the point that it spins about. */
const BALANCE = 120

function axe(x: number, y: number, aim: number): Pose {
  return { weapon: [aim - REST_AIM, x - REST_X, y - REST_Y] }
}

const BRACED: Pose = { ...STAND, ...foot('L', 52), ...foot('R', -46) }
const READY: Pose = { ...BRACED, ...trunk(0, -12, 4), ...axe(78, 262, 48) }
const WOUND_UP: Pose = { ...BRACED, ...trunk(-20, -10, -14, 0, 14), ...axe(52, 338, 104) }

const TAKE_HOLD: readonly KeyPose[] = [
  [0, { ...STAND, ...axe(REST_X, REST_Y, REST_AIM) }],
  [5, foot('L', 42, 14, 8)],
  [10, { ...BRACED, ...foot('R', -30), ...trunk(12, -14, 14, 8), ...axe(REST_X, REST_Y, REST_AIM) }],
  [14, { ...trunk(14, -24, 18, 8, -8), ...axe(REST_X, REST_Y, REST_AIM), ...foot('R', -30) }],
  [20, { ...trunk(2, -26, 2, -4, 6), ...axe(REST_X - 2, REST_Y + 5, REST_AIM - 1), ...foot('R', -30) }],
  [24, foot('R', -40, 12, -10)],
  [27, { ...BRACED, ...trunk(-14, -6, -10, 0, 16), ...axe(72, 296, 72) }],
  [35, { ...READY, ...trunk(2, -16, 6, 2, -10), ...axe(80, 256, 43) }],
  [44, READY],
]

const SWING: readonly KeyPose[] = [
  [0, READY],
  [10, WOUND_UP],
  [13, { ...WOUND_UP, ...axe(50, 344, 110) }],
  [16, { ...trunk(8, -14, 10, 0, -20), ...axe(122, 300, 40) }],
  [18, { ...trunk(18, -30, 22, 6, -34), ...axe(REST_X, REST_Y, REST_AIM) }],
  [26, { ...trunk(16, -26, 18, 4, 10), ...axe(REST_X, REST_Y, REST_AIM) }],
  [40, READY],
]

function flight(frames: number): Pose {
  const aim = 50 - 26 * frames
  const [x, y] = turned([BALANCE, 0], aim)
  return axe(206 + 44 * frames - x, 402 + 13 * frames - 0.9 * frames ** 2 - y, aim)
}

const THROW: readonly KeyPose[] = [
  [0, READY],
  [9, WOUND_UP],
  [12, { ...WOUND_UP, ...axe(48, 344, 112) }],
  [15, { ...trunk(12, -12, 10, 0, -16), ...arm('L', 72, 10), ...arm('R', 96, 10) }],
  ...steps(22, (index): KeyPose => [15 + index, flight(index)]),
  [20, { ...trunk(24, -26, 24, 0, -34), ...arm('L', 84, -8), ...arm('R', 92, -8) }],
  [27, { ...trunk(18, -20, 16, -4, 10), ...arm('L', 40, 10), ...arm('R', 30, 10) }],
  [36, { ...BRACED, ...trunk(4, -8, 2, -4), ...arm('L', 8, 14) }],
]

const ONE_HAND: readonly KeyPose[] = [
  [0, READY],
  [4, arm('R', 20, 40)],
  [14, { ...trunk(-4, -6, -6, -6, 8), ...axe(122, 356, 74), ...arm('R', -50, 74, -10) }],
  [20, { ...trunk(-4, -10, -4, -4, -6), ...axe(120, 346, 70) }],
  [32, { ...trunk(-4, -7, -5, -6, 2), ...axe(122, 352, 73), ...arm('R', -46, 72, -10) }],
  [42, arm('R', 20, 40)],
  [46, READY],
]

export function makeWeapon(): Versions {
  let rig: Rig = addFlatBones(makeWren('weapon'), [
    // It points at the pommel, which puts a fist that holds it at +90°.
    ['weapon', 'root', [REST_X, REST_Y], REST_AIM + 180, 64, 0],
    ['grip L', 'weapon', [-26, -PALM], 0, 0, 0],
    ['grip R', 'weapon', [26, -PALM], 0, 0, 0],
    ['stump', 'root', [272, 0], 90, 0, 0],
  ])
  rig = addDrawing(rig, STUMP, { slot: 'stump', bone: 'stump' })
  rig = addDrawing(rig, AXE, { slot: 'axe', bone: 'weapon' })
  rig = addDrawing(rig, STUMP_LIP, { slot: 'stump lip', bone: 'stump' })
  rig = drawBehind(drawBehind(rig, 'upper arm L', ['stump']), 'head', ['axe', 'hand L'])
  rig = animate(animate(rig, 'take hold', TAKE_HOLD), 'throw', THROW)
  return weaponVersions(rig, (held) => animate(animate(held, 'swing', SWING), 'one hand', ONE_HAND))
}
