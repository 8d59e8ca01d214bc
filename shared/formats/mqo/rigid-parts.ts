import { DisjointSets } from '../../geometry/disjoint-sets.ts'
import type { Surface } from '../../geometry/surface.ts'
import { boxCentre, boxOf } from '../../math/box.ts'
import { distanceToSegment } from '../../math/vec3.ts'
import type { RecipeBase } from '../../rig/binding.ts'
import { WeightsBuilder } from '../../rig/weights.ts'
import { hyphenSplits } from './roles.ts'
import { namesBothSides, type PlacedBone, type Skeleton } from './skeleton.ts'

/** For an object named "part-bone"; undefined when no suffix of the name is a bone. */
export function baseFromSuffix(name: string, surface: Surface, skeleton: Skeleton): RecipeBase | undefined {
  for (const [, suffix] of hyphenSplits(name)) {
    const [left, right] = [1, -1].map((x) => skeleton.named(suffix, [x, 0, 0]))
    const bone = left ?? right
    if (!bone) continue
    const isPair = namesBothSides(suffix) && left && right && left !== right
    return isPair ? baseBySide(surface, left, right) : { kind: 'rigid', bone: bone.id }
  }
  return undefined
}

export function baseFromNearestBone({ positions }: Surface, skeleton: Skeleton): RecipeBase {
  const centre = boxCentre(boxOf(positions))
  return { kind: 'rigid', bone: skeleton.nearest(({ head, tip }) => distanceToSegment(centre, head, tip)).id }
}

/** Each loose part follows the bone of its own side, as a pair of mirrored shoes must. */
function baseBySide({ positions, triangles, wedgeVertices }: Surface, left: PlacedBone, right: PlacedBone): RecipeBase {
  const vertexCount = positions.length / 3
  const parts = new DisjointSets(vertexCount)
  triangles.forEach((wedge, at) => parts.join(wedgeVertices[wedge], wedgeVertices[triangles[at - (at % 3)]]))
  const sumsOfX = new Float64Array(vertexCount)
  for (let vertex = 0; vertex < vertexCount; vertex++) sumsOfX[parts.find(vertex)] += positions[vertex * 3]
  const bones = Array.from(sumsOfX, (_, vertex) => (sumsOfX[parts.find(vertex)] < 0 ? right : left))
  if (bones.every((bone) => bone === bones[0])) return { kind: 'rigid', bone: bones[0].id }

  const builder = new WeightsBuilder()
  for (const { index } of bones) {
    builder.add(index, 1)
    builder.endVertex()
  }
  return { kind: 'imported', weights: builder.finish() }
}
