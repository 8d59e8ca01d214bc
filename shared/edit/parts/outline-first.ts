import type { Surface } from '../../geometry/surface.ts'
import type { Piece } from './mesh-piece.ts'

/** A 2D piece with its outline's vertices first, in order. Undefined unless it has exactly one outline. */
export function withOutlineFirst(
  { triangles, wedgeVertices }: Surface,
  piece: Piece,
): (Piece & { outlineCount: number }) | undefined {
  // A side on the outline belongs to one triangle only.
  const open = new Map<string, [number, number]>()
  for (const triangle of piece.triangles) {
    for (let side = 0; side < 3; side++) {
      const [from, to] = [side, (side + 1) % 3].map((corner) => wedgeVertices[triangles[triangle * 3 + corner]])
      if (!open.delete(`${to} ${from}`)) open.set(`${from} ${to}`, [from, to])
    }
  }
  const next = new Map(open.values())
  const outline = new Set<number>()
  let vertex = piece.vertices.find((other) => next.has(other))
  for (; vertex !== undefined && !outline.has(vertex); vertex = next.get(vertex)) outline.add(vertex)
  if (outline.size < 3 || outline.size !== open.size) return undefined
  const vertices = [...outline, ...piece.vertices.filter((other) => !outline.has(other))]
  return { vertices, triangles: piece.triangles, outlineCount: outline.size }
}
