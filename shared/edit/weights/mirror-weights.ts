import { minBy, range } from '../../base/arrays.ts'
import { EditError } from '../../base/errors.ts'
import { SurfaceSampler } from '../../bind/surface-sampler.ts'
import { mirrorVertices } from '../../geometry/mirror-vertices.ts'
import type { Mix } from '../../geometry/point-mixer.ts'
import { boxCentre, boxDiagonal, boxOf } from '../../math/box.ts'
import { invertMatrix, transformPoint } from '../../math/mat4.ts'
import { distance, pointAt, scale, ZERO, type Vec3 } from '../../math/vec3.ts'
import type { Id } from '../../rig/id.ts'
import { byId, vertexCountOf, type BoundMesh } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { mirrorName } from '../bones/mirror-name.ts'
import { readVertex } from './paint-layer.ts'
import {
  boneNumber,
  boundMeshById,
  mixInfluences,
  notBound,
  reweigh,
  type VertexScope,
  type WeightRule,
} from './reweigh.ts'

/** Shares of the mesh's diagonal: what counts as the same place, and how far from symmetric a mesh or a bone may be. */
const SAME_PLACE = 1e-4
const SLACK = 0.06

/** For each bound bone, the bone on the other side: by name, else by place, else itself. */
function oppositeBones(rig: Rig, mesh: BoundMesh, reflect: (point: Vec3) => Vec3, slack: number): Id[] {
  const bones = mesh.binding.bones.map(({ bone, inverseBind }) => {
    const { name, axis, length } = byId(rig.bones, bone)
    const ends = [ZERO, scale(axis, length)].map((end) => transformPoint(invertMatrix(inverseBind) ?? inverseBind, end))
    return { bone, name, ends }
  })
  return bones.map((own) => {
    const name = mirrorName(own.name)
    const namesake = rig.bones.find((other) => other.name === name)
    const gapTo = ({ ends }: typeof own): number =>
      Math.max(...ends.map((end, at) => distance(reflect(end), own.ends[at])))
    const nearest = minBy([own, ...bones], gapTo) ?? own
    return namesake?.id ?? (gapTo(nearest) < slack ? nearest : own).bone
  })
}

/**
 * Copies weights across X = 0 in bind space, to the opposite bones; left is −X. A selected vertex counts whichever side
 * it is on. Where no vertex lies exactly opposite, the weights are read off the surface there. A lone mesh that is
 * far from symmetric about that plane is mirrored about its own middle.
 */
export function mirrorWeights(rig: Rig, scope: VertexScope, towards: 'left' | 'right'): Rig {
  const whole = new Map(
    [...scope.keys()].map((id) => [id, Uint32Array.from(range(vertexCountOf(boundMeshById(rig, id))))]),
  )
  let pairCount = 0
  const ruleFor = (mesh: BoundMesh): WeightRule => {
    const { surface, binding } = mesh
    const box = boxOf(surface.positions)
    const size = boxDiagonal(box)
    const partners = mirrorVertices(mesh)
    const isOffCentre = scope.size === 1 && 2 * partners.filter((partner) => partner < 0).length > partners.length
    const middle = isOffCentre ? boxCentre(box)[0] : 0
    const reflect = ([x, y, z]: Vec3): Vec3 => [2 * middle - x, y, z]
    const opposites = oppositeBones(rig, mesh, reflect, SLACK * size)
    const numbers = opposites.map((bone) => boneNumber(binding, bone))
    const isChosen = new Uint8Array(partners.length)
    for (const vertex of scope.get(mesh.id) ?? []) isChosen[vertex] = 1
    let sampler: SurfaceSampler | undefined

    function across(vertex: number): Mix | undefined {
      const [image, partner] = [reflect(pointAt(surface.positions, vertex)), partners[vertex]]
      if (partner >= 0 && distance(image, pointAt(surface.positions, partner)) <= SAME_PLACE * size)
        return [[partner, 1]]
      return (sampler ??= new SurfaceSampler(surface)).mixAt(image, SLACK * size)
    }

    return (vertex, present) => {
      const side = ((surface.positions[vertex * 3] - middle) / size) * (towards === 'left' ? -1 : 1)
      const mix = side < -SAME_PLACE ? undefined : across(vertex)
      if (!mix || !(isChosen[vertex] || mix.some(([other, share]) => isChosen[other] && share >= 0.5))) return undefined
      pairCount++
      const there = mixInfluences(mix.map(([other, share]) => [readVertex(binding.weights, other), share]))
      const flipped = there.map(({ bone, value }) => {
        if (numbers[bone] < 0) throw notBound(rig, opposites[bone], mesh.id)
        return { bone: numbers[bone], value }
      })
      // A vertex on the plane is its own partner, so it gets the same from both sides.
      return side > SAME_PLACE ? flipped : mixInfluences([present, flipped].map((half) => [half, 0.5]))
    }
  }
  const mirrored = reweigh(rig, whole, ruleFor)
  if (pairCount === 0) throw new EditError('Nothing lies opposite these vertices, so there is nothing to mirror.')
  return mirrored
}
