import * as v from 'valibot'
import type { NumberArray } from '../base/arrays.ts'
import { INHERIT_MODES } from './bone.ts'
import { FACTORS, MAP_ROLES, MIN_FILTERS, TINTS } from './material.ts'
import type { Rig } from './rig.ts'
import { animationSchema, eventTypeSchema } from './schema-animations.ts'
import { attachmentSchema } from './schema-attachments.ts'
import { constraintSchema } from './schema-constraints.ts'
import { exportPresetSchema } from './schema-exports.ts'
import {
  bytes,
  counting,
  flag,
  id,
  ids,
  named,
  number,
  optionalId,
  positive,
  size,
  text,
  vec3,
  vec4,
  whole,
} from './schema-values.ts'
import { BLEND_MODES } from './slot.ts'

const jointLimit = v.variant('kind', [
  v.object({ kind: v.literal('hinge'), axis: vec3, min: number, max: number }),
  v.object({ kind: v.literal('cone'), swing: size, twistMin: number, twistMax: number }),
])

const bone = v.object({
  ...named,
  parent: optionalId,
  setup: v.variant('space', [
    v.object({
      space: v.literal('2d'),
      ...v.entriesFromList(['x', 'y', 'rotation', 'scaleX', 'scaleY', 'shearX', 'shearY'], number),
      inherit: v.picklist(INHERIT_MODES),
    }),
    v.object({ space: v.literal('3d'), position: vec3, rotation: vec4, scale: vec3 }),
  ]),
  length: number,
  axis: vec3,
  color: vec3,
  deform: flag,
  capsule: v.object({ headRadius: size, tailRadius: size }),
  needsSkin: flag,
  inheritRotation: v.optional(flag),
  inheritScale: v.optional(flag),
  limit: v.optional(jointLimit),
})

const slot = v.object({
  ...named,
  bone: optionalId,
  placeholders: v.array(v.object(named)),
  shown: optionalId,
  color: vec4,
  dark: v.nullable(vec3),
  blend: v.picklist(BLEND_MODES),
  exported: flag,
})

const skin = v.object({
  ...named,
  entries: v.array(v.object({ placeholder: id, attachment: id })),
  bones: ids,
  constraints: ids,
  exported: flag,
})

const wrap = v.picklist(['repeat', 'clamp', 'mirror'])
const pair = v.strictTuple([number, number])
const texture = v.object({
  image: id,
  wrapU: wrap,
  wrapV: wrap,
  pixelated: flag,
  minFilter: v.optional(v.picklist(MIN_FILTERS)),
  transform: v.optional(v.object({ offset: pair, rotation: number, scale: pair })),
  strength: v.optional(number),
})

const material = v.object({
  ...named,
  color: vec4,
  emissive: vec3,
  metallic: number,
  roughness: number,
  unlit: flag,
  doubleSided: flag,
  vertexColors: flag,
  alphaMode: v.picklist(['opaque', 'mask', 'blend']),
  alphaCutoff: number,
  maps: v.object(v.entriesFromList(MAP_ROLES, v.optional(texture))),
  factors: v.optional(v.object(v.entriesFromList(FACTORS, v.optional(number)))),
  tints: v.optional(v.object(v.entriesFromList(TINTS, v.optional(vec3)))),
  missing: v.object({ color: v.optional(text), opacity: v.optional(text) }),
})

const imageSource = v.object({
  file: text,
  checksum: whole,
  canvasWidth: counting,
  canvasHeight: counting,
  left: number,
  top: number,
  layer: v.optional(v.object({ path: text, id: v.optional(number), neighbours: text })),
})

const image = v.object({
  ...named,
  format: v.picklist(['png', 'jpeg']),
  width: counting,
  height: counting,
  bytes,
  source: v.optional(imageSource),
})

const rig = v.object({
  name: text,
  space: v.picklist(['2d', '3d']),
  frameRate: positive,
  nextId: whole,
  bones: v.array(bone),
  slots: v.array(slot),
  attachments: v.array(attachmentSchema),
  skins: v.pipe(v.array(skin), v.nonEmpty('should hold the default skin')),
  constraints: v.array(constraintSchema),
  wornSkins: v.optional(v.array(id)),
  physics: v.object({ referenceScale: number, interpolate: flag }),
  materials: v.array(material),
  images: v.array(image),
  events: v.array(eventTypeSchema),
  animations: v.array(animationSchema),
  exportPresets: v.optional(v.array(exportPresetSchema)),
})

/** Without `readonly` and `?`, so that two types are assignable both ways only when they have the same fields. */
type Plain<T> = T extends NumberArray ? T : { -readonly [Key in keyof T]-?: Plain<T[Key]> }
type SchemaOf<Wanted, Found> = [Plain<Wanted>, Plain<Found>] extends [Plain<Found>, Plain<Wanted>]
  ? v.GenericSchema<unknown, Wanted>
  : 'A type of the document and its schema differ.'

/**
 * The shape of the document. Parsing puts keys in the order given here, which is the order of a saved project.
 * This line stops compiling when a type of the document changes and its schema does not.
 */
export const rigSchema: SchemaOf<Rig, v.InferOutput<typeof rig>> = rig
