import { range } from '../../base/arrays.ts'
import { alignQuat } from '../../math/quat.ts'
import { wrapDegrees } from '../../pose/flat/angles.ts'
import type { Poser } from '../../pose/poser.ts'
import type { Animation, Bone2DTimeline, Bone3DTimeline, Timeline } from '../../rig/animation.ts'
import type { Id } from '../../rig/id.ts'
import { STEPPED, type Keys } from '../../rig/keys.ts'
import { byId } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { localOf, PAIRS_2D, type Transform } from '../bone-locals.ts'
import { SETUP, type Moment } from '../moment.ts'
import { patched, withAnimation } from '../replace.ts'
import { withAncestors } from './family.ts'
import { bakeKeys, withOpeningKey, withValues, type Rows } from './fit-keys.ts'
import { poseAllBones } from './world-locals.ts'

type BoneTimeline = Bone2DTimeline | Bone3DTimeline
type Target = Omit<Bone2DTimeline, 'keys'> | Omit<Bone3DTimeline, 'keys'>

/** The local values that a bone should have, given the old rig posed at some time. */
export type WantedLocal = (old: Poser, bone: Id) => Transform

/** One timeline, and the values that it should give at each of the times. */
interface Track {
  readonly target: Target
  readonly times: readonly number[]
  readonly rows: Rows
  readonly tolerance: number
}

/** Seconds. A jump is sampled this long before it too. */
const BEFORE_JUMP = 1e-3
/** Times nearer than this are one. */
const SAME_TIME = 2e-4

/**
 * Changes the keys of `bones` in `rig` so that they take the wanted values. Keys keep their times and curves where
 * that gives the motion; otherwise the value is sampled on every frame and thinned out.
 */
export function rekey(
  old: Rig,
  rig: Rig,
  bones: readonly Id[],
  animations: readonly Animation[],
  wanted: WantedLocal,
  moment: Moment = SETUP,
): Rig {
  if (bones.length === 0 || animations.length === 0) return rig
  const setup = { ...SETUP, skins: moment.skins }
  const [oldPoser, poser] = [poseAllBones(old, setup), poseAllBones(rig, setup)]
  const line = new Set(bones.flatMap((id) => [...withAncestors(old, id), ...withAncestors(rig, id)].map((up) => up.id)))
  const plans = animations.map(({ id }) => {
    const animation = byId(rig.animations, id)
    const times = sampleTimes(animation, rig.frameRate, line, id === moment.animation ? [moment.time] : [])
    const poses = times.map((time) => {
      oldPoser.seek(byId(old.animations, id), time)
      return bones.map((bone) => wanted(oldPoser, bone))
    })
    const tracks = bones.flatMap((bone, at) =>
      tracksOf(rig, animation, bone, times, unwound(poses.map((pose) => pose[at]))),
    )
    return { id, tracks: missed(poser, animation, tracks) }
  })
  const refitted = plans.reduce((next, { id, tracks }) => withTracks(next, id, tracks, refit), rig)
  if (refitted === rig) return rig
  const check = poseAllBones(refitted, setup)
  return plans.reduce(
    (next, { id, tracks }) => withTracks(next, id, missed(check, byId(refitted.animations, id), tracks), bake),
    refitted,
  )
}

export function isBoneTimeline(timeline: Timeline): timeline is BoneTimeline {
  return timeline.kind === 'bone2d' || timeline.kind === 'bone3d'
}

/** Every frame, and the keys of these bones. */
function sampleTimes(animation: Animation, frameRate: number, bones: ReadonlySet<Id>, more: number[]): number[] {
  const { duration, timelines } = animation
  const keyed = timelines
    .filter(isBoneTimeline)
    .filter(({ bone }) => bones.has(bone))
    .flatMap(({ keys: { times, curves } }) =>
      [...times].flatMap((time, key) =>
        key === 0 || curves[key - 1] === STEPPED ? [time - BEFORE_JUMP, time] : [time],
      ),
    )
  const frames = range(Math.ceil(duration * frameRate)).map((frame) => frame / frameRate)
  const all = [...frames, ...keyed, ...more, duration]
    .filter((time) => time >= 0 && time <= duration)
    .sort((a, b) => a - b)
  // The later of two is kept, which lies past a jump.
  return all.filter((time, at) => at === all.length - 1 || all[at + 1] - time > SAME_TIME)
}

/** Takes the jumps of a whole turn, or of a quaternion's sign, out of a run of samples. */
function unwound(locals: Transform[]): Transform[] {
  for (let at = 1; at < locals.length; at++) {
    const [previous, local] = [locals[at - 1], locals[at]]
    if (local.space === '3d' && previous.space === '3d') {
      locals[at] = { ...local, rotation: alignQuat(local.rotation, previous.rotation) }
    } else if (local.space === '2d' && previous.space === '2d') {
      locals[at] = { ...local, rotation: previous.rotation + wrapDegrees(local.rotation - previous.rotation) }
    }
  }
  return locals
}

