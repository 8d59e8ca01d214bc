import type { AtlasSettings } from './atlas-settings.ts'
import type { Id } from './id.ts'

/** Another skeleton in the same JSON file. */
export interface KeyedSkeleton {
  readonly key: string
  /** Any file that Sinew opens. */
  readonly file: string
}

/**
 * How to export a project. Paths have forward slashes, and lead from the project's folder unless they are whole.
 * A format ignores the fields that do not concern it, so they survive a change of format.
 */
export interface ExportPreset {
  readonly name: string
  /** The main file. Its extension chooses the format. */
  readonly output: string
  /** Besides the default skin. When absent, all that have the export flag; in a format that holds one look, none. */
  readonly skins?: readonly Id[]
  /** Writes a set of files for each of those skins. */
  readonly eachSkin?: boolean
  /** Multiplies every length. */
  readonly scale?: number
  /** Such as "4.2". When absent, the latest. */
  readonly spine?: string
  /** False keeps the constraints that an older runtime solves differently, with a warning, instead of baking them. */
  readonly bakeDifferences?: boolean
  /** When absent, the default settings. */
  readonly atlas?: AtlasSettings
  /** Writes the skeleton alone. */
  readonly skipAtlas?: boolean
  /** A folder whose images take the place of the rig's images of the same names. */
  readonly look?: string
  /** With others, the project's own skeleton goes under `key`, or else under the output's stem. */
  readonly skeletons?: readonly KeyedSkeleton[]
  readonly key?: string
  /** The most bones that a vertex follows in glTF. When absent, all are kept. */
  readonly maxInfluences?: 4 | 8
  /** How far reducing baked keys may move a vertex, in rig units. When absent, it follows the model's size. */
  readonly bakeTolerance?: number
  /** Writes the player's script beside a .rig. */
  readonly withPlayer?: boolean
  /** In rig units. The export fails if it plays farther from the project than this. */
  readonly tolerance?: number
}
