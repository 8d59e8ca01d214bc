import { range } from '../../../base/arrays.ts'
import { gather } from '../../../geometry/polygon-mesh.ts'
import type { Surface } from '../../../geometry/surface.ts'
import { clamp } from '../../../math/scalar.ts'
import type { Morph } from '../../../rig/attachment.ts'
import type { Weights } from '../../../rig/weights.ts'
import { linearToSrgb } from '../linear-color.ts'
import { pickWeights, readInfluences } from './influences.ts'
import { isFaultyNormal, repairNormals } from './normals.ts'
import type { Primitive } from './primitives.ts'
import type { Reading } from './reading.ts'
import { WedgeList } from './wedge-list.ts'
import { weld } from './weld.ts'

/** A glTF mesh's geometry, which every node that shows it starts from. */
export interface Shape {
  readonly surface: Surface
  readonly targets: readonly Pick<Morph, 'offsets' | 'normalOffsets'>[]
  readonly weights: Weights | null
}

/** Position, normal, UV and colour as floats. */
const BYTES_PER_WEDGE = 48
const ALL_SIDES = 0b111

/** Joins primitives into one surface. `boneOfJoint` is null for a mesh without a skin. */
export function buildShape(
  reading: Reading,
  primitives: readonly Primitive[],
  boneOfJoint: readonly number[] | null,
  { name, place }: { name: string; place: string },
): Shape {
  const warn = (sentence: string): void => reading.warn(sentence, name)
  const wedges = new WedgeList(primitives)
  const { triangles, runs } = wedges
  const morphCount = runs.reduce((most, { block }) => Math.max(most, block.targets.length), 0)
  const sets = runs.reduce((most, { block }) => Math.max(most, block.influences.length), 0)
  reading.spend(wedges.count * (BYTES_PER_WEDGE + 24 * (morphCount + sets)), place)

  function finite<Data extends Float32Array | null>(values: Data, what: string): Data {
    if (!values || values.every(Number.isFinite)) return values
    warn(`Some ${what} of % were not numbers, and were set to 0.`)
    return values.map((value) => (Number.isFinite(value) ? value : 0)) as Data
  }
  const orZeros = (values: Float32Array | null): Float32Array => values ?? new Float32Array(wedges.count * 3)

  const positions = orZeros(wedges.collect(3, (block) => block.positions))
  const normals = orZeros(wedges.collect(3, (block) => block.normals))
  if (
    runs.some(
      ({ block: { normals: given }, picks }) => given && picks.some((vertex) => isFaultyNormal(given.data, vertex * 3)),
    )
  ) {
    warn('Some normals of % were not of unit length, and were repaired.')
  }
  repairNormals(normals, positions, triangles)
  const targets = range(morphCount).map((morph) => ({
    offsets: finite(orZeros(wedges.collect(3, (block) => block.targets.at(morph)?.positions)), 'morph offsets'),
    normalOffsets: finite(
      wedges.collect(3, (block) => block.normals && block.targets.at(morph)?.normals),
      'morph offsets',
    ),
  }))
  const influences = boneOfJoint && readInfluences(wedges, boneOfJoint, warn)
  const { wedgeVertices, firstWedges } = weld([positions, ...targets.map(({ offsets }) => offsets)], influences)
  const colors = finite(
    wedges.collect(4, (block) => block.colors, 1),
    'vertex colours',
  )

  return {
    surface: {
      positions: gather(positions, 3, firstWedges),
      wedgeVertices,
      triangles,
      drawnEdges: new Uint8Array(triangles.length / 3).fill(ALL_SIDES),
      normals,
      uvs: finite(
        wedges.collect(2, (block) => block.uvs),
        'UVs',
      ),
      colors: colors && new Uint8Array(colors.length).map((_, at) => toByte(colors[at], at % 4 === 3)),
    },
    targets: targets.map((target) => ({ ...target, offsets: gather(target.offsets, 3, firstWedges) })),
    weights: influences && pickWeights(influences, firstWedges),
  }
}

function toByte(linear: number, isAlpha: boolean): number {
  const value = clamp(linear, 0, 1)
  return Math.round(255 * (isAlpha ? value : linearToSrgb(value)))
}
