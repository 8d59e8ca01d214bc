import { trimmed } from '../../../base/arrays.ts'
import type { Accessors, Values } from './accessors.ts'
import type { DracoDecoder } from './draco.ts'
import type { AccessorJson, PrimitiveJson } from './json.ts'
import type { Reading } from './reading.ts'

/** The vertices that one primitive uses, or several share. The arrays may belong to other meshes too. */
export interface VertexBlock {
  readonly count: number
  readonly positions: Values
  readonly normals: Values | undefined
  readonly uvs: Values | undefined
  readonly colors: Values | undefined
  readonly influences: readonly { readonly joints: Values; readonly weights: Values }[]
  readonly targets: readonly { readonly positions: Values | undefined; readonly normals: Values | undefined }[]
}

export interface Primitive {
  readonly block: VertexBlock
  /** Three vertices of the block for each. */
  readonly triangles: Uint32Array
  readonly material: number | undefined
}

export interface PrimitiveSources {
  readonly reading: Reading
  readonly accessors: Accessors
  readonly draco: DracoDecoder
  /** The set of UVs that a material's images lie on. */
  readonly uvSetOf: (material: number | undefined, from: string) => number
}

const [TRIANGLES, STRIP] = [4, 5]

export function isSurface({ mode, attributes }: PrimitiveJson): boolean {
  return mode >= TRIANGLES && 'POSITION' in attributes
}

/** The primitives of a mesh that have triangles. `name` is for warnings. */
export async function readPrimitives(
  sources: PrimitiveSources,
  mesh: number,
  name: string,
  isSkinned: boolean,
): Promise<Primitive[]> {
  const { reading, accessors, draco } = sources
  const blocks = new Map<string, VertexBlock>()
  const primitives: Primitive[] = []
  for (const [index, json] of reading.json.meshes[mesh].primitives.entries()) {
    const place = `meshes[${mesh}].primitives[${index}]`
    if (!isSurface(json)) {
      const kind = json.mode >= TRIANGLES ? 'primitives without positions' : json.mode === 0 ? 'points' : 'lines'
      reading.warn(`Sinew reads only surfaces, so the ${kind} of % were left out.`, name)
      continue
    }
    const unpacked = await draco.decode(json, place)
    const uvSet = sources.uvSetOf(json.material, place)
    const key = unpacked ? place : JSON.stringify([json.attributes, json.targets, uvSet])
    const block = blocks.get(key) ?? readBlock(sources, json, unpacked?.attributes, { uvSet, isSkinned, name, place })
    blocks.set(key, block)

    const listed =
      unpacked?.indices ?? (json.indices === undefined ? undefined : accessors.indices(json.indices, place))
    if (!listed) reading.spend(block.count * 4, place)
    const indices = listed ?? new Uint32Array(block.count).map((_, vertex) => vertex)
    const beyond = indices.find((vertex) => vertex >= block.count)
    if (beyond !== undefined) reading.fail(place, `It uses vertex ${beyond}, but has only ${block.count}.`)
    const isList = unpacked !== undefined || json.mode === TRIANGLES
    if (isList && indices.length % 3 !== 0) reading.warn('An unfinished triangle of % was left out.', name)
    if (!isList) reading.spend(indices.length * 12, place)
    const corners = isList
      ? trimmed(indices, indices.length - (indices.length % 3))
      : unroll(indices, json.mode === STRIP)
    const triangles = withFinitePositions(corners, block.positions.data)
    if (triangles !== corners) reading.warn('Triangles of % whose positions were not numbers were left out.', name)
    if (triangles.length > 0) primitives.push({ block, triangles, material: json.material })
  }
  return primitives
}

function readBlock(
  { reading, accessors }: PrimitiveSources,
  json: PrimitiveJson,
  unpacked: ReadonlyMap<string, Values> | undefined,
  { uvSet, isSkinned, name, place }: { uvSet: number; isSkinned: boolean; name: string; place: string },
): VertexBlock {
  const { POSITION } = json.attributes
  const count = unpacked?.get('POSITION')?.count ?? accessors.describe(POSITION, ['VEC3'], place).count
  const unread = new Set([
    ...Object.keys(json.attributes),
    ...json.targets.flatMap((target) => Object.keys(target).map((key) => `morph ${key}`)),
  ])

  function read(
    from: Readonly<Record<string, number>>,
    key: string,
    ...types: AccessorJson['type'][]
  ): Values | undefined {
    if (!(key in from)) return undefined
    const isOwn = from === json.attributes
    unread.delete(isOwn ? key : `morph ${key}`)
    const described = accessors.describe(from[key], types, place)
    const packed = isOwn ? unpacked?.get(key) : undefined
    const found = (packed ?? described).count
    if (found !== count)
      reading.fail(place, `It has ${count} positions, but ${found} values of ${isOwn ? '' : "a morph's "}${key}.`)
    return packed ?? accessors.floats(from[key], types, place)
  }

  const influences: { joints: Values; weights: Values }[] = []
  for (let set = 0; isSkinned && `WEIGHTS_${set}` in json.attributes; set++) {
    const [joints, weights] = ['JOINTS', 'WEIGHTS'].map((kind) => read(json.attributes, `${kind}_${set}`, 'VEC4'))
    if (joints && weights) influences.push({ joints, weights })
  }
  const block = {
    count,
    positions: read(json.attributes, 'POSITION', 'VEC3') ?? reading.fail(place, 'It has no positions.'),
    normals: read(json.attributes, 'NORMAL', 'VEC3'),
    uvs: read(json.attributes, `TEXCOORD_${uvSet}`, 'VEC2'),
    colors: read(json.attributes, 'COLOR_0', 'VEC3', 'VEC4'),
    influences,
    targets: json.targets.map((target) => ({
      positions: read(target, 'POSITION', 'VEC3'),
      normals: read(target, 'NORMAL', 'VEC3'),
    })),
  }
  for (const key of unread) reading.warn('Sinew has no use for the vertex data %, which was left out.', key)
  if (!block.normals) reading.warn('The file has no normals for %, so flat ones were made.', name)
  return block
}

/** Triangles from a strip or a fan, without those that merely join two strips. */
function unroll(indices: Uint32Array, isStrip: boolean): Uint32Array {
  const corners = new Uint32Array(Math.max(0, indices.length - 2) * 3)
  let length = 0
  for (let at = 0; at + 2 < indices.length; at++) {
    const flip = isStrip ? at % 2 : 0
    const [a, b, c] = [indices[isStrip ? at : 0], indices[at + 1 + flip], indices[at + 2 - flip]]
    if (a === b || b === c || a === c) continue
    corners.set([a, b, c], length)
    length += 3
  }
  return trimmed(corners, length)
}

/** `corners` itself when all is well. */
function withFinitePositions(corners: Uint32Array, positions: Float32Array): Uint32Array {
  const isFinite = (vertex: number): boolean =>
    Number.isFinite(positions[vertex * 3] + positions[vertex * 3 + 1] + positions[vertex * 3 + 2])
  if (corners.every(isFinite)) return corners
  return corners.filter((_, at) => corners.subarray(at - (at % 3), at - (at % 3) + 3).every(isFinite))
}
