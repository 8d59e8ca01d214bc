// The library's public face. Whatever is exported here is a promise to its users, so add to it sparingly.

import { readRig, writeRig } from '../../shared/formats/index.ts'
import { createMixer as createEngineMixer, type Mixer } from '../../shared/pose/mixer/mixer.ts'
import {
  createPoser as createEnginePoser,
  type Poser as EnginePoser,
  type PoserOptions,
} from '../../shared/pose/poser.ts'
import type { Rig } from '../../shared/rig/rig.ts'
import { readInputFile } from '../files/read-input.ts'
import { writeFileSafely } from '../files/safe-save.ts'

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
  /** Hears a sentence about each thing that was skipped, guessed or repaired. */
  readonly onWarning?: (warning: string) => void
}

export interface SaveOptions {
  /** For an export, the names of the skins to show besides the default one. */
  readonly skins?: readonly string[]
  /** Hears a sentence about each thing that the format could not carry. */
  readonly onWarning?: (warning: string) => void
}

export type Poser = Pick<EnginePoser, 'seek' | 'skin' | 'boneMatrix'>

/** Reads any file that the editor opens. It rejects with a message that names the file and the place in it. */
export async function loadRig(path: string, { encoding, atlas, onWarning }: LoadOptions = {}): Promise<Rig> {
  const file = await readInputFile(path)
  const { rig, warnings } = await readRig(file, {
    encoding,
    atlas: atlas === undefined ? undefined : await readInputFile(atlas),
  })
  for (const warning of warnings) onWarning?.(warning)
  return rig
}

/** The extension chooses the format. Missing folders are made, and an existing file is replaced whole or not at all. */
export async function saveRig(rig: Rig, path: string, { skins, onWarning }: SaveOptions = {}): Promise<void> {
  const { bytes, warnings } = await writeRig(rig, path, { skins })
  await writeFileSafely(path, bytes)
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
