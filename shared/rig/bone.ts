import type { Rgb } from '../math/color.ts'
import type { Quat } from '../math/quat.ts'
import type { Vec3 } from '../math/vec3.ts'
import type { Id, Named } from './id.ts'

export const INHERIT_MODES = [
  'normal',
  'onlyTranslation',
  'noRotationOrReflection',
  'noScale',
  'noScaleOrReflection',
] as const
export type InheritMode = (typeof INHERIT_MODES)[number]

/** Angles are degrees, counter-clockwise. */
export interface Transform2D {
  readonly space: '2d'
  readonly x: number
  readonly y: number
  readonly rotation: number
  readonly scaleX: number
  readonly scaleY: number
  readonly shearX: number
  readonly shearY: number
  readonly inherit: InheritMode
}

export interface Transform3D {
  readonly space: '3d'
  readonly position: Vec3
  readonly rotation: Quat
  readonly scale: Vec3
}

/** The zone round a bone, in the bone's own units. The radius changes evenly from head to tail. */
export interface Capsule {
  readonly headRadius: number
  readonly tailRadius: number
}

/** Lets a bone turn about one axis only, as an elbow does. Angles are degrees from the setup pose, within ±180. */
export interface HingeLimit {
  readonly kind: 'hinge'
  /** A direction in the bone's own space. Positive angles are counter-clockwise, seen from its tip. */
  readonly axis: Vec3
  readonly min: number
  readonly max: number
}

/** Lets a bone lean any way, as a shoulder does. Angles are degrees from the setup pose, within ±180. */
export interface ConeLimit {
  readonly kind: 'cone'
  /** The widest angle between the bone and its direction in the setup pose. */
  readonly swing: number
  /** About the bone's `axis`. */
  readonly twistMin: number
  readonly twistMax: number
}

export type JointLimit = HingeLimit | ConeLimit

export interface Bone extends Named {
  readonly parent: Id | null
  /** Relative to the parent. Its space is the rig's. */
  readonly setup: Transform2D | Transform3D
  readonly length: number
  /** The unit direction from head to tail, in the bone's own space: X in 2D, Z from Mikoto, mostly Y from glTF. */
  readonly axis: Vec3
  readonly color: Rgb
  /** Whether a new binding uses this bone unless told otherwise. */
  readonly deform: boolean
  readonly capsule: Capsule
  /** Active only while an active skin lists it or a descendant. */
  readonly needsSkin: boolean
  /** 3D only. False measures its rotation from the rig's axes instead of its parent's. True when absent. */
  readonly inheritRotation?: boolean
  /** 3D only. False keeps its parent's scale and shear from it, but not a reflection. True when absent. */
  readonly inheritScale?: boolean
  /** 3D only. How far IK and physics may turn it. Keys are not limited. */
  readonly limit?: JointLimit
}

/** Neighbouring numbers get hues far apart, at a brightness that reads on a dark ground. */
export function boneColor(index: number): Rgb {
  const hue = (0.58 + index * 0.381966) % 1
  const lightness = [0.62, 0.7, 0.55][index % 3]
  const reach = 0.78 * Math.min(lightness, 1 - lightness)
  const channel = (shift: number): number => {
    const sector = (shift + hue * 12) % 12
    return Math.round(255 * (lightness - reach * Math.max(-1, Math.min(sector - 3, 9 - sector, 1)))) / 255
  }
  return [channel(0), channel(8), channel(4)]
}
