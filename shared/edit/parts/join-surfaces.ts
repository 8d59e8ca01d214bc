import { sameNumbers } from '../../base/arrays.ts'
import { uniqueName } from '../../base/words.ts'
import type { Surface } from '../../geometry/surface.ts'
import type { MeshAttachment, MeshPart, Morph } from '../../rig/attachment.ts'
import type { Id } from '../../rig/id.ts'
import type { Keys } from '../../rig/keys.ts'
import { namesOf } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { findTimeline } from '../key-values.ts'

type Values = Float32Array | Uint32Array | Uint8Array

/** The vertices and wedges follow one another. The triangles are sorted by material, so that each is drawn once. */
export function joinSurfaces(meshes: readonly MeshAttachment[]): { surface: Surface; parts: MeshPart[] } {
  const surfaces = meshes.map(({ surface }) => surface)
  const vertexStarts = startsOf(surfaces.map(({ positions }) => positions.length / 3))
  const wedgeCounts = surfaces.map(({ wedgeVertices }) => wedgeVertices.length)
  const wedgeStarts = startsOf(wedgeCounts)
  const runs = meshes.flatMap(({ surface, parts }, index) => {
    const own = parts.length > 0 ? parts : [{ material: null, triangleCount: surface.drawnEdges.length }]
    const starts = startsOf(own.map(({ triangleCount }) => triangleCount))
    return own.map(({ material }, at) => ({
      material,
      triangles: surface.triangles.subarray(starts[at] * 3, starts[at + 1] * 3).map((own) => own + wedgeStarts[index]),
      drawnEdges: surface.drawnEdges.subarray(starts[at], starts[at + 1]),
    }))
  })
  const materials = [...new Set(runs.map(({ material }) => material))]
  const groups = materials.map((material) => runs.filter((run) => run.material === material))
  const perWedge = <T extends Values>(pick: (surface: Surface) => T | null, blank: (count: number) => T): T | null =>
    surfaces.some(pick) ? concatenate(surfaces.map((surface, at) => pick(surface) ?? blank(wedgeCounts[at]))) : null
  const surface: Surface = {
    positions: concatenate(surfaces.map(({ positions }) => positions)),
    wedgeVertices: concatenate(surfaces.map((own, at) => own.wedgeVertices.map((vertex) => vertex + vertexStarts[at]))),
    triangles: concatenate(groups.flat().map(({ triangles }) => triangles)),
    drawnEdges: concatenate(groups.flat().map(({ drawnEdges }) => drawnEdges)),
    normals: perWedge(
      ({ normals }) => normals,
      (count) => new Float32Array(count * 3),
    ),
    uvs: perWedge(
      ({ uvs }) => uvs,
      (count) => new Float32Array(count * 2),
    ),
    colors: perWedge(
      ({ colors }) => colors,
      (count) => new Uint8Array(count * 4).fill(255),
    ),
  }
  const parts = groups.map((group, at) => ({
    material: materials[at],
    triangleCount: group.reduce((sum, { drawnEdges }) => sum + drawnEdges.length, 0),
  }))
  return { surface, parts: meshes[0].sprite ? [] : parts }
}

/** Morphs of different meshes that share a name, a weight and their keys become one, with the first one's id. */
export function joinMorphs(rig: Rig, meshes: readonly MeshAttachment[]): Morph[] {
  const groups: Map<MeshAttachment, Morph>[] = []
  const leaderOf = (group: Map<MeshAttachment, Morph>): Morph => [...group.values()][0]
  for (const mesh of meshes) {
    for (const morph of mesh.morphs) {
      const group = groups.find((other) => !other.has(mesh) && movesAlike(rig, leaderOf(other), morph))
      if (group) group.set(mesh, morph)
      else groups.push(new Map([[mesh, morph]]))
    }
  }
  const morphs: Morph[] = []
  for (const group of groups) {
    const hasNormals = [...group.values()].some(({ normalOffsets }) => normalOffsets)
    const offsets = meshes.map((mesh) => group.get(mesh)?.offsets ?? new Float32Array(mesh.surface.positions.length))
    const normalsOf = (mesh: MeshAttachment): Float32Array =>
      group.get(mesh)?.normalOffsets ?? new Float32Array(mesh.surface.wedgeVertices.length * 3)
    morphs.push({
      ...leaderOf(group),
      name: uniqueName(leaderOf(group).name, new Set(namesOf(morphs))),
      offsets: concatenate(offsets),
      normalOffsets: hasNormals ? concatenate(meshes.map(normalsOf)) : null,
    })
  }
  return morphs
}

function movesAlike(rig: Rig, a: Morph, b: Morph): boolean {
  if (a.name !== b.name || a.weight !== b.weight) return false
  return rig.animations.every((animation) => {
    const keysOf = (morph: Id): Keys | undefined => findTimeline(animation, { kind: 'morph', morph })?.keys
    const [first, second] = [keysOf(a.id), keysOf(b.id)]
    const fields = ['times', 'values', 'curves', 'handles'] as const
    return fields.every((field) => sameNumbers(first?.[field] ?? [], second?.[field] ?? []))
  })
}

/** One more than the counts, ending in their sum. */
function startsOf(counts: readonly number[]): number[] {
  const starts = [0]
  for (const count of counts) starts.push(starts[starts.length - 1] + count)
  return starts
}

function concatenate<T extends Values>(arrays: readonly T[]): T {
  const starts = startsOf(arrays.map(({ length }) => length))
  const joined = new (arrays[0].constructor as new (length: number) => T)(starts[arrays.length])
  arrays.forEach((array, at) => joined.set(array, starts[at]))
  return joined
}
