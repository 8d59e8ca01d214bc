import { sameNumbers } from '../../base/arrays.ts'
import type { Recipe } from '../../rig/binding.ts'
import type { Id } from '../../rig/id.ts'
import { findById } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { Influences } from '../../rig/weights.ts'
import { isAutoMesh, type AutoMesh } from './auto-base.ts'
import { solveMeshes } from './solve-meshes.ts'
import { activeAnchors, activePaint, isPinned, segmentsOf } from './steering.ts'

/** `after`, with the automatic weights that an edit left out of date solved again. */
export function refreshAutoWeights(before: Rig, after: Rig): Rig {
  return solveMeshes(after, [...reshapedMeshes(before, after), ...repinnedMeshes(before, after)]).rig
}

/** The meshes with an automatic base that is new, or whose surface, bones, anchors or settings changed. */
export function reshapedMeshes(before: Rig, after: Rig): Id[] {
  if (before.attachments === after.attachments && before.bones === after.bones) return []
  const isReshaped = (mesh: AutoMesh): boolean => {
    const old = findById(before.attachments, mesh.id)
    if (!isAutoMesh(old) || !haveSameSurface(old, mesh)) return true
    if (!haveSameSettings(old, mesh)) return true
    if (old.binding.bones === mesh.binding.bones && before.bones === after.bones) return false
    return !sameNumbers(skeletonOf(before, old), skeletonOf(after, mesh))
  }
  return after.attachments
    .filter(isAutoMesh)
    .filter(isReshaped)
    .map(({ id }) => id)
}

/** Those whose pins changed. One with a locked bone is left out: blending round a pin would change its weights. */
export function repinnedMeshes(before: Rig, after: Rig): Id[] {
  if (before.attachments === after.attachments) return []
  return after.attachments.filter(isAutoMesh).flatMap(({ id, binding }) => {
    const old = findById(before.attachments, id)
    if (!isAutoMesh(old) || binding.bones.some(({ locked }) => locked)) return []
    return haveSamePins(old.binding.recipe, binding.recipe) ? [] : [id]
  })
}

function haveSameSurface({ surface: a }: AutoMesh, { surface: b }: AutoMesh): boolean {
  return (['positions', 'triangles', 'wedgeVertices'] as const).every(
    (key) => a[key] === b[key] || sameNumbers(a[key], b[key]),
  )
}

function haveSameSettings(a: AutoMesh, b: AutoMesh): boolean {
  const [old, next] = [a, b].map(({ binding: { recipe } }) => [
    recipe.base.looseParts,
    recipe.maxInfluences,
    recipe.blend,
    ...activeAnchors(recipe).flatMap(({ bone, excludes, shape }) => [bone, excludes, shape]),
  ])
  return old.length === next.length && old.every((value, at) => value === next[at])
}

function skeletonOf({ bones }: Rig, { binding }: AutoMesh): Float32Array {
  return Float32Array.from(
    segmentsOf(bones, binding.bones).flatMap(({ head, tail, parent }) => [...head, ...tail, parent]),
  )
}

function haveSamePins(a: Recipe, b: Recipe): boolean {
  const [old, next] = [activePaint(a) ?? [], activePaint(b) ?? []]
  return (old.length > next.length ? old : next).every(
    (_, at) => old.at(at) === next.at(at) || sameNumbers(listPins(old.at(at)), listPins(next.at(at))),
  )
}

function listPins(paint: Influences | undefined): number[] {
  const pins: number[] = []
  for (let vertex = 0; paint && vertex < paint.starts.length - 1; vertex++) {
    if (!isPinned(paint, vertex)) continue
    for (let at = paint.starts[vertex]; at < paint.starts[vertex + 1]; at++) {
      pins.push(vertex, paint.bones[at], paint.values[at])
    }
  }
  return pins
}
