import type { Id } from '../rig/id.ts'
import type { Rig } from '../rig/rig.ts'

export interface FolderEntry {
  readonly name: string
  readonly isFolder: boolean
}

/** A folder and what lies below it. Paths are relative to it, with forward slashes; '' is the folder itself. */
export interface FileSource {
  /** Empty when the folder is missing or out of bounds. */
  list(folder: string): Promise<readonly FolderEntry[]>
  /** Undefined when the file is missing or out of bounds. */
  read(path: string): Promise<Uint8Array | undefined>
}

export const NO_FILES: FileSource = { list: () => Promise.resolve([]), read: () => Promise.resolve(undefined) }

export interface InputFile {
  /** As errors should name it. The extension chooses the reader. */
  readonly name: string
  readonly bytes: Uint8Array
  /** The folder that the file lies in. */
  readonly neighbours: FileSource
}

export interface ReadOptions {
  /** A WHATWG label such as "shift_jis", for text that does not state its encoding. */
  readonly encoding?: string
  /** For a Spine skeleton, the atlas to take the images from, instead of what lies beside it. */
  readonly atlas?: InputFile
  /** For a Spine JSON file that holds several skeletons, the key of the one to open. */
  readonly skeletonKey?: string
  /** `share` runs from 0 to 1. */
  readonly onProgress?: (share: number) => void
}

export interface RigWithWarnings {
  readonly rig: Rig
  /** Sentences for the user about what was skipped, guessed or repaired. */
  readonly warnings: readonly string[]
}

export interface ReadResult extends RigWithWarnings {
  /** The encoding chosen for names that are not ASCII, when the file did not state one. */
  readonly guessedEncoding?: string
  /** Meshes that their author meant to keep their volume at the joints, which dual quaternions do. */
  readonly sphericalMeshes?: readonly Id[]
  /** Neighbouring motion files whose tracks fit the skeleton. */
  readonly fittingMotions?: readonly string[]
}

/** One of the files that an export makes. */
export interface OutputFile {
  /** Relative to the folder written to, with forward slashes. */
  readonly path: string
  readonly bytes: Uint8Array
}

export interface WriteResult {
  readonly bytes: Uint8Array
  /** Sentences that name whatever the format could not carry. */
  readonly warnings: readonly string[]
}
