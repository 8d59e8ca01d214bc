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