function tracksOf(rig: Rig, animation: Animation, bone: Id, times: number[], locals: Transform[]): Track[] {
  const flat = (property: Bone2DTimeline['property']): Target => ({ kind: 'bone2d', bone, property })
  const targets: Target[] =
    rig.space === '3d'
      ? (['position', 'rotation', 'scale'] as const).map((property) => ({ kind: 'bone3d', bone, property }))
      : (['translate', 'scale', 'shear'] as const)
          .flatMap((pair) => {
            const apart = PAIRS_2D[pair].map(flat)
            return apart.some((target) => timelineOf(animation, target)) ? apart : [flat(pair)]
          })
          .concat(flat('rotate'))
  const { setup, length } = byId(rig.bones, bone)
  return targets.map((target) => {
    const rows = locals.map((local) => rowOf(target, local, setup))
    const size = rows.reduce((most, row) => Math.max(most, ...row.map(Math.abs)), 0)
    const isLength = ['position', 'translate', 'x', 'y'].includes(target.property)
    const unit = isLength ? Math.max(size, length) : /^(rotate|shear)/.test(target.property) ? 100 : 1
    return { target, times, rows, tolerance: 1e-4 * unit + 1e-7 }
  })
}

/** What a key would hold to give these local values. */
function rowOf(target: Target, local: Transform, setup: Transform): readonly number[] {
  if (target.kind === 'bone3d') return local.space === '3d' ? local[target.property] : []
  const { property } = target
  if (local.space === '3d' || setup.space === '3d' || property === 'inherit') return []
  if (property === 'rotate') return [local.rotation - setup.rotation]
  const fields =
    property === 'translate' || property === 'scale' || property === 'shear' ? PAIRS_2D[property] : [property]
  return fields.map((field) =>
    !field.startsWith('scale') ? local[field] - setup[field] : setup[field] === 0 ? 1 : local[field] / setup[field],
  )
}

/** The tracks whose values the animation does not give. */
function missed(poser: Poser, animation: Animation, tracks: readonly Track[]): Track[] {
  const failed = new Set<Track>()
  tracks.at(0)?.times.forEach((time, at) => {
    poser.animate(animation, time)
    for (const track of tracks) {
      if (failed.has(track)) continue
      const { target, rows, tolerance } = track
      const row = rowOf(target, localOf(poser, target.bone), byId(poser.rig.bones, target.bone).setup)
      const matches = (sign: number): boolean =>
        row.every((value, channel) => {
          const miss = value * sign - rows[at][channel]
          return Math.abs(target.property === 'rotate' ? wrapDegrees(miss) : miss) <= tolerance
        })
      if (!matches(1) && !(target.property === 'rotation' && matches(-1))) failed.add(track)
    }
  })
  return [...failed]
}

function bake({ times, rows, tolerance }: Track): Keys {
  return bakeKeys(times, rows, tolerance)
}

function refit(track: Track, old: Keys | undefined): Keys {
  if (!old) return bake(track)
  const { target, times, rows } = track
  const rowAt = (time: number): readonly number[] => rows.at(times.findIndex((other) => other >= time)) ?? rows[0]
  const keys = withValues(old, Array.from(old.times, rowAt))
  // Before its first key a 2D timeline shows the setup pose, which may no longer be the value wanted there.
  const rest = target.property.startsWith('scale') ? 1 : 0
  const opensAtRest = rows[0].every((value) => Math.abs(value - rest) <= track.tolerance)
  return target.kind === 'bone2d' && old.times[0] > 0 && !opensAtRest ? withOpeningKey(keys, rows[0]) : keys
}

function timelineOf({ timelines }: Animation, { bone, property }: Target): BoneTimeline | undefined {
  return timelines.find(
    (timeline): timeline is BoneTimeline =>
      isBoneTimeline(timeline) && timeline.bone === bone && timeline.property === property,
  )
}

function withTracks(rig: Rig, id: Id, tracks: readonly Track[], keysFor: (track: Track, old?: Keys) => Keys): Rig {
  const animation = byId(rig.animations, id)
  const timelines = [...animation.timelines]
  for (const track of tracks) {
    const old = timelineOf(animation, track.target)
    timelines[old ? timelines.indexOf(old) : timelines.length] = { ...track.target, keys: keysFor(track, old?.keys) }
  }
  return withAnimation(rig, patched(animation, { timelines }))
}
