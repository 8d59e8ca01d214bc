// The order of the fields and of the choices here is the format. A change needs a new `VERSION`.

import type { Quat } from '../../math/quat.ts'
import { boneColor, INHERIT_MODES } from '../../rig/bone.ts'
import type { Bone, Capsule, JointLimit, Transform2D, Transform3D } from '../../rig/bone.ts'
import * as constraints from '../../rig/constraint.ts'
import type { Constraint, PhysicsConstraint, PropertyMap, SliderDriver, TransformValues } from '../../rig/constraint.ts'
import { always, choice, codec, each, few, list, mode, newId, nullable, number, off, on, one } from './codecs.ts'
import { optional, record, ref, text, tuple, usually, variant, vec3, within, zero, type Codec } from './codecs.ts'

const boneRef = ref('bone')
const bones = list(boneRef)
const size = within(0, Infinity)
const maybe = optional(choice([false, true]))

const SETUPS = {
  '2d': record<Transform2D>({
    space: always('2d'),
    ...each(['x', 'y', 'rotation'], zero),
    ...each(['scaleX', 'scaleY'], one),
    inherit: mode(INHERIT_MODES),
    ...each(['shearX', 'shearY'], zero),
  }) as Codec<Bone['setup']>,
  '3d': record<Transform3D>({
    space: always('3d'),
    position: usually([0, 0, 0], vec3),
    rotation: usually([0, 0, 0, 1], tuple<Quat>(4)),
    scale: usually([1, 1, 1], vec3),
  }) as Codec<Bone['setup']>,
}

export const NO_CAPSULE: Capsule = { headRadius: 0, tailRadius: 0 }

export const bone = record<Bone>({
  id: newId('bone'),
  name: text,
  color: codec(
    (input) => boneColor(input.last.bone ?? 0),
    () => undefined,
  ),
  parent: nullable(boneRef),
  setup: codec(
    (input) => SETUPS[input.space].read(input),
    (output, setup) => SETUPS[output.space].write(output, setup),
  ),
  length: zero,
  needsSkin: off,
  axis: usually([1, 0, 0], vec3),
  deform: on,
  capsule: usually(NO_CAPSULE, record<Capsule>({ headRadius: size, tailRadius: size })),
  inheritRotation: maybe,
  inheritScale: maybe,
  limit: optional(
    variant<JointLimit>({
      hinge: { axis: vec3, min: number, max: number },
      cone: { swing: size, twistMin: number, twistMax: number },
    }),
  ),
})

const base = { id: newId('constraint'), name: text, needsSkin: off }
const scaleY = mode(constraints.SCALE_Y_MODES)
const property = choice(constraints.TRANSFORM_PROPERTIES)
const transformValues = record<TransformValues>({
  ...each(constraints.TRANSFORM_PROPERTIES, zero),
  ...each(['z', 'scaleZ'], optional(number)),
})

export const constraint = variant<Constraint>({
  ik: {
    ...base,
    bones,
    target: boneRef,
    mix: one,
    softness: zero,
    bendPositive: on,
    compress: off,
    stretch: off,
    scaleY,
    pole: optional(boneRef),
    poleAngle: optional(number),
  },
  transform: {
    ...base,
    bones,
    source: boneRef,
    ...each(['localSource', 'localTarget', 'additive', 'clamp'], off),
    offsets: transformValues,
    rotationOffset: optional(vec3),
    mixes: transformValues,
    maps: list(
      record<PropertyMap>({ from: property, to: property, fromOffset: zero, toOffset: zero, scale: one, max: one }),
    ),
  },
  path: {
    ...base,
    bones,
    slot: ref('slot'),
    positionMode: mode(constraints.POSITION_MODES),
    spacingMode: mode(constraints.SPACING_MODES),
    rotateMode: mode(constraints.ROTATE_MODES),
    ...each(['rotation', 'position', 'spacing'], zero),
    ...each(['mixRotate', 'mixX', 'mixY'], one),
  },
  physics: {
    ...base,
    bone: boneRef,
    gains: record<PhysicsConstraint['gains']>(each(['x', 'y', 'rotate', 'scaleX', 'shearX'], zero)),
    scaleY,
    limit: number,
    stepsPerSecond: within(Number.MIN_VALUE, Infinity),
    settings: record<PhysicsConstraint['settings']>(each(constraints.PHYSICS_SETTINGS, number)),
    global: few(choice(constraints.PHYSICS_SETTINGS)),
    windDirection: optional(vec3),
    collide: maybe,
    colliders: optional(bones),
    radius: optional(size),
  },
  slider: {
    ...base,
    animation: ref('animation'),
    time: zero,
    mix: one,
    additive: off,
    loop: off,
    driver: nullable(record<SliderDriver>({ bone: boneRef, property, local: off, from: zero, to: zero, scale: one })),
  },
})
