import { poseAt } from '../../../shared/edit/moment.ts'
import { rotationOf } from '../../../shared/math/mat4.ts'
import { alignQuat, invertQuat, multiplyQuats, quatFromEuler, type Quat } from '../../../shared/math/quat.ts'
import { add, pointAt } from '../../../shared/math/vec3.ts'
import type { Timeline } from '../../../shared/rig/animation.ts'
import type { Bone } from '../../../shared/rig/bone.ts'
import { IdSource } from '../../../shared/rig/id.ts'
import { cubicKeys, type Keys } from '../../../shared/rig/keys.ts'
import { byName } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'

/**
 * By bone, the change from the setup pose. In 2D: degrees, then x and y. In 3D: degrees about the model's three axes,
 * then x, y and z. The shift is in the parent's space, and may be left out.
 */
export type Pose = Readonly<Record<string, readonly number[]>>
export type KeyPose = readonly [frame: number, pose: Pose]
export type Row = readonly [frame: number, ...values: number[]]

/** Béziers that never overshoot a key. A channel that ends as it began runs smoothly round the loop. */
export function smoothKeys(rig: Rig, rows: readonly Row[]): Keys {
  const times = rows.map(([frame]) => frame / rig.frameRate)
  const values = rows.map(([, ...own]) => own)
  const last = rows.length - 1
  const slopes = values.flatMap((own, key) =>
    own.map((_, channel) => {
      const span = (from: number): number =>
        (values[from + 1][channel] - values[from][channel]) / (times[from + 1] - times[from])
      const loops = last > 0 && values[0][channel] === values[last][channel]
      if (!loops && (key === 0 || key === last)) return 0
      const [before, after] = [span((key + last - 1) % last), span(key % last)]
      return before * after > 0 ? (2 * before * after) / (before + after) : 0
    }),
  )
  return cubicKeys(times, values.flat(), slopes, slopes)
}

function flatTimelines(rig: Rig, { id: bone }: Bone, rows: readonly Row[]): Timeline[] {
  const channels = {
    rotate: rows.map(([frame, angle]): Row => [frame, angle]),
    translate: rows.map(([frame, , x = 0, y = 0]): Row => [frame, x, y]),
  }
  return (['rotate', 'translate'] as const)
    .filter((property) => channels[property].some(([, ...values]) => values.some((value) => value !== 0)))
    .map((property) => ({ kind: 'bone2d', bone, property, keys: smoothKeys(rig, channels[property]) }))
}

function solidTimelines(rig: Rig, { id: bone, setup }: Bone, rows: readonly Row[]): Timeline[] {
  if (setup.space !== '3d') return []
  const rest = rotationOf(poseAt({ ...rig, constraints: [] }).boneMatrix(bone))
  let previous: Quat = setup.rotation
  const rotations = rows.map(([frame, ...values]): Row => {
    const turn = multiplyQuats(invertQuat(rest), multiplyQuats(quatFromEuler(pointAt(values, 0)), rest))
    previous = alignQuat(multiplyQuats(setup.rotation, turn), previous)
    return [frame, ...previous]
  })
  const rotation: Timeline = { kind: 'bone3d', bone, property: 'rotation', keys: smoothKeys(rig, rotations) }
  if (rows.every((row) => row.length <= 4)) return [rotation]
  const places = rows.map(([frame, , , , x = 0, y = 0, z = 0]): Row => [frame, ...add(setup.position, [x, y, z])])
  return [rotation, { kind: 'bone3d', bone, property: 'position', keys: smoothKeys(rig, places) }]
}

/** Keys each bone on the frames whose poses name it. The last frame ends the animation. */
export function animate(rig: Rig, name: string, poses: readonly KeyPose[]): Rig {
  const timelines = [...new Set(poses.flatMap(([, pose]) => Object.keys(pose)))].flatMap((bone) => {
    const byFrame = new Map(poses.filter(([, pose]) => bone in pose).map(([frame, pose]) => [frame, pose[bone]]))
    const rows = [...byFrame].map(([frame, values]): Row => [frame, ...values]).sort((a, b) => a[0] - b[0])
    return (rig.space === '2d' ? flatTimelines : solidTimelines)(rig, byName(rig.bones, bone, 'bone'), rows)
  })
  const ids = new IdSource(rig.nextId)
  const duration = Math.fround(Math.max(...poses.map(([frame]) => frame)) / rig.frameRate)
  const animation = { id: ids.take('animation'), name, duration, timelines, exported: true }
  return { ...rig, nextId: ids.next, animations: [...rig.animations, animation] }
}

export function addTimelines(rig: Rig, animation: string, timelines: readonly Timeline[]): Rig {
  const own = byName(rig.animations, animation, 'animation')
  const longer = { ...own, timelines: [...own.timelines, ...timelines] }
  return { ...rig, animations: rig.animations.map((other) => (other === own ? longer : other)) }
}
