import { groupBy, range } from '../base/arrays.ts'
import { pointAt } from '../math/vec3.ts'
import { DisjointSets } from './disjoint-sets.ts'
import { findEdges } from './edges.ts'
import { faceCount, FaceCollector, faceVertices, gather, type PolygonMesh } from './polygon-mesh.ts'

/** The surface faces, in groups that hang together by shared vertices. */
export function looseParts(mesh: PolygonMesh): number[][] {
  const sets = new DisjointSets(mesh.positions.length / 3)
  const faces = range(faceCount(mesh)).filter((face) => faceVertices(mesh, face).length >= 3)
  for (const face of faces) faceVertices(mesh, face).forEach((vertex, _, all) => sets.join(all[0], vertex))
  return [...groupBy(faces, (face) => sets.find(mesh.corners[mesh.faceStarts[face]])).values()]
}

/** A mesh of just these faces. With `weld`, vertices in the same place become one. */
export function extractFaces(mesh: PolygonMesh, faces: readonly number[], weld: boolean = false): PolygonMesh {
  const numbers = new Map<string | number, number>()
  const kept: number[] = []
  const renumber = (vertex: number): number => {
    const key = weld ? pointAt(mesh.positions, vertex).join() : vertex
    const number = numbers.get(key) ?? kept.push(vertex) - 1
    numbers.set(key, number)
    return number
  }
  const collector = new FaceCollector(mesh)
  for (const face of faces) collector.copyFace(face, 3, renumber)
  return collector.finish(gather(mesh.positions, 3, kept))
}

/** Whether the surface has no open border. */
export function isClosed(mesh: PolygonMesh): boolean {
  return findEdges(mesh).uses.every((uses) => uses % 2 === 0)
}
