import type { Moment } from '../edit/moment.ts'
import type { Id } from '../rig/id.ts'

interface Described {
  /** A sentence that names the things concerned. */
  readonly message: string
}

export interface OnVertices extends Described {
  readonly mesh: Id
  /** In rising order. */
  readonly vertices: Uint32Array
  /** The pose in which it shows best. Absent when no pose shows it better than another. */
  readonly moment?: Moment
}

/** A fault of a rig. It is plain data, so a worker can find it. */
export type Finding =
  | (OnVertices & { readonly kind: 'unweighted' | 'flip' | 'stretch' | 'asymmetry' })
  | (OnVertices & { readonly kind: 'strayWeight'; readonly bone: Id; readonly heir: Id })
  | (OnVertices & { readonly kind: 'influences'; readonly limit: number })
  /** `partners[i]`, a vertex of `other`, lies where `vertices[i]` does. */
  | (OnVertices & { readonly kind: 'seam'; readonly other: Id; readonly partners: Uint32Array })
  | (Described & { readonly kind: 'order'; readonly constraint: Id })
  | (Described & { readonly kind: 'missingImage'; readonly owner: 'attachment' | 'material'; readonly id: Id })

export type FindingOf<Kind extends Finding['kind']> = Finding & { readonly kind: Kind }
