import { EditError } from '../base/errors.ts'
import { pathParts } from '../base/paths.ts'
import { uniqueName } from '../base/words.ts'
import type { ExportPreset } from '../rig/export-preset.ts'
import type { Rig } from '../rig/rig.ts'
import { patched } from './replace.ts'

/** It goes last, and gets a number if its name is taken. */
export function addExportPreset(rig: Rig, preset: ExportPreset): Rig {
  const presets = rig.exportPresets ?? []
  const name = uniqueName(preset.name, new Set(presets.map((other) => other.name)))
  return { ...rig, exportPresets: [...presets, { ...preset, name }] }
}

export function changeExportPreset(rig: Rig, name: string, changes: Partial<ExportPreset>): Rig {
  const presets = rig.exportPresets ?? []
  if (changes.name?.trim() === '') throw new EditError('A preset needs a name.')
  if (changes.name !== name && presets.some((other) => other.name === changes.name)) {
    throw new EditError(`There is already a preset named "${changes.name}".`)
  }
  if (presets.length === 0) return rig
  return patched(rig, { exportPresets: presets.map((one) => (one.name === name ? patched(one, changes) : one)) })
}

export function removeExportPreset(rig: Rig, name: string): Rig {
  const kept = rig.exportPresets?.filter((preset) => preset.name !== name)
  return patched(rig, { exportPresets: kept?.length ? kept : undefined })
}

/** The rig as it is saved in that folder: its presets name places from there, so that they can move with it. */
export function withPresetsFrom(folder: string, rig: Rig): Rig {
  const exportPresets = rig.exportPresets?.map((preset) =>
    patched(preset, {
      output: pathFrom(folder, preset.output),
      look: preset.look === undefined ? undefined : pathFrom(folder, preset.look),
      skeletons: preset.skeletons?.map((skeleton) => patched(skeleton, { file: pathFrom(folder, skeleton.file) })),
    }),
  )
  return patched(rig, { exportPresets })
}

/** The way from `folder` to `path`, if both are whole paths on one drive; else `path`. It begins with a dot. */
export function pathFrom(folder: string, path: string): string {
  const slashed = path.replaceAll('\\', '/')
  const rootOf = (whole: string): string | undefined =>
    /^(\/\/[^/]+\/[^/]+|\/|[a-z]:(?=\/))/i.exec(whole.replaceAll('\\', '/'))?.[0].toLowerCase()
  if (rootOf(path) === undefined || rootOf(path) !== rootOf(folder)) return slashed
  const [from, to] = [pathParts(folder), pathParts(path)]
  let shared = /^[a-z]:/i.test(path) ? 1 : 0
  while (shared < from.length && from[shared] === to[shared]) shared++
  const ups = from.slice(shared).map(() => '..')
  return [...(ups.length > 0 ? ups : ['.']), ...to.slice(shared)].join('/')
}
