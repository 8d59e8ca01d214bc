import * as v from 'valibot'
import {
  PHYSICS_SETTINGS,
  POSITION_MODES,
  ROTATE_MODES,
  SCALE_Y_MODES,
  SPACING_MODES,
  TRANSFORM_PROPERTIES,
} from './constraint.ts'
import { flag, id, ids, named, number, positive, size, vec3 } from './schema-values.ts'

const base = { ...named, needsSkin: flag }
const scaleY = v.picklist(SCALE_Y_MODES)
const property = v.picklist(TRANSFORM_PROPERTIES)
const numberPerProperty = v.object({
  ...v.entriesFromList(TRANSFORM_PROPERTIES, number),
  z: v.optional(number),
  scaleZ: v.optional(number),
})

export const constraintSchema = v.variant('kind', [
  v.object({
    kind: v.literal('ik'),
    ...base,
    bones: ids,
    target: id,
    mix: number,
    softness: number,
    bendPositive: flag,
    compress: flag,
    stretch: flag,
    scaleY,
    pole: v.optional(id),
    poleAngle: v.optional(number),
  }),
  v.object({
    kind: v.literal('transform'),
    ...base,
    bones: ids,
    source: id,
    localSource: flag,
    localTarget: flag,
    additive: flag,
    clamp: flag,
    offsets: numberPerProperty,
    rotationOffset: v.optional(vec3),
    mixes: numberPerProperty,
    maps: v.array(
      v.object({ from: property, fromOffset: number, to: property, toOffset: number, scale: number, max: number }),
    ),
  }),
  v.object({
    kind: v.literal('path'),
    ...base,
    bones: ids,
    slot: id,
    positionMode: v.picklist(POSITION_MODES),
    spacingMode: v.picklist(SPACING_MODES),
    rotateMode: v.picklist(ROTATE_MODES),
    rotation: number,
    position: number,
    spacing: number,
    mixRotate: number,
    mixX: number,
    mixY: number,
  }),
  v.object({
    kind: v.literal('physics'),
    ...base,
    bone: id,
    gains: v.object({ x: number, y: number, rotate: number, scaleX: number, shearX: number }),
    scaleY,
    limit: number,
    stepsPerSecond: positive,
    settings: v.object(v.entriesFromList(PHYSICS_SETTINGS, number)),
    global: v.array(v.picklist(PHYSICS_SETTINGS)),
    windDirection: v.optional(vec3),
    collide: v.optional(flag),
    colliders: v.optional(ids),
    radius: v.optional(size),
  }),
  v.object({
    kind: v.literal('slider'),
    ...base,
    animation: id,
    time: number,
    mix: number,
    additive: flag,
    loop: flag,
    driver: v.nullable(v.object({ bone: id, property, local: flag, from: number, to: number, scale: number })),
  }),
])
