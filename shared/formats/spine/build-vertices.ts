import { DEFAULT_RECIPE, type Binding } from '../../rig/binding.ts'
import { mostInfluences, splitIntoChunks, type Influences } from '../../rig/weights.ts'
import { invert, linearPart, mapX, mapY, toMat4, type Affine } from './affine.ts'
import { EXACT, fitBindPose, pixelsPerUnit } from './fit-bind-pose.ts'
import { idAt, type Origin, type VertexData } from './skeleton-data.ts'

export interface BuiltVertices {
  /** xyz per vertex. */
  readonly positions: Float32Array
  readonly binding: Binding | null
  /** How many numbers a deform key of the file has. */
  readonly deformLength: number
  /** Turns the file's deform keys into offsets per vertex. Undefined when that would not be exact. */
  readonly perVertex: (offsets: Float32Array) => Float32Array | undefined
}

/** `setup` has an invertible world matrix for each bone of the rig. */
export function buildVertices(data: VertexData, setup: readonly Affine[], origin: Origin): BuiltVertices {
  const { count, points } = data
  const deformLength = points.length
  if (!data.influences)
    return { positions: withZ(points), binding: null, deformLength, perVertex: (offsets) => offsets }

  const used = [...new Set(data.influences.bones)].sort((a, b) => a - b)
  for (const bone of used) {
    if (!(bone in setup))
      origin.fail(`A vertex follows bone ${bone}, but the bones are numbered 0 to ${setup.length - 1}.`)
  }
  const boundIndex = new Map(used.map((bone, index) => [bone, index]))
  const influences: Influences = {
    starts: Uint32Array.from(data.influences.starts),
    bones: Uint16Array.from(data.influences.bones, (bone) => boundIndex.get(bone) ?? 0),
    values: Float32Array.from(data.influences.weights),
  }
  const world = used.map((bone) => setup[bone])
  const scales = world.map(pixelsPerUnit)
  const { positions: fitted, inverseBinds } = fitBindPose(influences, points, world)
  const positions = withZ(fitted)

  const { starts, bones } = influences
  const corrections = new Float32Array(points.length)
  let worst = 0
  for (let vertex = 0; vertex < count; vertex++) {
    const [x, y] = [positions[vertex * 3], positions[vertex * 3 + 1]]
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
      corrections[at * 2] = points[at * 2] - mapX(inverseBinds[bones[at]], x, y)
      corrections[at * 2 + 1] = points[at * 2 + 1] - mapY(inverseBinds[bones[at]], x, y)
      worst = Math.max(worst, Math.hypot(corrections[at * 2], corrections[at * 2 + 1]) * scales[bones[at]])
    }
  }
  const weights = splitIntoChunks(influences)
  const maxInfluences = Math.max(DEFAULT_RECIPE.maxInfluences, mostInfluences(weights))
  const binding: Binding = {
    bones: used.map((bone, index) => ({ bone: idAt('bone', bone), inverseBind: toMat4(inverseBinds[index]) })),
    recipe: { ...DEFAULT_RECIPE, base: { kind: 'imported', weights }, maxInfluences },
    weights,
    coverage: { anchoredCount: 0, uncovered: new Uint32Array(0) },
    skinning: 'linear',
    corrections: worst > EXACT ? corrections : null,
  }
  const toBone = inverseBinds.map(linearPart)
  return {
    positions,
    binding,
    deformLength,
    perVertex: (offsets) => offsetsPerVertex(offsets, influences, toBone, scales),
  }
}

function withZ(points: ArrayLike<number>): Float32Array {
  const positions = new Float32Array((points.length / 2) * 3)
  for (let vertex = 0; vertex < points.length / 2; vertex++) {
    positions[vertex * 3] = points[vertex * 2]
    positions[vertex * 3 + 1] = points[vertex * 2 + 1]
  }
  return positions
}

function offsetsPerVertex(
  offsets: Float32Array,
  { starts, bones }: Influences,
  toBone: readonly Affine[],
  scales: readonly number[],
): Float32Array | undefined {
  if (bones.length === 0) return undefined
  const [keyCount, vertexCount] = [offsets.length / (bones.length * 2), starts.length - 1]
  // Only vertices without weights make the keys larger this way, and those must not move.
  if (vertexCount > bones.length) return undefined
  const fromBone = toBone.map(invert)
  const result = new Float32Array(keyCount * vertexCount * 2)
  for (let key = 0; key < keyCount; key++) {
    const own = offsets.subarray(key * bones.length * 2)
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const [start, end] = [starts[vertex], starts[vertex + 1]]
      let [x, y] = [0, 0]
      for (let at = start; at < end; at++) {
        x += mapX(fromBone[bones[at]], own[at * 2], own[at * 2 + 1]) / (end - start)
        y += mapY(fromBone[bones[at]], own[at * 2], own[at * 2 + 1]) / (end - start)
      }
      for (let at = start; at < end; at++) {
        const miss = Math.hypot(
          own[at * 2] - mapX(toBone[bones[at]], x, y),
          own[at * 2 + 1] - mapY(toBone[bones[at]], x, y),
        )
        if (!(miss * scales[bones[at]] <= EXACT)) return undefined
      }
      result[(key * vertexCount + vertex) * 2] = x
      result[(key * vertexCount + vertex) * 2 + 1] = y
    }
  }
  return result
}
