// What passes between `exportRig`, the formats and the proof.

import type { Poser } from '../../pose/poser.ts'
import type { AtlasSettings } from '../../rig/atlas-settings.ts'
import type { Rig } from '../../rig/rig.ts'
import type { FileSource, OutputFile } from '../files.ts'
import type { PlayerFile } from '../html/embed.ts'

/** A format ignores what does not concern it. The fields mean what those of an `ExportPreset` do. */
export interface ExportOptions {
  /** By name, besides the default skin. */
  readonly skins?: readonly string[]
  readonly eachSkin?: boolean
  readonly scale?: number
  readonly spine?: string
  readonly bakeDifferences?: boolean
  readonly atlas?: Partial<AtlasSettings>
  readonly skipAtlas?: boolean
  readonly look?: FileSource
  readonly skeletons?: readonly { readonly key: string; readonly rig: Rig }[]
  readonly key?: string
  readonly maxInfluences?: 4 | 8
  readonly bakeTolerance?: number
  readonly tolerance?: number
  readonly withPlayer?: boolean
  /** Gives a file of the built player. An .html file needs it, and so does `withPlayer`. */
  readonly readPlayer?: (name: PlayerFile) => Promise<Uint8Array>
  /** Whether to read the files back and play them against the rig. A tolerance always does. */
  readonly proof?: boolean
  /** `share` runs from 0 to 1. */
  readonly onProgress?: (share: number) => void
}

/** One set of files to write. */
export interface Job extends ExportOptions {
  /** The whole rig, already scaled. */
  readonly rig: Rig
  /** Of the main file, without folders. */
  readonly fileName: string
}

/** One page of an atlas. */
export interface Page {
  readonly path: string
  readonly bytes: Uint8Array
  readonly width: number
  readonly height: number
  readonly regionCount: number
  /** The share of it that images fill. */
  readonly coverage: number
}

export interface PagePreview {
  readonly pages: readonly Page[]
  readonly warnings: readonly string[]
}

export interface Written {
  readonly files: readonly OutputFile[]
  readonly warnings: readonly string[]
  /** Reads the files back, and gives a trial for each skeleton in them. */
  readBack(): Promise<readonly Trial[]>
}

/** A rig and what was read back from its export. Animations pair by name. */
export interface Trial {
  readonly project: Rig
  readonly exported: Rig
  /** The names of the skins for each rig to wear, in turn. */
  readonly looks: readonly Readonly<Record<'project' | 'exported', readonly string[]>>[]
  readonly measure: Measure
  /** Where the export holds what the project shows at this time, if not at that very time. */
  readonly timeInExport?: (time: number) => number
  /** Sentences about faults that reading back has shown already. */
  readonly mismatches?: readonly string[]
}

/** The farthest that a vertex lies from its partner, in rig units. `mesh` is null when nothing is shown. */
export interface Gap {
  readonly distance: number
  readonly mesh: string | null
}

export type Mismatch = 'missing' | 'extra' | 'shape' | 'image' | 'tint' | 'order' | 'clip'

/** Compares the present poses. It notes the differences that are no distance. */
export type Measure = (project: Poser, exported: Poser, note: (kind: Mismatch, mesh: string) => void) => Gap

export interface FormatWriter {
  write(job: Job): Promise<Written>
  /** The pages that `write` would make. */
  packPages?(job: Job): Promise<PagePreview>
}
