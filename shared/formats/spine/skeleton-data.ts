import type { Rgb, Rgba } from '../../math/color.ts'
import type {
  Bone2DTimeline,
  ColorTimeline,
  ConstraintTimeline,
  EventTimeline,
  EventType,
} from '../../rig/animation.ts'
import type {
  ClippingAttachment,
  PathAttachment,
  PointAttachment,
  RegionAttachment,
  Sprite,
} from '../../rig/attachment.ts'
import type { Transform2D } from '../../rig/bone.ts'
import type { Constraint } from '../../rig/constraint.ts'
import type { Id } from '../../rig/id.ts'
import type { Keys, KeyTimes } from '../../rig/keys.ts'
import type { BlendMode } from '../../rig/slot.ts'
import type { Version } from './version.ts'

// What every version and both encodings are parsed into. It has the shape of Spine 4.3, and uses the document's own
// types wherever a part needs no further work. Numbers that refer to bones, slots and skins are positions in their lists.

/** Where something stands in the file. */
export interface Origin {
  /** Refuses the file. `problem` is a sentence, to which advice is added. */
  fail(problem: string): never
}

/** Ids follow from positions in the file, so a parser can refer to what it has not read yet. */
export function idAt(kind: 'bone' | 'slot' | 'skin' | 'constraint' | 'event' | 'animation', index: number): Id {
  return `${kind}-${index}`
}

export interface SkeletonData {
  readonly version: Version
  readonly fps: number
  readonly referenceScale: number
  /** The folder of the loose images, as the author's machine knew it. */
  readonly imagesPath: string | null
  readonly bones: readonly BoneData[]
  readonly slots: readonly SlotData[]
  readonly constraints: readonly ConstraintData[]
  readonly skins: readonly SkinData[]
  readonly events: readonly EventType[]
  readonly animations: readonly AnimationData[]
}

interface NamedData {
  readonly name: string
  readonly origin: Origin
}

export interface BoneData extends NamedData {
  readonly parent: number | null
  readonly setup: Transform2D
  readonly length: number
  readonly needsSkin: boolean
  readonly color: Rgba | null
}

export interface SlotData extends NamedData {
  readonly bone: number
  readonly shown: string | null
  readonly color: Rgba
  readonly dark: Rgb | null
  readonly blend: BlendMode
}

export interface ConstraintData {
  readonly constraint: Constraint
  /** In 4.3, the position in the list. */
  readonly order: number
  readonly origin: Origin
}

export interface SkinData extends NamedData {
  readonly bones: readonly Id[]
  readonly constraints: readonly Id[]
  readonly entries: readonly EntryData[]
}

/** Names an attachment by where it is placed. */
export interface Address {
  /** Null is the default skin. */
  readonly skin: number | string | null
  readonly slot: number
  readonly placeholder: string
}

export interface EntryData extends NamedData {
  readonly slot: number
  readonly placeholder: string
  readonly content: AttachmentData
}

/** Without influences, xy per vertex in the slot's bone. With them, xy per influence in that influence's bone. */
export interface VertexData {
  readonly count: number
  readonly points: ArrayLike<number>
  /** Vertex v owns the influences from starts[v] up to starts[v + 1]. */
  readonly influences: Readonly<Record<'starts' | 'bones' | 'weights', readonly number[]>> | null
}

export interface SpriteData extends Omit<Sprite, 'images'> {
  /** 1 without a sequence. */
  readonly frameCount: number
}

export interface MeshData {
  readonly kind: 'mesh'
  readonly sprite: SpriteData
  readonly vertices: VertexData
  readonly uvs: readonly number[]
  readonly triangles: readonly number[]
  readonly hull: number
  /** Pairs of vertex indices, each doubled. */
  readonly edges: readonly number[]
}

interface PointsData {
  readonly vertices: VertexData
  readonly color: Rgba | null
}

export type AttachmentData =
  | MeshData
  | (Pick<RegionAttachment, 'kind' | 'x' | 'y' | 'rotation' | 'scaleX' | 'scaleY'> & { readonly sprite: SpriteData })
  | {
      readonly kind: 'linkedMesh'
      readonly sprite: SpriteData
      readonly source: Address
      readonly followsKeys: boolean
    }
  | (Pick<PathAttachment, 'kind' | 'closed' | 'constantSpeed'> & PointsData & { readonly lengths: readonly number[] })
  | (Pick<ClippingAttachment, 'kind' | 'endSlot' | 'convex' | 'inverse'> & PointsData)
  | ({ readonly kind: 'box' } & PointsData)
  | (Pick<PointAttachment, 'kind' | 'x' | 'y' | 'rotation'> & { readonly color: Rgba | null })

export interface DeformData {
  readonly kind: 'deform'
  readonly target: Address
  readonly keys: KeyTimes
  /** Per key, the part of the offsets that is not zero. `start` counts numbers, not points. */
  readonly runs: readonly { readonly start: number; readonly values: readonly number[] }[]
}

export interface DrawOrderData {
  readonly kind: 'drawOrder'
  readonly folder: readonly number[] | null
  readonly times: Float32Array
  /** Per key, the slots that leave their setup position, which counts within the folder if there is one. */
  readonly moves: readonly (readonly { readonly from: number; readonly by: number }[])[]
}

export type TimelineContent =
  | Bone2DTimeline
  | ColorTimeline
  | ConstraintTimeline
  | EventTimeline
  | DeformData
  | DrawOrderData
  | { readonly kind: 'sequence'; readonly target: Address; readonly keys: Keys }
  | {
      readonly kind: 'attachment'
      readonly slot: number
      readonly times: Float32Array
      readonly names: readonly (string | null)[]
    }

export interface TimelineData {
  readonly content: TimelineContent
  readonly origin: Origin
}

export interface AnimationData extends NamedData {
  readonly timelines: readonly TimelineData[]
}
