import { bucketByKey, minBy } from '../base/arrays.ts'
import { countVertices } from '../base/words.ts'
import { Skeleton } from '../bind/auto/skeleton.ts'
import { segmentsOf } from '../edit/auto/steering.ts'
import { meshNeighbours } from '../geometry/mesh-neighbours.ts'
import { boxDiagonal, boxOf } from '../math/box.ts'
import { byId, vertexCountOf, type BoundMesh } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { joinChunks } from '../rig/weights.ts'
import type { Finding } from './finding.ts'

/** A patch counts when its bone has this much of some vertex. */
const LEAST_WEIGHT = 0.01
/** A stray bone is this many times as far from its patch as the bone that leads round it, */
const LEAST_DETOUR = 2.5
/** and farther by this share of the model's size (2D rigs often bind to controls that stand aside), */
const LEAST_GAP = { '2d': 0.15, '3d': 0.05 }
/** and more joints than this lie between the two bones. */
const MOST_JOINTS = 1

interface Patch {
  readonly vertices: number[]
  strongest: number
  /** The weight that each other bone has on the patch and next to it. */
  readonly rivals: Map<number, number>
}

/** Finds the patches of a bone's weight that lie far from it, amid the weight of bones that are much nearer. */
export function findStrayWeights(rig: Rig, mesh: BoundMesh, modelSize: number): Finding[] {
  const { binding, surface } = mesh
  const segments = segmentsOf(rig.bones, binding.bones)
  const skeleton = new Skeleton(segments)
  // The bind space of a 3D mesh may have other units than the world.
  const heads = segments.flatMap(({ head }) => head)
  const size = rig.space === '2d' ? modelSize : boxDiagonal(boxOf(surface.positions, heads))
  const [points, way] = [Float64Array.from(surface.positions), new Float64Array(3)]
  const gapTo = (bone: number, { vertices }: Patch): number =>
    Math.sqrt(vertices.reduce((least, vertex) => Math.min(least, skeleton.wayTo(bone, points, vertex, way)), Infinity))

  return patchesByBone(mesh).flatMap((patches, bone): Finding[] => {
    const strays = patches.flatMap((patch) => {
      const heir = minBy(patch.rivals, ([, weight]) => -weight)?.[0]
      const isMinor = patch.strongest >= LEAST_WEIGHT && 2 * patch.vertices.length < vertexCountOf(mesh)
      if (heir === undefined || !isMinor || skeleton.areWithin(bone, heir, MOST_JOINTS)) return []
      const [own, rival] = [gapTo(bone, patch), gapTo(heir, patch)]
      return own > LEAST_DETOUR * rival && own > rival + LEAST_GAP[rig.space] * size ? [{ ...patch, heir }] : []
    })
    if (strays.length === 0) return []
    const vertices = Uint32Array.from(strays.flatMap((patch) => patch.vertices)).sort()
    const { id, name } = byId(rig.bones, binding.bones[bone].bone)
    const message = `"${name}" pulls at ${countVertices(vertices.length)} of "${mesh.name}", far from the bone.`
    const heir = binding.bones[strays[0].heir].bone
    return [{ kind: 'strayWeight', mesh: mesh.id, vertices, bone: id, heir, message }]
  })
}

/** Per bound bone, the connected sets of vertices that it has weight on. */
function patchesByBone(mesh: BoundMesh): Patch[][] {
  const { starts, bones, values } = joinChunks(mesh.binding.weights)
  const around = meshNeighbours(mesh.surface)
  const owners = new Uint32Array(bones.length)
  for (let vertex = 0; vertex < vertexCountOf(mesh); vertex++) owners.fill(vertex, starts[vertex], starts[vertex + 1])
  const byBone = bucketByKey(bones, mesh.binding.bones.length)
  /** Per vertex: the bone at hand, while the vertex has its weight and is in no patch yet. */
  const waiting = new Int32Array(vertexCountOf(mesh)).fill(-1)
  const counted = waiting.slice()
  let patchCount = 0

  function grow(bone: number, root: number): Patch {
    const patch: Patch = { vertices: [], strongest: 0, rivals: new Map() }
    const visit = (vertex: number): void => {
      if (counted[vertex] === patchCount) return
      counted[vertex] = patchCount
      if (waiting[vertex] === bone) patch.vertices.push(vertex)
      waiting[vertex] = -1
      for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
        if (bones[at] === bone) patch.strongest = Math.max(patch.strongest, values[at])
        else if (values[at] > 0) patch.rivals.set(bones[at], (patch.rivals.get(bones[at]) ?? 0) + values[at])
      }
    }
    visit(root)
    for (const vertex of patch.vertices) {
      visit(around.nextTwins[vertex])
      for (let at = around.starts[vertex]; at < around.starts[vertex + 1]; at++) visit(around.items[at])
    }
    patchCount++
    return patch
  }

  return mesh.binding.bones.map((_, bone) => {
    const own = byBone.items.subarray(byBone.starts[bone], byBone.starts[bone + 1])
    for (const at of own) if (values[at] > 0) waiting[owners[at]] = bone
    const patches: Patch[] = []
    for (const at of own) if (waiting[owners[at]] === bone) patches.push(grow(bone, owners[at]))
    return patches
  })
}
