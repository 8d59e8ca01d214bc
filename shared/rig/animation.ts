import type { PhysicsSetting } from './constraint.ts'
import type { Id, Named } from './id.ts'
import type { Keys, KeyTimes } from './keys.ts'

/** Values replace the setup pose's. Before the first key, the first key holds, as in glTF. */
export interface Bone3DTimeline {
  readonly kind: 'bone3d'
  readonly bone: Id
  /** A rotation has four channels, a quaternion; linear spans turn the short way at an even speed. */
  readonly property: 'position' | 'rotation' | 'scale'
  readonly keys: Keys
}

export interface MorphTimeline {
  readonly kind: 'morph'
  readonly morph: Id
  readonly keys: Keys
}

export const BONE_2D_PROPERTIES = [
  'rotate',
  'translate',
  'x',
  'y',
  'scale',
  'scaleX',
  'scaleY',
  'shear',
  'shearX',
  'shearY',
  'inherit',
] as const

/**
 * Scales multiply the setup pose's, and the other values add to it. `inherit` steps through positions in
 * `INHERIT_MODES`. Before its first key, this and each timeline below leaves the setup value.
 */
export interface Bone2DTimeline {
  readonly kind: 'bone2d'
  readonly bone: Id
  readonly property: (typeof BONE_2D_PROPERTIES)[number]
  readonly keys: Keys
}

export interface AttachmentTimeline {
  readonly kind: 'attachment'
  readonly slot: Id
  readonly times: Float32Array
  readonly placeholders: readonly (Id | null)[]
}

export interface ColorTimeline {
  readonly kind: 'color'
  readonly slot: Id
  /** The channels; a final 2 adds the dark tint's three. */
  readonly property: 'rgba' | 'rgb' | 'alpha' | 'rgba2' | 'rgb2'
  readonly keys: Keys
}

export interface DeformTimeline {
  readonly kind: 'deform'
  readonly attachment: Id
  /** Each span has one channel, which runs from 0 to 1. */
  readonly keys: KeyTimes
  /** An xy offset for each vertex in the space of the positions, or for each influence in its bone's space. */
  readonly per: 'vertex' | 'influence'
  /** All the offsets, key by key. */
  readonly offsets: Float32Array
}

export const SEQUENCE_MODES = [
  'hold',
  'once',
  'loop',
  'pingpong',
  'onceReverse',
  'loopReverse',
  'pingpongReverse',
] as const

export interface SequenceTimeline {
  readonly kind: 'sequence'
  readonly attachment: Id
  /** Stepped channels: the position in `SEQUENCE_MODES`, the first frame, and seconds per frame. */
  readonly keys: Keys
}

export interface DrawOrderTimeline {
  readonly kind: 'drawOrder'
  /** The slots that it reorders among themselves, in setup order; null for all. */
  readonly folder: readonly Id[] | null
  readonly times: Float32Array
  /** Those slots from back to front; null for the setup order. */
  readonly orders: readonly (readonly Id[] | null)[]
}

export interface EventValues {
  readonly int: number
  readonly float: number
  readonly string: string
  readonly volume: number
  /** From −1, left, to 1. */
  readonly balance: number
}

export interface EventType extends Named, EventValues {
  readonly audio: string | null
}

export interface EventTimeline {
  readonly kind: 'event'
  readonly times: Float32Array
  readonly events: readonly ({ readonly event: Id } & EventValues)[]
}

/**
 * Channels. `ik`: mix, softness, then stepped bendPositive, compress and stretch as 0 or 1. `transform`: the mixes in
 * the order of `TRANSFORM_PROPERTIES`, or in 3D of `TRANSFORM_CHANNELS_3D`. `pathMix`: rotate, x, y. The others have
 * one; a `reset`'s value is unused.
 */
export type ConstraintProperty =
  'ik' | 'transform' | 'position' | 'spacing' | 'pathMix' | PhysicsSetting | 'reset' | 'time'

export interface ConstraintTimeline {
  readonly kind: 'constraint'
  /** Null addresses every physics constraint that has the setting marked as global. */
  readonly constraint: Id | null
  readonly property: ConstraintProperty
  readonly keys: Keys
}

export type Timeline =
  | Bone3DTimeline
  | MorphTimeline
  | Bone2DTimeline
  | AttachmentTimeline
  | ColorTimeline
  | DeformTimeline
  | SequenceTimeline
  | DrawOrderTimeline
  | EventTimeline
  | ConstraintTimeline

export interface Animation extends Named {
  /** Seconds. */
  readonly duration: number
  readonly timelines: readonly Timeline[]
  readonly exported: boolean
}

export function keyTimesOf(timeline: Timeline): Float32Array {
  return 'keys' in timeline ? timeline.keys.times : timeline.times
}
