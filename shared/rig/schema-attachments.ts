import * as v from 'valibot'
import { LOOSE_PARTS } from './binding.ts'
import {
  bytes,
  counting,
  flag,
  floats,
  id,
  mat4,
  named,
  number,
  optionalId,
  text,
  uint16s,
  uint32s,
  vec4,
  whole,
} from './schema-values.ts'

const weights = v.array(v.object({ starts: uint32s, bones: uint16s, values: floats }))

const anchor = v.object({
  ...named,
  bone: id,
  excludes: flag,
  enabled: flag,
  shape: v.variant('kind', [
    v.object({ kind: v.literal('shell'), points: floats, triangles: uint32s, drawnEdges: bytes }),
    v.object({ kind: v.literal('polygon'), points: floats }),
  ]),
})

const recipe = v.object({
  base: v.variant('kind', [
    v.object({ kind: v.literal('auto'), weights, looseParts: v.picklist(LOOSE_PARTS) }),
    v.object({ kind: v.literal('capsules') }),
    v.object({ kind: v.literal('rigid'), bone: id }),
    v.object({ kind: v.literal('imported'), weights }),
  ]),
  anchors: v.array(anchor),
  painted: v.nullable(weights),
  off: v.optional(v.array(v.picklist(['base', 'anchors', 'painted']))),
  maxInfluences: counting,
  blend: v.picklist(['nearer', 'depth']),
  uncovered: v.picklist(['nearest', 'still']),
})

const binding = v.nullable(
  v.object({
    bones: v.array(v.object({ bone: id, inverseBind: mat4, locked: v.optional(flag) })),
    recipe,
    weights,
    coverage: v.object({ anchoredCount: whole, uncovered: uint32s }),
    skinning: v.picklist(['linear', 'dualQuaternion']),
    corrections: v.nullable(floats),
  }),
)

const surface = v.object({
  positions: floats,
  wedgeVertices: uint32s,
  triangles: uint32s,
  drawnEdges: bytes,
  normals: v.nullable(floats),
  uvs: v.nullable(floats),
  colors: v.nullable(bytes),
})

const sprite = v.object({
  path: text,
  images: v.array(optionalId),
  sequence: v.nullable(v.object({ start: number, digits: whole, setupFrame: whole })),
  color: vec4,
  width: number,
  height: number,
})

const base = { ...named, exported: flag }
const points = { ...base, positions: floats, binding, color: vec4 }
const placed = { x: number, y: number, rotation: number }

export const attachmentSchema = v.variant('kind', [
  v.object({ kind: v.literal('region'), ...base, sprite, ...placed, scaleX: number, scaleY: number }),
  v.object({
    kind: v.literal('mesh'),
    ...base,
    surface,
    binding,
    morphs: v.array(v.object({ ...named, offsets: floats, normalOffsets: v.nullable(floats), weight: number })),
    parts: v.array(v.object({ material: optionalId, triangleCount: whole })),
    sprite: v.nullable(sprite),
    outlineCount: whole,
  }),
  v.object({ kind: v.literal('linkedMesh'), ...base, source: id, sprite, followsKeys: flag }),
  v.object({ kind: v.literal('path'), ...points, closed: flag, constantSpeed: flag, lengths: floats }),
  v.object({ kind: v.literal('clipping'), ...points, endSlot: optionalId, convex: flag, inverse: flag }),
  v.object({ kind: v.literal('box'), ...points }),
  v.object({ kind: v.literal('point'), ...base, ...placed, color: vec4 }),
])
