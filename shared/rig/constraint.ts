import type { Vec3 } from '../math/vec3.ts'
import type { Id, Named } from './id.ts'

interface ConstraintBase extends Named {
  /** Active only while an active skin lists it. */
  readonly needsSkin: boolean
}

/** What happens to a bone's Y scale when a constraint stretches it along X. */
export const SCALE_Y_MODES = ['none', 'uniform', 'volume'] as const
export type ScaleYMode = (typeof SCALE_Y_MODES)[number]

export interface IkConstraint extends ConstraintBase {
  readonly kind: 'ik'
  /** One bone, or a parent and its child. In 3D any number, each below the one before. The last one's tail reaches. */
  readonly bones: readonly Id[]
  readonly target: Id
  readonly mix: number
  /** Rig units before full reach at which the chain starts to straighten more slowly. */
  readonly softness: number
  /** In 3D, true bends towards the pole, or without one the way that the pose is bent, and false the other way. */
  readonly bendPositive: boolean
  readonly compress: boolean
  readonly stretch: boolean
  /** In 3D it scales the two directions across the bone. */
  readonly scaleY: ScaleYMode
  /** 3D only. The bone that the chain's joints point at. A single bone rolls towards it. */
  readonly pole?: Id
  /** 3D only. Degrees that the bend is turned from the pole, about the line from the chain's head to the target. */
  readonly poleAngle?: number
}

export const TRANSFORM_PROPERTIES = ['rotate', 'x', 'y', 'scaleX', 'scaleY', 'shearY'] as const
export type TransformProperty = (typeof TRANSFORM_PROPERTIES)[number]

/** What a transform constraint drives in 3D, in the order in which to show it. */
export const TRANSFORM_PROPERTIES_3D = ['rotate', 'x', 'y', 'z', 'scaleX', 'scaleY', 'scaleZ'] as const

/** The channels of a transform constraint's keys in 3D: the six of 2D, of which `shearY` is unused, and two more. */
export const TRANSFORM_CHANNELS_3D = [...TRANSFORM_PROPERTIES, 'z', 'scaleZ'] as const

/** A number for each property. `z` and `scaleZ` are for 3D, and 0 when absent. */
export type TransformValues = Readonly<Record<TransformProperty, number> & { z?: number; scaleZ?: number }>

/** driven = toOffset + scale × (source − fromOffset); with clamping, between toOffset and max. */
export interface PropertyMap {
  readonly from: TransformProperty
  readonly fromOffset: number
  readonly to: TransformProperty
  readonly toOffset: number
  readonly scale: number
  readonly max: number
}

export interface TransformConstraint extends ConstraintBase {
  readonly kind: 'transform'
  readonly bones: readonly Id[]
  readonly source: Id
  readonly localSource: boolean
  readonly localTarget: boolean
  readonly additive: boolean
  readonly clamp: boolean
  /** Added to what is read from the source. A position is in the source's own space, unless `localSource` is set. */
  readonly offsets: TransformValues
  /** 3D only, in place of `offsets.rotate`: degrees about the source's own X, Y and Z, as for `quatFromEuler`. */
  readonly rotationOffset?: Vec3
  /** By driven property, from 0 to 1. */
  readonly mixes: TransformValues
  /** Applied in order. 2D only: in 3D each property drives its like. */
  readonly maps: readonly PropertyMap[]
}

export const POSITION_MODES = ['fixed', 'percent'] as const
export const SPACING_MODES = ['length', 'fixed', 'percent', 'proportional'] as const
export const ROTATE_MODES = ['tangent', 'chain', 'chainScale'] as const

export interface PathConstraint extends ConstraintBase {
  readonly kind: 'path'
  readonly bones: readonly Id[]
  /** The slot that shows the path. */
  readonly slot: Id
  readonly positionMode: (typeof POSITION_MODES)[number]
  readonly spacingMode: (typeof SPACING_MODES)[number]
  readonly rotateMode: (typeof ROTATE_MODES)[number]
  /** Degrees added to each bone's aim. */
  readonly rotation: number
  readonly position: number
  readonly spacing: number
  readonly mixRotate: number
  readonly mixX: number
  readonly mixY: number
}

export const PHYSICS_SETTINGS = ['inertia', 'strength', 'damping', 'mass', 'wind', 'gravity', 'mix'] as const
export type PhysicsSetting = (typeof PHYSICS_SETTINGS)[number]

/** Moves one bone. A chain has one for each of its bones, parents first. */
export interface PhysicsConstraint extends ConstraintBase {
  readonly kind: 'physics'
  readonly bone: Id
  /** How much of each motion reaches the bone; 0 switches it off. In 3D only `rotate` counts. */
  readonly gains: Readonly<Record<'x' | 'y' | 'rotate' | 'scaleX' | 'shearX', number>>
  readonly scaleY: ScaleYMode
  /** The fastest movement that counts, in rig units a second. */
  readonly limit: number
  readonly stepsPerSecond: number
  readonly settings: Readonly<Record<PhysicsSetting, number>>
  /** The settings that obey keys addressed to all physics constraints. */
  readonly global: readonly PhysicsSetting[]
  /** 3D only. Where a positive wind blows to, in the world. Along X when absent. Gravity pulls along −Y. */
  readonly windDirection?: Vec3
  /** 3D only. Whether the bone's tail stays out of other bones' capsules. */
  readonly collide?: boolean
  /** The bones that it collides with. When absent, all the deforming bones that physics does not move. */
  readonly colliders?: readonly Id[]
  /** How far the tail stays from those capsules, in the bone's own units. 0 when absent. */
  readonly radius?: number
}

/** time = to + scale × (the bone's property − from). */
export interface SliderDriver {
  readonly bone: Id
  readonly property: TransformProperty
  readonly local: boolean
  readonly from: number
  readonly to: number
  readonly scale: number
}

/** Applies an animation at a time that is keyed, or driven by a bone. */
export interface SliderConstraint extends ConstraintBase {
  readonly kind: 'slider'
  readonly animation: Id
  readonly time: number
  readonly mix: number
  readonly additive: boolean
  readonly loop: boolean
  readonly driver: SliderDriver | null
}

export type Constraint = IkConstraint | TransformConstraint | PathConstraint | PhysicsConstraint | SliderConstraint
