import { EditError } from '../../base/errors.ts'
import type { ExportPreset } from '../../rig/export-preset.ts'
import { findById } from '../../rig/queries.ts'
import type { Rig } from '../../rig/rig.ts'
import type { FileSource } from '../files.ts'
import { formatOf } from './formats.ts'
import type { ExportOptions } from './job.ts'

/** Reaches what a preset names by its path. */
export interface PresetFiles {
  folderAt(path: string): Promise<FileSource>
  rigAt(path: string): Promise<Rig>
}

/** Only the files that its format uses are reached. */
export async function optionsOfPreset(rig: Rig, preset: ExportPreset, files: PresetFiles): Promise<ExportOptions> {
  const { name, output, skins: ids, look, skeletons: others = [], ...plain } = preset
  const { features, spineVersions } = formatOf(output, rig.space)
  const skins = ids?.flatMap((id) => findById(rig.skins, id)?.name ?? [])
  if (ids?.length && skins?.length === 0) {
    throw new EditError(`The skins of the preset "${name}" have been deleted. Choose others in the Export dialog.`)
  }
  const skeletons: { key: string; rig: Rig }[] = []
  if (features.includes('skeletons')) {
    for (const { key, file } of others) skeletons.push({ key, rig: await files.rigAt(file) })
  }
  const needsLook = look !== undefined && features.includes('atlas') && !(preset.skipAtlas && spineVersions.length > 0)
  return {
    ...plain,
    skins,
    skeletons,
    key: skeletons.length > 0 ? preset.key : undefined,
    look: needsLook ? await files.folderAt(look) : undefined,
  }
}
