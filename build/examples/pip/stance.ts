import { quatFromEuler, rotateVector } from '../../../shared/math/quat.ts'
import { pointAt, subtract, type Vec3 } from '../../../shared/math/vec3.ts'
import type { Pose } from '../mikoto/pose.ts'
import { smoothCage } from '../modelling/cage.ts'
import { steps, tubeCage } from '../modelling/tube.ts'
import { ANKLE } from './bones.ts'
import { BOOT } from './clothes.ts'

export interface Side {
  readonly suffix: '[L]' | '[R]'
  /** The sign of x on this side. */
  readonly sign: 1 | -1
}

export const LEFT: Side = { suffix: '[L]', sign: 1 }
export const RIGHT: Side = { suffix: '[R]', sign: -1 }

export interface Footing {
  /** Units ahead of where the foot rests. */
  readonly forward: number
  /** Units between the floor and the boot's lowest point. */
  readonly lift: number
  /** Degrees. Positive raises the heel and negative the toe. */
  readonly pitch: number
}

/** The ends of the flat of the sole, from the ankle. The boot rocks on them. */
const HEEL: Vec3 = [0, -ANKLE[1], -7.5]
const TOE: Vec3 = [0, -ANKLE[1], 16.5]

const bootPoints = smoothCage(tubeCage(BOOT.tube)).positions
const BOOT_FROM_ANKLE = steps(bootPoints.length / 3, (index) => subtract(pointAt(bootPoints, index), ANKLE))

/** Places a foot and bends the leg to meet it. Pose the hips first. */
export function placeFoot(pose: Pose, { suffix, sign }: Side, { forward, lift, pitch }: Footing): void {
  const turn = quatFromEuler([pitch, 0, 0])
  const pivot = pitch > 0 ? TOE : HEEL
  const lowest = Math.min(...BOOT_FROM_ANKLE.map((point) => rotateVector(turn, point)[1]))
  const ankle: Vec3 = [sign * ANKLE[0], lift - lowest, forward + pivot[2] - rotateVector(turn, pivot)[2]]
  pose.reach(`thigh${suffix}`, `shin${suffix}`, ankle)
  pose.hold(`foot${suffix}`, turn)
}
