import type { Rgb, Rgba } from '../math/color.ts'
import type { Id, Named } from './id.ts'

export const BLEND_MODES = ['normal', 'additive', 'multiply', 'screen'] as const
export type BlendMode = (typeof BLEND_MODES)[number]

/** Shows one attachment at a time. It names a placeholder, and the active skins say which attachment fills that. */
export interface Slot extends Named {
  /** Null hangs it in the model's own space. */
  readonly bone: Id | null
  readonly placeholders: readonly Named[]
  /** The placeholder shown in the setup pose. */
  readonly shown: Id | null
  readonly color: Rgba
  /** The tint of the dark end, for two-colour tinting. */
  readonly dark: Rgb | null
  readonly blend: BlendMode
  readonly exported: boolean
}

export interface SkinEntry {
  readonly placeholder: Id
  readonly attachment: Id
}

export interface Skin extends Named {
  readonly entries: readonly SkinEntry[]
  /** The bones and constraints that need a skin and that this one switches on. */
  readonly bones: readonly Id[]
  readonly constraints: readonly Id[]
  readonly exported: boolean
}
