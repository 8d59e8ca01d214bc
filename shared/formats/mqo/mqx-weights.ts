import { bucketByKey, groupBy, minBy, range } from '../../base/arrays.ts'
import { count } from '../../base/words.ts'
import { boxDiagonal, boxOf } from '../../math/box.ts'
import { addScaled, AXES, distance, type Vec3 } from '../../math/vec3.ts'
import { WeightsBuilder, type Weights } from '../../rig/weights.ts'
import type { MqoObject } from './document.ts'
import type { Expanded } from './expand.ts'
import type { MqxBone, MqxWeight } from './parse-mqx.ts'
import type { PlacedBone } from './skeleton.ts'

interface Entry {
  readonly bone: PlacedBone
  readonly vertex: number
  readonly value: number
}

/** Subdividing spreads a bone thinly over its neighbours' vertices. Shares below this are dropped. */
const LEAST_WEIGHT = 1e-3
/** As a share of the skeleton's size: how far a bone may lie from the mirror image of its twin. */
const TWIN_TOLERANCE = 1e-3

/** The weights of a side file, carried to the mirrored and subdivided meshes. */
export class MqxWeights {
  private readonly byObject: Map<number, (MqxWeight & { bone: PlacedBone })[]>
  private readonly objectIds: Map<MqoObject, number>
  private readonly tolerance: number

  /** `placed` matches `bones` item by item. */
  constructor(
    bones: readonly MqxBone[],
    private readonly placed: readonly PlacedBone[],
    objects: readonly MqoObject[],
    private readonly warnings: string[],
  ) {
    const weights = bones.flatMap((bone, at) => bone.weights.map((weight) => ({ ...weight, bone: placed[at] })))
    this.byObject = groupBy(weights, ({ object }) => object)
    const hasIds = objects.some(({ settings }) => settings.has('uid'))
    this.objectIds = new Map(
      objects.map((object, at) => [object, object.settings.get('uid') ?? (hasIds ? NaN : at + 1)]),
    )
    this.tolerance = TWIN_TOLERANCE * boxDiagonal(boxOf(placed.flatMap(({ head, tip }) => [...head, ...tip])))
    const known = new Set(this.objectIds.values())
    const lost = [...this.byObject.keys()].filter((id) => !known.has(id)).length
    if (lost > 0) warnings.push(`The side file has weights for ${count(lost, 'object')} that the model lacks.`)
  }

  /** A weight list per item of `sourceVertices`; undefined when the object has none. */
  of(object: MqoObject, { reflections, refine }: Expanded, sourceVertices: Uint32Array): Weights | undefined {
    const entries = this.cageEntries(object)
    if (entries.length === 0) return undefined
    let vertexCount = object.cage.positions.length / 3
    for (const { axis, originals } of reflections) {
      const images = new Map(Array.from(originals, (original, at) => [original, vertexCount + at]))
      for (const [bone, group] of groupBy(entries, (entry) => entry.bone)) {
        const twin = this.twinOf(bone, axis)
        for (const { vertex, value } of group) {
          const image = images.get(vertex)
          if (image !== undefined) entries.push({ bone: twin, vertex: image, value })
        }
      }
      vertexCount += originals.length
    }

    const [vertices, bones, values]: number[][] = [[], [], []]
    const column = new Float32Array(vertexCount)
    for (const [bone, group] of groupBy(entries, (entry) => entry.bone)) {
      column.fill(0)
      for (const { vertex, value } of group) column[vertex] += value
      const refined = refine(column, 1)
      const least = refined === column ? 0 : LEAST_WEIGHT
      for (let vertex = 0; vertex < sourceVertices.length; vertex++) {
        if (!(refined[sourceVertices[vertex]] > least)) continue
        vertices.push(vertex)
        bones.push(bone.index)
        values.push(refined[sourceVertices[vertex]])
      }
    }
    const { starts, items } = bucketByKey(vertices, sourceVertices.length)
    const builder = new WeightsBuilder()
    for (let vertex = 0; vertex < sourceVertices.length; vertex++) {
      const own = items.subarray(starts[vertex], starts[vertex + 1])
      const sum = own.reduce((total, item) => total + values[item], 0)
      for (const item of own) builder.add(bones[item], values[item] / sum)
      builder.endVertex()
    }
    return builder.finish()
  }

  private cageEntries(object: MqoObject): Entry[] {
    const weights = this.byObject.get(this.objectIds.get(object) ?? NaN) ?? []
    if (weights.length === 0) return []
    const ids = object.vertexIds ?? guessVertexIds(weights, object.cage.positions.length / 3)
    const vertices = new Map(ids.map((id, vertex) => [id, vertex]))
    const strays = weights.filter(({ vertex }) => !vertices.has(vertex)).length
    if (strays > 0) {
      this.warnings.push(`Skipped ${count(strays, 'weight')} for vertices that "${object.name}" does not have.`)
    }
    return weights.flatMap(({ bone, vertex: id, percent }) => {
      const vertex = vertices.get(id)
      return vertex === undefined || percent <= 0 ? [] : [{ bone, vertex, value: percent / 100 }]
    })
  }

  /** The bone in the mirrored place, so that a mirrored arm follows its own side. Without one, the bone itself. */
  private twinOf(bone: PlacedBone, axis: number): PlacedBone {
    const [head, tip] = [bone.head, bone.tip].map((point): Vec3 => addScaled(point, AXES[axis], -2 * point[axis]))
    const near = [bone, ...this.placed].filter((other) => distance(other.head, head) <= this.tolerance)
    return minBy(near, (other) => distance(other.tip, tip)) ?? bone
  }
}

/**
 * Ids count from 1 and keep their order, but deleting a vertex leaves a gap. So if every vertex has a weight, an id's
 * rank is its vertex.
 */
function guessVertexIds(weights: readonly MqxWeight[], vertexCount: number): number[] {
  const ids = [...new Set(weights.map(({ vertex }) => vertex))].sort((a, b) => a - b)
  return ids.length === vertexCount ? ids : range(vertexCount).map((vertex) => vertex + 1)
}
