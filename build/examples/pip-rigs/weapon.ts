import { withAttachment } from '../../../shared/edit/replace.ts'
import {
  eulerFromQuat,
  invertQuat,
  multiplyQuats,
  quatFromAxisAngle,
  quatFromEuler,
  rotateVector,
} from '../../../shared/math/quat.ts'
import { add, pointAt, subtract, type Vec3 } from '../../../shared/math/vec3.ts'
import { byName, meshesOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { steps } from '../modelling/tube.ts'
import { fromArmSpace, toArmSpace } from '../pip/limbs.ts'
import { animate, type KeyPose, type Pose } from '../puppet/keys.ts'
import { weaponVersions, type Versions } from '../puppet/walk-throughs.ts'
import { addControl, readPip } from './figure.ts'
import { arm, foot, STAND, trunk } from './moves.ts'
import { addProp, AXE, STUMP } from './props.ts'

/** In arm space, where the fingers start to curl, and round how thick a thing. */
const [KNUCKLES, CURL_RADIUS] = [42, 6]

/** Bends the fingers of both hands round the palm. */
function curlFingers(rig: Rig): Rig {
  const body = byName(meshesOf(rig), 'body', 'mesh')
  const { wedgeVertices } = body.surface
  const positions = body.surface.positions.slice()
  const turns = steps(positions.length / 3, (vertex) => {
    const [x, y, z] = pointAt(positions, vertex)
    const [along, out] = toArmSpace([Math.abs(x), y, z])
    if (along <= KNUCKLES || Math.abs(out) > 8) return 0
    const [angle, radius] = [(along - KNUCKLES) / CURL_RADIUS, CURL_RADIUS + out]
    const curled = fromArmSpace([KNUCKLES + radius * Math.sin(angle), radius * Math.cos(angle) - CURL_RADIUS, z])
    positions.set([Math.sign(x) * curled[0], curled[1]], vertex * 3)
    return -Math.sign(x) * angle
  })
  const before = body.surface.normals ?? []
  const normals = Float32Array.from(
    [...wedgeVertices].flatMap((vertex, wedge) =>
      rotateVector(quatFromAxisAngle([0, 0, 1], turns[vertex]), pointAt(before, wedge)),
    ),
  )
  return withAttachment(rig, { ...body, surface: { ...body.surface, positions, normals } })
}

const REST: Vec3 = [0, 72, 33]
const REST_TURN = quatFromEuler([10, 0, 0])
/** From between the hands to the point that it spins about. */
const BALANCE: Vec3 = [0, 0, 40]

/** Degrees: its head is raised by `rise`, and swung to Pip's left by `aside`. */
function axe(place: Vec3, rise: number, aside: number = 0): Pose {
  const turn = multiplyQuats(quatFromEuler([-rise, aside, 0]), invertQuat(REST_TURN))
  return { weapon: [...eulerFromQuat(turn), ...subtract(place, REST)] }
}

const IN_STUMP = axe(REST, -10)
/** Without a pole, IK bends each elbow the way that it is posed. */
const REACHING: Pose = { ...arm('L', 35, 60), ...arm('R', 35, 60) }
const BRACED: Pose = { ...REACHING, ...foot('L', 6), ...foot('R', -4) }
const READY: Pose = { ...BRACED, ...trunk(0, -2, 0, 18), ...axe([7, 76, 27], 30, 66) }
const WOUND_UP: Pose = { ...BRACED, ...trunk(-3, -2, -10, 24, 8), ...axe([10, 78, 24], 46, 80) }

const TAKE_HOLD: readonly KeyPose[] = [
  [0, { ...STAND, ...IN_STUMP }],
  [5, foot('L', 3, 4, -6)],
  [10, { ...BRACED, ...foot('R', 0), ...trunk(1, -3, 8, -6), ...IN_STUMP }],
  [14, { ...trunk(2, -5, 12, -6, 8), ...IN_STUMP }],
  [20, { ...trunk(1, -6, 3, -6, -6), ...axe([0, 73, 32], -9), ...foot('R', 0) }],
  [24, foot('R', -2, 3, 8)],
  [27, { ...BRACED, ...trunk(-3, -1, -10, 12, -12), ...axe([8, 82, 25], 42, 62) }],
  [35, { ...READY, ...trunk(0, -3, 2, 18, 8), ...axe([7, 74, 28], 27, 69) }],
  [44, READY],
]

const SWING: readonly KeyPose[] = [
  [0, READY],
  [10, WOUND_UP],
  [13, WOUND_UP],
  [16, { ...trunk(1, -3, 4, 6, -12), ...axe([4, 82, 35], 24, 16) }],
  [18, { ...trunk(2, -6, 14, -6, -18), ...IN_STUMP }],
  [26, { ...trunk(2, -5, 11, -6, 10), ...IN_STUMP }],
  [40, READY],
]

function flight(frames: number): Pose {
  const rise = 24 - 26 * frames
  const middle: Vec3 = [8 + frames, 96 + 9 * frames - 0.45 * frames ** 2, 74 + 12 * frames]
  return axe(subtract(middle, rotateVector(quatFromEuler([-rise, 8, 0]), BALANCE)), rise, 8)
}

const THROW: readonly KeyPose[] = [
  [0, READY],
  [9, WOUND_UP],
  [12, WOUND_UP],
  [15, { ...trunk(2, -3, 6, 0, -12), ...arm('L', 55, 50), ...arm('R', 55, 50) }],
  ...steps(22, (index): KeyPose => [15 + index, flight(index)]),
  [20, { ...trunk(4, -5, 16, -6, -18), ...arm('L', 66, 30), ...arm('R', 66, 30) }],
  [27, { ...trunk(3, -4, 10, -2, 10), ...arm('L', 40, 26), ...arm('R', 36, 26) }],
  [36, { ...trunk(0, -2, 0), ...arm('L', 6, 18), ...arm('R', 6, 18) }],
]

const ALOFT: Vec3 = [39, 90, 21]
const ONE_HAND: readonly KeyPose[] = [
  [0, READY],
  [4, { ...REACHING, ...axe([8, 77, 27], 32, 66) }],
  [14, { ...trunk(0, -1, -6, 8, -10), ...axe(ALOFT, 62, 70), ...arm('R', -12, 60, 14), ...arm('L', 30, 50, 30) }],
  [20, { ...trunk(0, -2, -4, 8, 6), ...axe(add(ALOFT, [0, -3, 0]), 58, 70) }],
  [32, { ...trunk(0, -1, -5, 8), ...axe(ALOFT, 61, 70), ...arm('R', -10, 56, 12), ...arm('L', 30, 50, 30) }],
  [42, { ...REACHING, ...axe([8, 77, 27], 32, 66) }],
  [46, READY],
]

export async function makeSolidWeapon(): Promise<Versions> {
  let rig = addControl(curlFingers(await readPip('weapon-3d')), 'weapon', 'root', REST, REST_TURN, 46)
  rig = addControl(addControl(rig, 'grip L', 'weapon', [6, 6, 6]), 'grip R', 'weapon', [-6, 6, -7])
  rig = addControl(rig, 'stump', 'root', [0, 0, 86])
  rig = addProp(rig, AXE, { slot: 'axe', bone: 'weapon' }, 'bone')
  rig = addProp(rig, STUMP, { slot: 'stump', bone: 'stump' }, 'bone')
  rig = animate(animate(rig, 'take hold', TAKE_HOLD), 'throw', THROW)
  return weaponVersions(rig, (held) => animate(animate(held, 'swing', SWING), 'one hand', ONE_HAND))
}
