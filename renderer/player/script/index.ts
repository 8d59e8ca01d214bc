export type {
  FiredEvent,
  MixerListener as AnimationStateListener,
  TrackEntry,
} from '../../../shared/pose/mixer/mixer.ts'
export type { AnimationState } from './animation-state.ts'
export type { Bone, BoneData } from './bone.ts'
export type { Constraint } from './constraint.ts'
export type { Skeleton } from './skeleton.ts'
export { Skin, type SkeletonData } from './skeleton-data.ts'
export type { Slot, SlotData } from './slot.ts'
export { Color, Physics, Vector2, type Point } from './values.ts'
