import type { Animation, EventType } from './animation.ts'
import type { Attachment } from './attachment.ts'
import type { Bone } from './bone.ts'
import type { Constraint } from './constraint.ts'
import type { ExportPreset } from './export-preset.ts'
import type { Id } from './id.ts'
import type { Image, Material } from './material.ts'
import type { Skin, Slot } from './slot.ts'

export type Space = '2d' | '3d'

/**
 * The document: immutable plain data, with typed arrays for geometry. An edit shares whatever it leaves alone.
 * Axes are right-handed with Y up. Names are unique among the bones, the slots, the skins and the animations.
 */
export interface Rig {
  readonly name: string
  readonly space: Space
  /** Frames a second on the editor's ruler. Keys are timed in seconds. */
  readonly frameRate: number
  /** See `IdSource`. */
  readonly nextId: number
  /** Parents come before their children. */
  readonly bones: readonly Bone[]
  /** From back to front. */
  readonly slots: readonly Slot[]
  readonly attachments: readonly Attachment[]
  /** The first is the default skin, which fills the placeholders that no active skin does. */
  readonly skins: readonly Skin[]
  /** The skins that were worn when the project was saved; the later one wins. */
  readonly wornSkins?: readonly Id[]
  /** In the order in which they run. */
  readonly constraints: readonly Constraint[]
  readonly physics: PhysicsOptions
  readonly materials: readonly Material[]
  readonly images: readonly Image[]
  readonly events: readonly EventType[]
  readonly animations: readonly Animation[]
  readonly exportPresets?: readonly ExportPreset[]
}

export interface PhysicsOptions {
  /** The size, in rig units, that wind and gravity are measured against. */
  readonly referenceScale: number
  /** Smooths what is shown between two steps of the simulation. */
  readonly interpolate: boolean
}

export function emptyRig(name: string, space: Space): Rig {
  return {
    name,
    space,
    frameRate: 30,
    nextId: 1,
    bones: [],
    slots: [],
    attachments: [],
    skins: [{ id: 'skin-0', name: 'default', entries: [], bones: [], constraints: [], exported: true }],
    constraints: [],
    physics: { referenceScale: 100, interpolate: true },
    materials: [],
    images: [],
    events: [],
    animations: [],
  }
}
