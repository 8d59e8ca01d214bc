import { proxy } from 'comlink'
import { EditError } from '../../../shared/base/errors.ts'
import { count, listNames } from '../../../shared/base/words.ts'
import type { RigWithWarnings } from '../../../shared/formats/files.ts'
import { namesOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { host } from '../host.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSource, type Origin } from '../state/source.ts'
import { inWorker } from './in-worker.ts'

// What other files add to the open rig. The worker gets only the parts that it needs, and the rest stays shared.

/** With `show`, the first new animation starts to play. */
export async function addMotions(file: Pick<Origin, 'name' | 'read'>, { show }: { show: boolean }): Promise<boolean> {
  const before = useProject().rig
  const result = await inWorker(`Reading ${file.name}`, async (jobs) =>
    jobs.readMotions(
      { ...before, attachments: [], images: [] },
      file.name,
      await file.read(),
      useSource().report?.chosenEncoding,
    ),
  )
  if (!result) return false
  const added = result.rig.animations.slice(before.animations.length)
  apply('Import Motions', before, result, { animations: [...before.animations, ...added] })
  if (show && added.length > 0) {
    useNotices().say(`Added ${count(added.length, 'animation')}: ${listNames(namesOf(added), 4)}.`)
    usePlayback().choose(added[0].id)
    usePlayback().play()
  }
  return true
}

export function missingTextures(rig: Rig): string[] {
  return [...new Set(rig.materials.flatMap(({ missing }) => [missing.color ?? [], missing.opacity ?? []].flat()))]
}

export async function locateMissingTextures(): Promise<void> {
  const folder = await host.chooseFolder('Choose the folder that holds the textures')
  if (!folder) return
  const before = useProject().rig
  const result = await inWorker('Looking for textures', (jobs) =>
    jobs.locateTextures({ ...before, attachments: [], animations: [] }, proxy(folder)),
  )
  if (!result) return
  const found = missingTextures(before).length - missingTextures(result.rig).length
  if (found === 0) throw new EditError(`That folder does not hold ${listNames(missingTextures(before), 3)}.`)
  apply('Locate Textures', before, result, { materials: result.rig.materials, images: result.rig.images })
  useNotices().say(`Found ${count(found, 'texture')}.`)
}

function apply(label: string, before: Rig, { rig, warnings }: RigWithWarnings, changes: Partial<Rig>): void {
  const project = useProject()
  if (project.rig !== before) throw new EditError('The rig changed while the file was being read. Try again.')
  project.edit(label, () => ({ ...before, ...changes, nextId: rig.nextId }))
  if (warnings.length > 0) void useNotices().ask(label, warnings)
}
