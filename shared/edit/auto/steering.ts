import { contentsOfAnchors } from '../../bind/anchor-contents.ts'
import type { AutoBone, AutoInput } from '../../bind/auto/solve-auto.ts'
import { solveRecipe } from '../../bind/solve-recipe.ts'
import { invertMatrix, IDENTITY, transformPoint } from '../../math/mat4.ts'
import { scale, ZERO } from '../../math/vec3.ts'
import type { Anchor, BoundBone, Recipe } from '../../rig/binding.ts'
import type { Bone } from '../../rig/bone.ts'
import { byId, vertexCountOf, type BoundMesh } from '../../rig/queries.ts'
import { joinChunks, WeightsBuilder, type Influences, type Weights } from '../../rig/weights.ts'

/** The bones as they lie in a mesh's bind space. A parent is the nearest ancestor that is bound. */
export function segmentsOf(bones: readonly Bone[], bound: readonly BoundBone[]): AutoBone[] {
  const numbers = new Map(bound.map(({ bone }, index) => [bone, index]))
  return bound.map(({ bone, inverseBind }) => {
    const { axis, length, parent } = byId(bones, bone)
    let above = parent
    while (above !== null && !numbers.has(above)) above = byId(bones, above).parent
    const bind = invertMatrix(inverseBind) ?? IDENTITY
    return {
      head: transformPoint(bind, ZERO),
      tail: transformPoint(bind, scale(axis, length)),
      parent: numbers.get(above ?? '') ?? -1,
    }
  })
}

export function activePaint({ painted, off }: Recipe): Weights | null {
  return off?.includes('painted') ? null : painted
}

export function activeAnchors({ anchors, off }: Recipe): Anchor[] {
  return off?.includes('anchors') ? [] : anchors.filter(({ enabled }) => enabled)
}

/** Whether the paint leaves nothing of the vertex to what lies beneath. */
export function isPinned({ starts, values }: Influences, vertex: number): boolean {
  let sum = 0
  for (let at = starts[vertex]; at < starts[vertex + 1]; at++) sum += values[at]
  return sum > 1 - 1e-5
}

export function copyVertex(builder: WeightsBuilder, { starts, bones, values }: Influences, vertex: number): void {
  for (let at = starts[vertex]; at < starts[vertex + 1]; at++) builder.add(bones[at], values[at])
}

/** What the anchors and the paint of these meshes ask of the solver. Their vertices are numbered on from each other. */
export function steeringOf(
  bones: readonly Bone[],
  meshes: readonly BoundMesh[],
): Pick<AutoInput, 'pins' | 'exclusions'> {
  const pins = new WeightsBuilder()
  const exclusions: { bone: number; vertices: Uint32Array }[] = []
  let first = 0
  for (const mesh of meshes) {
    const { binding, surface } = mesh
    const anchors = activeAnchors(binding.recipe)
    const shapes = anchors.map(({ shape }) => shape)
    contentsOfAnchors(shapes, surface.positions).forEach(({ vertices }, at) => {
      if (!anchors[at].excludes) return
      const bone = binding.bones.findIndex((bound) => bound.bone === anchors[at].bone)
      exclusions.push({ bone, vertices: vertices.map((vertex) => first + vertex) })
    })
    const anchored = anchors.some(({ excludes }) => !excludes) ? anchoredWeights(bones, mesh) : null
    const paint = activePaint(binding.recipe)
    const painted = paint && joinChunks(paint)
    const vertexCount = vertexCountOf(mesh)
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const source = painted && isPinned(painted, vertex) ? painted : anchored
      if (source) copyVertex(pins, source, vertex)
      pins.endVertex()
    }
    first += vertexCount
  }
  const joined = joinChunks(pins.finish())
  return { pins: joined.bones.length > 0 ? joined : undefined, exclusions }
}

function anchoredWeights(bones: readonly Bone[], { binding, surface }: BoundMesh): Influences {
  const recipe: Recipe = { ...binding.recipe, off: ['base', 'painted'], uncovered: 'still' }
  return joinChunks(solveRecipe(bones, surface.positions, binding.bones, recipe).weights)
}
