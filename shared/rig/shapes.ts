import type { Surface } from '../geometry/surface.ts'
import type { Attachment, MeshAttachment, Sprite } from './attachment.ts'
import type { Binding } from './binding.ts'
import { findById } from './queries.ts'
import type { Rig } from './rig.ts'

/** The triangles that an attachment draws, and the weights that move them. */
export interface Shape {
  readonly surface: Surface
  readonly binding: Binding | null
}

/** Its corners are in the order in which a poser gives a region's. */
const REGION_SHAPE: Shape = {
  surface: {
    positions: Float32Array.of(-0.5, -0.5, 0, -0.5, 0.5, 0, 0.5, 0.5, 0, 0.5, -0.5, 0),
    wedgeVertices: Uint32Array.of(0, 1, 2, 3),
    triangles: Uint32Array.of(0, 3, 2, 2, 1, 0),
    drawnEdges: Uint8Array.of(3, 3),
    normals: null,
    uvs: Float32Array.of(0, 1, 0, 0, 1, 0, 1, 1),
    colors: null,
  },
  binding: null,
}

/** A mesh itself, or the one that a linked mesh takes its geometry from. */
export function sourceMeshOf(rig: Rig, attachment: Attachment | undefined): MeshAttachment | undefined {
  if (attachment?.kind === 'linkedMesh') return sourceMeshOf(rig, findById(rig.attachments, attachment.source))
  return attachment?.kind === 'mesh' ? attachment : undefined
}

/** Undefined for attachments that draw nothing. */
export function shapeOf(rig: Rig, attachment: Attachment): Shape | undefined {
  return attachment.kind === 'region' ? REGION_SHAPE : sourceMeshOf(rig, attachment)
}

export function spriteOf(attachment: Attachment): Sprite | null {
  return 'sprite' in attachment ? attachment.sprite : null
}
