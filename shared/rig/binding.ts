import type { Shell } from '../geometry/shell.ts'
import type { Mat4 } from '../math/mat4.ts'
import type { Id, Named } from './id.ts'
import type { Weights } from './weights.ts'

export interface BoundBone {
  readonly bone: Id
  /** From the mesh's bind space to the bone's own space. */
  readonly inverseBind: Mat4
  /** The weight tools leave this bone's weights as they are. */
  readonly locked?: boolean
}

/** In the mesh's bind space. A polygon has xyz per point, of which z is 0. */
export type AnchorShape =
  ({ readonly kind: 'shell' } & Shell) | { readonly kind: 'polygon'; readonly points: Float32Array }

export interface Anchor extends Named {
  /** One of the binding's bones. */
  readonly bone: Id
  /** Keeps the vertices inside away from the bone, instead of giving them to it. */
  readonly excludes: boolean
  readonly enabled: boolean
  readonly shape: AnchorShape
}

export const LOOSE_PARTS = ['solve', 'rigid', 'follow'] as const

export interface AutoBase {
  readonly kind: 'auto'
  /** The solver's latest result. */
  readonly weights: Weights
  /** A part that lies round no bone of its own is solved like the rest, goes whole to one bone, or follows the body. */
  readonly looseParts: (typeof LOOSE_PARTS)[number]
}

/** What a vertex follows where no anchor covers it. */
export type RecipeBase =
  | AutoBase
  | { readonly kind: 'capsules' }
  | { readonly kind: 'rigid'; readonly bone: Id }
  | { readonly kind: 'imported'; readonly weights: Weights }

/** How weights are made: the base, then the anchors, then the painted corrections. Later wins. */
export interface Recipe {
  readonly base: RecipeBase
  readonly anchors: readonly Anchor[]
  /** A vertex's painted weights sum to 1 at most; the rest comes from what lies beneath. */
  readonly painted: Weights | null
  /** The parts that are switched off, and kept. */
  readonly off?: readonly ('base' | 'anchors' | 'painted')[]
  /** How many of the zones round a vertex count. */
  readonly maxInfluences: number
  /** In an overlap, either the nearer bone weighs more, or the zone in which the vertex lies deeper. */
  readonly blend: 'nearer' | 'depth'
  /** A vertex that nothing covers follows the nearest bone, or has no weights and stays where it is. */
  readonly uncovered: 'nearest' | 'still'
}

export interface Coverage {
  readonly anchoredCount: number
  /** The vertices that neither an anchor nor the base took, in rising order. */
  readonly uncovered: Uint32Array
}

export interface Binding {
  readonly bones: readonly BoundBone[]
  readonly recipe: Recipe
  /** The recipe's result. It is saved, so that opening never solves again. */
  readonly weights: Weights
  readonly coverage: Coverage
  readonly skinning: 'linear' | 'dualQuaternion'
  /** From 2D imports only: an xy offset per influence, in its bone's space. */
  readonly corrections: Float32Array | null
}

export const DEFAULT_RECIPE: Recipe = {
  base: { kind: 'capsules' },
  anchors: [],
  painted: null,
  maxInfluences: 2,
  blend: 'nearer',
  uncovered: 'nearest',
}
