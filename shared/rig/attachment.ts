import type { Surface } from '../geometry/surface.ts'
import type { Rgba } from '../math/color.ts'
import type { Binding } from './binding.ts'
import type { Id, Named } from './id.ts'

interface AttachmentBase extends Named {
  readonly exported: boolean
}

/** The art of a 2D attachment. */
export interface Sprite {
  /** The image's name in an atlas or a folder; for a sequence, the part before the number. */
  readonly path: string
  /** One image, or the frames of a sequence. Null where the art is missing. */
  readonly images: readonly (Id | null)[]
  readonly sequence: { readonly start: number; readonly digits: number; readonly setupFrame: number } | null
  readonly color: Rgba
  /** The size at which the image is drawn, in rig units. 0 where a mesh's file did not say. */
  readonly width: number
  readonly height: number
}

/** An image placed in its slot's bone, by its centre. */
export interface RegionAttachment extends AttachmentBase {
  readonly kind: 'region'
  readonly sprite: Sprite
  readonly x: number
  readonly y: number
  readonly rotation: number
  readonly scaleX: number
  readonly scaleY: number
}

export interface Morph extends Named {
  /** xyz per vertex, added before skinning. */
  readonly offsets: Float32Array
  /** xyz per wedge; null leaves the normals alone. */
  readonly normalOffsets: Float32Array | null
  /** In the setup pose. */
  readonly weight: number
}

/** A run of consecutive triangles. */
export interface MeshPart {
  readonly material: Id | null
  readonly triangleCount: number
}

/** With a binding, positions are in its bind space. Without, they are in the space of the slot's bone. */
export interface MeshAttachment extends AttachmentBase {
  readonly kind: 'mesh'
  readonly surface: Surface
  readonly binding: Binding | null
  readonly morphs: readonly Morph[]
  /** 3D only; empty in 2D. */
  readonly parts: readonly MeshPart[]
  /** 2D only. */
  readonly sprite: Sprite | null
  /** 2D only: this many vertices, from the first, run round the outline. */
  readonly outlineCount: number
}

/** Another mesh's geometry and weights under an image of its own. */
export interface LinkedMeshAttachment extends AttachmentBase {
  readonly kind: 'linkedMesh'
  readonly source: Id
  readonly sprite: Sprite
  /** Whether the source's deform and sequence keys drive it. */
  readonly followsKeys: boolean
}

interface PointsBase extends AttachmentBase {
  /** xyz per point, in the same space as a mesh's. */
  readonly positions: Float32Array
  readonly binding: Binding | null
  readonly color: Rgba
}

/** Three points per knot: the incoming handle, the knot and the outgoing handle. */
export interface PathAttachment extends PointsBase {
  readonly kind: 'path'
  readonly closed: boolean
  readonly constantSpeed: boolean
  /** Per knot, the setup length up to the end of the curve that leaves it. */
  readonly lengths: Float32Array
}

export interface ClippingAttachment extends PointsBase {
  readonly kind: 'clipping'
  /** The last slot clipped; null clips to the end of the draw order. */
  readonly endSlot: Id | null
  readonly convex: boolean
  readonly inverse: boolean
}

export interface BoxAttachment extends PointsBase {
  readonly kind: 'box'
}

export interface PointAttachment extends AttachmentBase {
  readonly kind: 'point'
  readonly x: number
  readonly y: number
  readonly rotation: number
  readonly color: Rgba
}

export type Attachment =
  | RegionAttachment
  | MeshAttachment
  | LinkedMeshAttachment
  | PathAttachment
  | ClippingAttachment
  | BoxAttachment
  | PointAttachment
