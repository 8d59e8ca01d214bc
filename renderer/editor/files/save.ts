import { extensionOf, safeFileName, stemOf } from '../../../shared/base/paths.ts'
import { withPresetsFrom } from '../../../shared/edit/export-presets.ts'
import { PROJECT_EXTENSION, PROJECT_FILTER } from '../../../shared/formats/file-types.ts'
import type { FileRef } from '../../../shared/host/host.ts'
import { likelySkins } from '../../../shared/rig/likely-skins.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { host } from '../host.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { inWorker } from './in-worker.ts'
import { noteRecent } from './recent.ts'
import { withSourcesFrom } from './source-links.ts'

/** False when the user backed out. */
export async function save(): Promise<boolean> {
  const { file } = useProject()
  return file?.writable ? saveTo(file) : saveAs()
}

export async function saveAs(): Promise<boolean> {
  const name = `${safeFileName(stemOf(useProject().title))}.${PROJECT_EXTENSION}`
  const target = await host.chooseSaveTarget('Save Project', name, PROJECT_FILTER)
  return target !== undefined && saveTo(target)
}

async function saveTo(target: FileRef): Promise<boolean> {
  const project = useProject()
  const { rig, generation } = project
  const saved = withPresetsFrom(target.location, withSourcesFrom(target, withWornSkins(rig)))
  const name = extensionOf(target.name) === PROJECT_EXTENSION ? target.name : `${target.name}.${PROJECT_EXTENSION}`
  const result = await inWorker(`Saving ${target.name}`, (jobs) => jobs.write(saved, name))
  if (!result) return false
  await host.write(target, result.bytes)
  if (project.generation === generation) project.markSaved(rig, target)
  await noteRecent(target)
  return true
}

/** Which skins are worn is no edit, yet it should be as it was left. */
function withWornSkins(rig: Rig): Rig {
  const worn = usePlayback().activeSkins
  return likelySkins(rig).join() === worn.join() ? rig : { ...rig, wornSkins: [...worn] }
}
