import { countVertices } from '../base/words.ts'
import { segmentsOf } from '../edit/auto/steering.ts'
import { mirrorName } from '../edit/bones/mirror-name.ts'
import { mirrorVertices } from '../geometry/mirror-vertices.ts'
import { verticesWhere } from '../geometry/vertex-sets.ts'
import { boxDiagonal, boxOf } from '../math/box.ts'
import { distance, pointAt, type Vec3 } from '../math/vec3.ts'
import { byId, vertexCountOf, type BoundMesh } from '../rig/queries.ts'
import type { Rig } from '../rig/rig.ts'
import { joinChunks } from '../rig/weights.ts'
import type { Finding } from './finding.ts'

/** Shares of the mesh's size: how far from its opposite's image a vertex, and a joint, may lie. */
const VERTEX_SLACK = 1e-3
const JOINT_SLACK = 0.01
/** Of the vertices. With fewer pairs, the mesh is not meant to be symmetric. */
const LEAST_PAIRED = 0.5
/** The share of a vertex's weight that may go to other bones than on the other side. */
const MOST_DIFFERENCE = 0.2

const reflect = ([x, y, z]: Vec3): Vec3 => [-x, y, z]

/** Compares the sides of a mesh that is symmetric about X = 0, wherever its bones are too. */
export function findAsymmetry(rig: Rig, mesh: BoundMesh): Finding[] {
  const { positions } = mesh.surface
  const size = boxDiagonal(boxOf(positions))
  const opposites = oppositesOf(rig, mesh, JOINT_SLACK * size)
  if (opposites.every((other, bone) => other < 0 || other === bone)) return []
  const partners = mirrorVertices(mesh)
  const paired = verticesWhere(vertexCountOf(mesh), (vertex) => {
    const partner = partners[vertex]
    return (
      partner >= 0 && distance(reflect(pointAt(positions, vertex)), pointAt(positions, partner)) < VERTEX_SLACK * size
    )
  })
  if (paired.length < LEAST_PAIRED * partners.length) return []

  const { starts, bones, values } = joinChunks(mesh.binding.weights)
  const differs = (vertex: number): boolean => {
    const partner = partners[vertex]
    if (partners[partner] !== vertex || [vertex, partner].some((end) => starts[end] === starts[end + 1])) return false
    let shared = 0
    for (let own = starts[vertex]; own < starts[vertex + 1]; own++) {
      for (let other = starts[partner]; other < starts[partner + 1]; other++) {
        if (opposites[bones[own]] < 0 || opposites[bones[other]] < 0) return false
        if (opposites[bones[own]] === bones[other]) shared += Math.min(values[own], values[other])
      }
    }
    return 1 - shared > MOST_DIFFERENCE
  }
  const vertices = paired.filter(differs)
  if (vertices.length === 0) return []
  const message = `Left and right differ in weight at ${countVertices(vertices.length)} of "${mesh.name}".`
  return [{ kind: 'asymmetry', mesh: mesh.id, vertices, message }]
}

/** Per bound bone: its namesake on the other side, itself if it lies in the middle, or else −1. */
function oppositesOf(rig: Rig, { binding }: BoundMesh, slack: number): number[] {
  const segments = segmentsOf(rig.bones, binding.bones)
  const names = binding.bones.map(({ bone }) => byId(rig.bones, bone).name)
  const numbers = new Map(names.map((name, bone) => [name, bone]))
  return segments.map(({ head }, bone) => {
    const other = numbers.get(mirrorName(names[bone]) ?? names[bone]) ?? bone
    return distance(reflect(head), segments[other].head) <= slack ? other : -1
  })
}
