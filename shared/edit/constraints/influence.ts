import { memoize } from '../../base/memo.ts'
import type { ConstraintValue } from '../../pose/constraint-values.ts'
import type { Animation, Timeline } from '../../rig/animation.ts'
import { TRANSFORM_CHANNELS_3D, TRANSFORM_PROPERTIES_3D, type Constraint } from '../../rig/constraint.ts'
import type { PathConstraint, TransformConstraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import { byId, placementsOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { setupValueOf } from '../animation/constraint-values.ts'

// What a constraint reads and what it changes, bone by bone. Channels are bits.

export const POSITION = 1
export const ROTATION = 2
export const SCALE = 4
const EVERY = POSITION | ROTATION | SCALE

export interface Touch {
  readonly bone: Id
  readonly channels: number
}

export interface Reading extends Touch {
  /** A local value does not change with the bone's ancestors. */
  readonly isLocal: boolean
}

export interface Influence {
  /** Its target, pole, driver or path. */
  readonly follows: readonly Reading[]
  readonly moves: readonly Touch[]
  /** What its result is worked out from, besides: its own bones, as they stand when it runs. */
  readonly standsOn: readonly Reading[]
}

/** With `asUsed`, a mix that is 0 in the setup pose and in every key counts as absent. */
export function influenceOf(rig: Rig, constraint: Constraint, asUsed: boolean): Influence {
  switch (constraint.kind) {
    case 'ik': {
      const { bones, target, pole } = constraint
      const resizes = constraint.stretch || constraint.compress
      return {
        follows: inWorld(pole ? [target, pole] : [target], POSITION),
        moves: inWorld(bones, ROTATION | (resizes ? SCALE : 0)),
        standsOn: inWorld(bones, POSITION | (bones.length > 1 ? SCALE : 0)),
      }
    }
    case 'transform':
      return transformInfluence(rig, constraint, asUsed)
    case 'path':
      return {
        follows: inWorld(bonesOfPath(rig, constraint), EVERY),
        moves: inWorld(constraint.bones, POSITION | ROTATION),
        standsOn: inWorld(constraint.bones, POSITION),
      }
    case 'physics': {
      const { x, y, rotate, scaleX, shearX } = constraint.gains
      const channels = (x || y ? POSITION : 0) | (rotate || shearX ? ROTATION : 0) | (scaleX ? SCALE : 0)
      const own = [constraint.bone]
      return { follows: [], moves: inWorld(own, channels), standsOn: inWorld(own, POSITION | ROTATION) }
    }
    case 'slider': {
      const { driver } = constraint
      return {
        follows: driver ? [{ bone: driver.bone, channels: channelOf(driver.property), isLocal: driver.local }] : [],
        moves: byId(rig.animations, constraint.animation).timelines.flatMap(touchOf),
        standsOn: [],
      }
    }
  }
}

function inWorld(bones: readonly Id[], channels: number): Reading[] {
  return bones.map((bone) => ({ bone, channels, isLocal: false }))
}

function channelOf(property: string): number {
  if (/^(x|y|z|translate|position)$/.test(property)) return POSITION
  return property.startsWith('scale') ? SCALE : ROTATION
}

function touchOf(timeline: Timeline): Touch[] {
  return 'bone' in timeline ? [{ bone: timeline.bone, channels: channelOf(timeline.property) }] : []
}

function transformInfluence(rig: Rig, constraint: TransformConstraint, asUsed: boolean): Influence {
  const { bones, source, offsets, localSource } = constraint
  let [read, driven] = [0, 0]
  const maps = rig.space === '2d' ? constraint.maps : TRANSFORM_PROPERTIES_3D.map((to) => ({ from: to, to }))
  for (const { from, to } of maps) {
    if (asUsed && !isMixUsed(rig, constraint, to)) continue
    read |= channelOf(from)
    driven |= channelOf(to)
  }
  // An offset of position lies along the source's own axes.
  if (read & POSITION && !localSource && (offsets.x || offsets.y || offsets.z)) read = EVERY
  return {
    follows: [{ bone: source, channels: read, isLocal: localSource }],
    moves: inWorld(bones, driven),
    standsOn: constraint.localTarget || constraint.additive ? [] : inWorld(bones, driven),
  }
}

/** Whether it is other than 0 in the setup pose or in any key. */
export function isMixUsed(rig: Rig, constraint: TransformConstraint, name: ConstraintValue): boolean {
  if (setupValueOf(constraint, name) !== 0) return true
  return rig.animations.some((animation) => keyedMixesOf(animation).has(`${constraint.id}/${name}`))
}

const keyedMixesOf = memoize(({ timelines }: Animation): ReadonlySet<string> => {
  const used = new Set<string>()
  for (const timeline of timelines) {
    if (timeline.kind !== 'constraint' || timeline.property !== 'transform') continue
    const { values, times } = timeline.keys
    const size = values.length / times.length
    values.forEach((mix, at) => mix !== 0 && used.add(`${timeline.constraint}/${TRANSFORM_CHANNELS_3D[at % size]}`))
  }
  return used
})

/** The bones that shape the paths which the constraint's slot can show. */
function bonesOfPath(rig: Rig, { slot }: PathConstraint): Id[] {
  const placements = placementsOf(rig)
  const { bone: slotBone } = byId(rig.slots, slot)
  const bones = rig.attachments.flatMap((path) => {
    if (path.kind !== 'path' || placements.get(path.id)?.slot.id !== slot) return []
    return path.binding?.bones.map(({ bone }) => bone) ?? slotBone ?? []
  })
  return [...new Set(bones)]
}
