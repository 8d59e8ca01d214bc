import * as v from 'valibot'

// The parts of glTF's JSON that Sinew reads. Structure must be right. Plain numbers stay unknown here, because a bad
// one can be repaired where it is used.

const whole = v.pipe(v.number(), v.safeInteger('should be a whole number'), v.minValue(0, 'should not be negative'))
const index = v.optional(whole)
const offset = v.optional(whole, 0)
const name = v.fallback(v.optional(v.string(), ''), '')
const loose = v.optional(v.unknown())
const bag = v.record(v.string(), v.unknown())
const attributes = v.record(v.string(), whole)

function list<Item extends v.GenericSchema>(item: Item): v.NullishSchema<v.ArraySchema<Item, undefined>, () => []> {
  return v.nullish(v.array(item), () => [])
}

/** Keeps the other extensions too, so that a warning can name them. */
function extensions<Known extends v.ObjectEntries>(
  known: Known,
): v.OptionalSchema<v.LooseObjectSchema<Known, undefined>, undefined> {
  return v.optional(v.looseObject(known))
}

const span = { buffer: whole, byteOffset: offset, byteLength: whole }
const meshopt = v.object({
  ...span,
  byteStride: whole,
  count: whole,
  mode: v.picklist(['ATTRIBUTES', 'TRIANGLES', 'INDICES']),
  filter: v.optional(v.picklist(['NONE', 'OCTAHEDRAL', 'QUATERNION', 'EXPONENTIAL', 'COLOR']), 'NONE'),
})
const bufferView = v.object({
  ...span,
  byteStride: index,
  extensions: extensions({
    EXT_meshopt_compression: v.optional(meshopt),
    KHR_meshopt_compression: v.optional(meshopt),
  }),
})

const stored = { bufferView: whole, byteOffset: offset }
const accessor = v.object({
  bufferView: index,
  byteOffset: offset,
  componentType: v.picklist([5120, 5121, 5122, 5123, 5125, 5126]),
  normalized: v.optional(v.boolean(), false),
  count: whole,
  type: v.picklist(['SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4']),
  sparse: v.optional(
    v.object({
      count: whole,
      indices: v.object({ ...stored, componentType: v.picklist([5121, 5123, 5125]) }),
      values: v.object(stored),
    }),
  ),
})

const targetNames = v.fallback(v.optional(v.object({ targetNames: list(name) })), undefined)
const primitive = v.object({
  attributes,
  indices: index,
  material: index,
  mode: v.optional(v.picklist([0, 1, 2, 3, 4, 5, 6]), 4),
  targets: list(attributes),
  extras: targetNames,
  extensions: extensions({ KHR_draco_mesh_compression: v.optional(v.object({ bufferView: whole, attributes })) }),
})
const mesh = v.object({ name, primitives: list(primitive), weights: loose, extras: targetNames })

const node = v.object({
  name,
  children: list(whole),
  mesh: index,
  skin: index,
  camera: loose,
  ...v.entriesFromList(['matrix', 'translation', 'rotation', 'scale', 'weights'], loose),
  extras: v.fallback(v.optional(v.object({ sinew: v.picklist(['container', 'control']) })), undefined),
  extensions: extensions({
    EXT_mesh_gpu_instancing: v.optional(v.object({ attributes })),
    KHR_node_visibility: v.optional(v.object({ visible: loose })),
  }),
})

const channel = v.object({
  sampler: whole,
  target: v.object({
    node: index,
    path: v.string(),
    extensions: extensions({ KHR_animation_pointer: v.optional(v.object({ pointer: v.string() })) }),
  }),
})
const interpolation = v.optional(v.picklist(['LINEAR', 'STEP', 'CUBICSPLINE']), 'LINEAR')
const sampler = v.object({ input: whole, output: whole, interpolation })

const material = v.looseObject({
  name,
  pbrMetallicRoughness: v.optional(bag, {}),
  extensions: v.optional(v.record(v.string(), v.fallback(bag, {})), {}),
})
const texture = v.object({
  name,
  sampler: index,
  source: index,
  extensions: v.optional(v.record(v.string(), v.fallback(v.object({ source: index }), {})), {}),
})

export const textureInfoSchema = v.object({
  index: whole,
  texCoord: offset,
  scale: loose,
  strength: loose,
  extensions: extensions({
    KHR_texture_transform: v.optional(v.object({ offset: loose, rotation: loose, scale: loose, texCoord: index })),
  }),
})

export const gltfSchema = v.object({
  extensionsUsed: list(v.string()),
  extensionsRequired: list(v.string()),
  buffers: list(v.object({ uri: v.optional(v.string()), byteLength: whole })),
  bufferViews: list(bufferView),
  accessors: list(accessor),
  meshes: list(mesh),
  nodes: list(node),
  skins: list(v.object({ joints: list(whole), inverseBindMatrices: index })),
  scene: index,
  scenes: list(v.object({ nodes: list(whole) })),
  animations: list(v.object({ name, channels: list(channel), samplers: list(sampler) })),
  materials: list(material),
  textures: list(texture),
  samplers: list(v.object(v.entriesFromList(['magFilter', 'minFilter', 'wrapS', 'wrapT'], loose))),
  images: list(v.object({ name, uri: v.optional(v.string()), bufferView: index })),
})

export type GltfJson = v.InferOutput<typeof gltfSchema>
export type AccessorJson = v.InferOutput<typeof accessor>
export type MeshoptJson = v.InferOutput<typeof meshopt>
export type PrimitiveJson = v.InferOutput<typeof primitive>
export type NodeJson = v.InferOutput<typeof node>
export type ChannelJson = v.InferOutput<typeof channel>
export type SamplerJson = v.InferOutput<typeof sampler>
export type Bag = Readonly<Record<string, unknown>>
