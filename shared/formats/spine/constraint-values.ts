import { TRANSFORM_PROPERTIES, type PropertyMap, type TransformProperty } from '../../rig/constraint.ts'

/** Before 4.3, a transform constraint copies each property to its like. */
export const IDENTITY_MAPS: readonly PropertyMap[] = TRANSFORM_PROPERTIES.map((property) => ({
  from: property,
  fromOffset: 0,
  to: property,
  toOffset: 0,
  scale: 1,
  max: 1,
}))

export const PHYSICS_GAINS = ['x', 'y', 'rotate', 'scaleX', 'shearX'] as const

/** Calls `valueOf` in the order of the keys. */
export function recordOf<Name extends string>(
  keys: readonly Name[],
  valueOf: (key: Name, index: number) => number,
): Record<Name, number> {
  return Object.fromEntries(keys.map((key, index) => [key, valueOf(key, index)])) as Record<Name, number>
}

export function perProperty(values: readonly number[]): Record<TransformProperty, number> {
  return recordOf(TRANSFORM_PROPERTIES, (_, index) => values[index])
}

/** 3.8 has one mix for both axes: rotate, translate, and for a transform constraint also scale and shear. */
export function splitMixes(mixes: readonly number[]): number[] {
  return mixes.flatMap((mix, index) => (index === 1 || index === 2 ? [mix, mix] : [mix]))
}
