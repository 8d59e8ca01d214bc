import type { Bone2DTimeline, ColorTimeline, ConstraintTimeline } from '../../rig/animation.ts'
import type { Constraint } from '../../rig/constraint.ts'
import { indexOfId } from '../../rig/queries.ts'
import { constraintValueOffset } from '../constraint-values.ts'
import type { Layout } from '../layout.ts'
import { INHERIT, LOCAL_SIZE, ROTATION, SCALE_X, SCALE_Y, SHEAR_X, SHEAR_Y, X, Y } from '../locals.ts'
import { segmentsOf, steppedSegmentsOf, type Segments } from './segments.ts'

// How a channel's keys relate to the setup value, and how they blend.

/** Added to the setup value. */
export const OFFSET = 0
/** As `OFFSET`, in degrees that may blend the short way round. */
export const ANGLE = 1
/** Multiplies the setup value. */
export const FACTOR = 2
/** Replaces it, or is added to it on an additive track. */
export const AMOUNT = 3
/** Replaces it, even on an additive track. */
export const SETTING = 4
/** As `SETTING`, held between 0 and 1. */
export const COLOR = 5
/** Set outright, whatever the weight. */
export const SWITCH = 6

/** Keys for one number of a pose. */
export interface Channel {
  /** A position in `Pose.values`. */
  readonly target: number
  readonly kind: number
  readonly segments: Segments
}

const BONE_CHANNELS: Readonly<Record<Bone2DTimeline['property'], readonly [kind: number, ...offsets: number[]]>> = {
  rotate: [ANGLE, ROTATION],
  translate: [OFFSET, X, Y],
  x: [OFFSET, X],
  y: [OFFSET, Y],
  scale: [FACTOR, SCALE_X, SCALE_Y],
  scaleX: [FACTOR, SCALE_X],
  scaleY: [FACTOR, SCALE_Y],
  shear: [OFFSET, SHEAR_X, SHEAR_Y],
  shearX: [OFFSET, SHEAR_X],
  shearY: [OFFSET, SHEAR_Y],
  inherit: [SWITCH, INHERIT],
}

const COLOR_OFFSETS: Readonly<Record<ColorTimeline['property'], readonly number[]>> = {
  rgba: [0, 1, 2, 3],
  rgb: [0, 1, 2],
  alpha: [3],
  rgba2: [0, 1, 2, 3, 4, 5, 6],
  rgb2: [0, 1, 2, 4, 5, 6],
}

const AMOUNTS: readonly string[] = ['transform', 'pathMix', 'position', 'wind', 'gravity']
/** An IK's mix and softness blend; its later channels are switches. */
const IK_BLENDED = 2

/** None for what is inactive. */
export function channelsOf(layout: Layout, timeline: Bone2DTimeline | ColorTimeline | ConstraintTimeline): Channel[] {
  const { rig } = layout
  if (timeline.kind === 'bone2d') {
    const bone = layout.boneIndex(timeline.bone)
    if (layout.activeBones[bone] !== 1) return []
    const [kind, ...offsets] = BONE_CHANNELS[timeline.property]
    const segments = (kind === SWITCH ? steppedSegmentsOf : segmentsOf)(timeline.keys)
    return offsets.map((offset, at) => ({ target: bone * LOCAL_SIZE + offset, kind, segments: segments[at] }))
  }
  if (timeline.kind === 'color') {
    const slot = indexOfId(rig.slots, timeline.slot)
    if (layout.activeSlots[slot] !== 1) return []
    const offsets = COLOR_OFFSETS[timeline.property]
    const start = layout.colorAt(slot)
    return segmentsOf(timeline.keys).map((segments, at) => ({ target: start + offsets[at], kind: COLOR, segments }))
  }
  const { property, keys } = timeline
  return constraintsKeyedBy(layout, timeline).flatMap((index) => {
    const { kind } = rig.constraints[index]
    const start = layout.constraintAt(index) + Math.max(0, constraintValueOffset(kind, property))
    const blending = kind === 'slider' || AMOUNTS.includes(property) ? AMOUNT : SETTING
    return segmentsOf(keys).map((segments, at) =>
      kind === 'ik' && at >= IK_BLENDED
        ? { target: start + at, kind: SWITCH, segments: steppedSegmentsOf(keys)[at] }
        : { target: start + at, kind: blending, segments },
    )
  })
}

/** The positions in `rig.constraints` of the active constraints that obey a timeline. */
export function constraintsKeyedBy(layout: Layout, { constraint: id, property }: ConstraintTimeline): number[] {
  const obeys = (constraint: Constraint): boolean =>
    id === null
      ? constraint.kind === 'physics' && (property === 'reset' || constraint.global.some((name) => name === property))
      : constraint.id === id
  return layout.rig.constraints.flatMap((constraint, index) =>
    layout.activeConstraints[index] === 1 && obeys(constraint) ? [index] : [],
  )
}
