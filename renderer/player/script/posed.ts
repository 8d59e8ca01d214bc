import type { Poser } from '../../../shared/pose/poser.ts'

/** What the parts of a skeleton read their values from. */
export interface Posed {
  /** Replaced when the skins change. */
  readonly poser: Poser
  /** xyz that `physicsTranslate` has added to the poser's world, and that nothing but physics may see. */
  readonly drift: Float64Array
}
