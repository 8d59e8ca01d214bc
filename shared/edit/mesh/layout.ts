import { EditError } from '../../base/errors.ts'
import type { MeshLayout } from '../../geometry/fill-outline.ts'
import { edgeKey, pointsOf, ringEdges, type Edge, type Point } from '../../geometry/plane.ts'
import { drawnEdgePairs, type Surface } from '../../geometry/surface.ts'
import type { Size } from '../../image/pixels.ts'
import type { MeshAttachment, Sprite } from '../../rig/attachment.ts'
import type { Id } from '../../rig/id.ts'
import { byId, findById } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import { sourceMeshOf } from '../../rig/shapes.ts'

export type FlatMesh = MeshAttachment & { readonly sprite: Sprite }

/** A mesh as it lies on its image. */
export interface LaidMesh extends MeshLayout {
  readonly size: Size
  /** Three vertices each. */
  readonly triangles: Uint32Array
}

/** A 2D mesh, or the source of a linked one. */
export function flatMeshById(rig: Rig, id: Id): FlatMesh {
  const attachment = byId(rig.attachments, id)
  const mesh = sourceMeshOf(rig, attachment)
  if (!mesh?.sprite || !mesh.surface.uvs) throw new EditError(`"${attachment.name}" is not a 2D mesh.`)
  return mesh as FlatMesh
}

/** In pixels. Where the image is missing, the size that it was drawn at stands in. */
export function imageSizeOf(rig: Rig, { images, width, height }: Sprite): Size {
  const image = findById(rig.images, images[0])
  return { width: image?.width ?? (Math.abs(width) || 100), height: image?.height ?? (Math.abs(height) || 100) }
}

export function layoutOf(rig: Rig, id: Id): LaidMesh {
  const { surface, sprite, outlineCount } = flatMeshById(rig, id)
  return layOut(surface, outlineCount, imageSizeOf(rig, sprite))
}

export function layOut(surface: Surface, outlineCount: number, size: Size): LaidMesh {
  const { wedgeVertices, positions } = surface
  const points = new Array<Point>(positions.length / 3).fill([0, 0])
  pointsOf(surface.uvs ?? [], 2).forEach(([u, v], wedge) => {
    points[wedgeVertices[wedge]] = [u * size.width, v * size.height]
  })
  const drawn = pointsOf(drawnEdgePairs(surface), 2).map(([from, to]): Edge => [wedgeVertices[from], wedgeVertices[to]])
  const edges = new Map(drawn.map((edge) => [edgeKey(edge), edge]))
  for (const side of ringEdges(outlineCount)) edges.delete(edgeKey(side))
  const triangles = surface.triangles.map((wedge) => wedgeVertices[wedge])
  return { size, points, outlineCount, edges: [...edges.values()], triangles }
}
