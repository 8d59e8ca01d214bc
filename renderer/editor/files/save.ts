import { extensionOf, safeFileName, stemOf } from '../../../shared/base/paths.ts'
import { PROJECT_FILTER } from '../../../shared/formats/file-types.ts'
import type { FileFilter, FileRef } from '../../../shared/host/host.ts'
import { likelySkins } from '../../../shared/rig/likely-skins.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { host } from '../host.ts'
import { useNotices } from '../state/notices.ts'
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
  const target = await chooseTarget('Save Project', PROJECT_FILTER)
  return target !== undefined && saveTo(target)
}

export async function exportAs(format: FileFilter): Promise<void> {
  const target = await chooseTarget('Export', format)
  const warnings = target && (await write('Exporting', useProject().rig, target, format))
  if (!warnings) return
  if (warnings.length === 0) useNotices().say(`Exported ${target.name}.`)
  else await useNotices().ask(`Exported ${target.name}, with differences`, warnings)
}

async function saveTo(target: FileRef): Promise<boolean> {
  const project = useProject()
  const { rig, generation } = project
  if (!(await write('Saving', withSourcesFrom(target, withWornSkins(rig)), target, PROJECT_FILTER))) return false
  if (project.generation === generation) project.markSaved(rig, target)
  await noteRecent(target)
  return true
}

/** Which skins are worn is no edit, yet it should be as it was left. */
function withWornSkins(rig: Rig): Rig {
  const worn = usePlayback().activeSkins
  return likelySkins(rig).join() === worn.join() ? rig : { ...rig, wornSkins: [...worn] }
}

function chooseTarget(title: string, format: FileFilter): Promise<FileRef | undefined> {
  return host.chooseSaveTarget(title, `${safeFileName(stemOf(useProject().title))}.${format.extensions[0]}`, format)
}

/** The writer's warnings; undefined when cancelled. */
async function write(
  verb: string,
  rig: Rig,
  target: FileRef,
  format: FileFilter,
): Promise<readonly string[] | undefined> {
  const hasExtension = format.extensions.includes(extensionOf(target.name))
  const name = hasExtension ? target.name : `${target.name}.${format.extensions[0]}`
  const result = await inWorker(`${verb} ${target.name}`, (jobs) => jobs.write(rig, name))
  if (result) await host.write(target, result.bytes)
  return result?.warnings
}
