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
  /** One bone, or a parent and its child. */
  readonly bones: readonly Id[]
  readonly target: Id
  readonly mix: number
  readonly softness: number
  readonly bendPositive: boolean
  readonly compress: boolean
  readonly stretch: boolean
  readonly scaleY: ScaleYMode
}

export const TRANSFORM_PROPERTIES = ['rotate', 'x', 'y', 'scaleX', 'scaleY', 'shearY'] as const
export type TransformProperty = (typeof TRANSFORM_PROPERTIES)[number]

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
  /** Added to what is read from the source. */
  readonly offsets: Readonly<Record<TransformProperty, number>>
  /** By driven property. */
  readonly mixes: Readonly<Record<TransformProperty, number>>
  /** Applied in order. */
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

export interface PhysicsConstraint extends ConstraintBase {
  readonly kind: 'physics'
  readonly bone: Id
  /** How much of each motion reaches the bone; 0 switches it off. */
  readonly gains: Readonly<Record<'x' | 'y' | 'rotate' | 'scaleX' | 'shearX', number>>
  readonly scaleY: ScaleYMode
  /** The fastest movement that counts, in rig units a second. */
  readonly limit: number
  readonly stepsPerSecond: number
  readonly settings: Readonly<Record<PhysicsSetting, number>>
  /** The settings that obey keys addressed to all physics constraints. */
  readonly global: readonly PhysicsSetting[]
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
