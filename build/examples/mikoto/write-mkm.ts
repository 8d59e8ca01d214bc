import { alignQuat, NO_ROTATION, type Quat } from '../../../shared/math/quat.ts'
import { steps } from '../modelling/tube.ts'
import type { Pose } from './pose.ts'
import type { Bone } from './skeleton.ts'
import { block, fileText, numbers } from './text.ts'

/** A looping motion, at 60 frames a second. */
export interface Motion {
  readonly name: string
  /** A multiple of `framesPerKey`. */
  readonly frames: number
  readonly framesPerKey: number
  /** `phase` runs from 0 up to 1 over the loop. */
  readonly poseAt: (phase: number) => Pose
}

/** The first bone is the root. */
export function writeMkm(bones: readonly Bone[], { name, frames, framesPerKey, poseAt }: Motion): string {
  const keyCount = frames / framesPerKey
  const poses = steps(keyCount + 1, (key) => poseAt((key % keyCount) / keyCount))
  const track = (target: string, kind: string, member: string, keys: readonly (readonly number[])[]): string[] => [
    `name = "${target}"`,
    `class = "${kind}"`,
    `member = "${member}"`,
    'curve = "spline"',
    ...keys.map((values, key) => `${key * framesPerKey} (${numbers(values, 5)})`),
  ]
  const root = bones[0].name
  const rootPath = poses.map((pose) => pose.headOf(root))
  return fileText([
    'Mikoto Motion Ver 2',
    ...block('Motion', [
      `name = "${name}"`,
      `endframe = ${frames}`,
      'loop = 1',
      ...block('Vector', track(`j_${root}`, 'Locate', 'pos', rootPath)),
      ...bones.flatMap((bone) => block('Quaternion', track(bone.name, 'Bone', 'rot', orientations(bone, poses)))),
    ]),
  ])
}

/** Neighbouring keys agree in sign, so that no player takes the long way round. */
function orientations(bone: Bone, poses: readonly Pose[]): Quat[] {
  const keys: Quat[] = []
  for (const pose of poses)
    keys.push(alignQuat(pose.localOrientation(bone), keys.length > 0 ? keys[keys.length - 1] : NO_ROTATION))
  return keys
}
