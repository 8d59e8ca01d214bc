// The library's public face. Whatever is exported here is a promise to its users, so add to it sparingly.

import { dirname } from 'node:path'
import { FileError } from '../../shared/base/errors.ts'
import { extensionOf } from '../../shared/base/paths.ts'
import type { ExportOptions } from '../../shared/formats/export/job.ts'
import { checkKeepsSources } from '../../shared/formats/export/keep-sources.ts'
import type { Proof } from '../../shared/formats/export/proof-report.ts'
import { PROJECT_EXTENSION } from '../../shared/formats/file-types.ts'
import { readRig, writeRig } from '../../shared/formats/index.ts'
import { createMixer as createEngineMixer, type Mixer } from '../../shared/pose/mixer/mixer.ts'
import {
  createPoser as createEnginePoser,
  type Poser as EnginePoser,
  type PoserOptions,
} from '../../shared/pose/poser.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { openFolder } from '../files/folder-source.ts'
import { projectFolderAt, writeProjectSafely } from '../files/project-files.ts'
import { readPlayer } from '../files/player-files.ts'
import { openExistingFolder, readInputFile } from '../files/read-input.ts'
import { writeFilesSafely } from '../files/safe-save.ts'

export type { Proof } from '../../shared/formats/export/proof-report.ts'
export type { AtlasSettings } from '../../shared/rig/atlas-settings.ts'
export type { Mixer, MixerListener, TrackEntry } from '../../shared/pose/mixer/mixer.ts'
export type { PoserOptions, SkinnedSlot } from '../../shared/pose/poser.ts'
export type { Animation } from '../../shared/rig/animation.ts'
export type { Attachment, MeshAttachment } from '../../shared/rig/attachment.ts'
export type { Bone } from '../../shared/rig/bone.ts'
export type { Rig } from '../../shared/rig/rig.ts'
export type { Skin, Slot } from '../../shared/rig/slot.ts'

export interface LoadOptions {
  /** Such as "shift_jis", for text that does not state its encoding. */
  readonly encoding?: string
  /** For a Spine skeleton, the path of the atlas to take the images from, instead of what lies beside it. */
  readonly atlas?: string
  /** For a Spine JSON file that holds several skeletons, the key of the one to open. */
  readonly skeletonKey?: string
  /** Hears a sentence about each thing that was skipped, guessed or repaired. */
  readonly onWarning?: (warning: string) => void
}

/** A project always holds the whole rig, so all but `onWarning` concern exports only. */
export interface SaveOptions extends Omit<ExportOptions, 'look' | 'proof' | 'readPlayer'> {
  /** The path of a folder whose images are packed in place of the rig's images of the same names. */
  readonly look?: string
  /** With it, the export is read back and played against the rig. */
  readonly onProof?: (proof: Proof) => void
  /** Hears a sentence about each thing that the format could not carry. */
  readonly onWarning?: (warning: string) => void
}

export type Poser = Pick<EnginePoser, 'seek' | 'skin' | 'boneMatrix'>

/** Reads any file that the editor opens. It rejects with a message that names the file and the place in it. */
export async function loadRig(path: string, options: LoadOptions = {}): Promise<Rig> {
  const { encoding, atlas, skeletonKey, onWarning } = options
  const file = await readInputFile(path)
  const { rig, warnings } = await readRig(file, {
    encoding,
    skeletonKey,
    atlas: atlas === undefined ? undefined : await readInputFile(atlas),
  })
  for (const warning of warnings) onWarning?.(warning)
  return rig
}

/**
 * The extension chooses the format. Missing folders are made, and existing files are replaced all or none.
 * A project is saved as a folder when the path ends in a slash, or is such a folder already.
 */
export async function saveRig(rig: Rig, path: string, options: SaveOptions = {}): Promise<void> {
  const { look, onProof, onWarning, ...settings } = options
  if (extensionOf(path) === PROJECT_EXTENSION) {
    const { bytes, warnings } = await writeRig(rig, path)
    await writeProjectSafely(path, bytes, /[\\/]$/.test(path) || projectFolderAt(path) !== undefined)
    for (const warning of warnings) onWarning?.(warning)
    return
  }
  const { exportRig } = await import('../../shared/formats/export/export-rig.ts')
  const { files, warnings, proof, refusal } = await exportRig(rig, path, {
    ...settings,
    look: look === undefined ? undefined : await openExistingFolder(look),
    readPlayer,
    proof: onProof !== undefined,
  })
  if (proof) onProof?.(proof)
  if (refusal !== undefined) throw new FileError(path, refusal)
  await checkKeepsSources(rig, files, openFolder(dirname(path)))
  await writeFilesSafely(dirname(path), files)
  for (const warning of warnings) onWarning?.(warning)
}

/** It starts in the setup pose. */
export function createPoser(rig: Rig, options?: PoserOptions): Poser {
  return createEnginePoser(rig, options)
}

/** Plays and cross-fades animations on a poser from `createPoser`. */
export function createMixer(poser: Poser): Mixer {
  return createEngineMixer(poser as EnginePoser)
}
