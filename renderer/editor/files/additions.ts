import { proxy } from 'comlink'
import { EditError } from '../../../shared/base/errors.ts'
import { count, listNames } from '../../../shared/base/words.ts'
import { mergeRigs } from '../../../shared/edit/merge-rigs.ts'
import { poseAt } from '../../../shared/edit/moment.ts'
import type { FileSource, RigWithWarnings } from '../../../shared/formats/files.ts'
import { boxDiagonal } from '../../../shared/math/box.ts'
import { namesOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { spriteOf } from '../../../shared/rig/shapes.ts'
import { host } from '../host.ts'
import { useNotices } from '../state/notices.ts'
import { usePlayback } from '../state/playback.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useSource, type Origin } from '../state/source.ts'
import { boundsOf, frameAll } from '../viewport/framing.ts'
import { inWorker } from './in-worker.ts'

// What other files add to the open rig. The worker gets only the parts that it needs, and the rest stays shared.

/** The first new animation starts to play. */
export async function addMotions(file: Pick<Origin, 'name' | 'read'>): Promise<boolean> {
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
  if (added.length > 0) {
    useNotices().say(`Added ${count(added.length, 'animation')}: ${listNames(namesOf(added), 4)}.`)
    usePlayback().choose(added[0].id)
    usePlayback().play()
  }
  return true
}

export async function importInto(origin: Origin): Promise<void> {
  const incoming = await inWorker(`Importing ${origin.name}`, async (jobs, onProgress) =>
    origin.isProject
      ? jobs.readProject(origin.name, await origin.read())
      : jobs.read(origin.name, await origin.read(), proxy(origin.neighbours), undefined, onProgress),
  )
  if (incoming) mergeIn(origin.name, incoming)
}

export function mergeIn(name: string, incoming: RigWithWarnings): void {
  const project = useProject()
  const wasEmpty = project.rig.slots.length === 0
  const size = boxDiagonal(boundsOf(usePlayback().posed()))
  const { rig, warnings, attachments } = mergeRigs(project.rig, incoming.rig)
  project.edit('Import', () => rig)
  useSource().isReportOpen = false
  if (wasEmpty) frameAll()
  useSelection().select(attachments.map((id) => ({ kind: 'attachment', id })))
  const lines = [...incoming.warnings, ...warnings, ...sizeWarnings(name, size, incoming.rig)]
  if (lines.length > 0) void useNotices().ask(`Imported ${name}`, lines)
  else useNotices().say(`Imported ${name}.`)
}

/** Files from two programs often use different units. */
function sizeWarnings(name: string, size: number, incoming: Rig): string[] {
  const ratio = boxDiagonal(boundsOf(poseAt(incoming))) / size
  if (incoming.space === '2d' || !(ratio > 0 && ratio < Infinity) || (ratio > 1 / 20 && ratio < 20)) return []
  const amount = ratio > 1 ? `${Math.round(ratio)} times as large as` : `1/${Math.round(1 / ratio)} the size of`
  return [`${name} is ${amount} the rig. If its units differ, resize it with the Scale tool.`]
}

export function missingTextures({ materials, attachments }: Rig): string[] {
  const maps = materials.flatMap(({ missing }) => Object.values(missing))
  const art = attachments.map(spriteOf).flatMap((sprite) => (sprite?.images.includes(null) ? [sprite.path] : []))
  return [...new Set([...maps, ...art])]
}

export async function locateMissingTextures(): Promise<void> {
  const folder = await host.chooseFolder('Choose the folder that holds the images')
  if (folder) await findMissingIn(folder)
}

export async function findMissingIn(folder: FileSource): Promise<void> {
  const before = useProject().rig
  const isFlat = before.space === '2d'
  const result = await inWorker('Looking for images', (jobs) =>
    jobs.locateTextures({ ...before, attachments: isFlat ? before.attachments : [], animations: [] }, proxy(folder)),
  )
  if (!result) return
  const found = missingTextures(before).length - missingTextures(result.rig).length
  if (found === 0) throw new EditError(`That folder does not hold ${listNames(missingTextures(before), 3)}.`)
  const { materials, images, attachments } = result.rig
  apply('Locate Images', before, result, isFlat ? { images, attachments } : { images, materials })
  dropFoundWarnings(missingTextures(before))
  useNotices().say(`Found ${count(found, 'image')}.`)
}

/** The report's warnings about images that have since been found. */
function dropFoundWarnings(wasMissing: readonly string[]): void {
  const source = useSource()
  if (!source.report || missingTextures(useProject().rig).length > 0) return
  const stands = (warning: string): boolean => !wasMissing.some((path) => warning.includes(`"${path}"`))
  source.report = { ...source.report, warnings: source.report.warnings.filter(stands) }
}

function apply(label: string, before: Rig, { rig, warnings }: RigWithWarnings, changes: Partial<Rig>): void {
  const project = useProject()
  if (project.rig !== before) throw new EditError('The rig changed while the file was being read. Try again.')
  project.edit(label, () => ({ ...before, ...changes, nextId: rig.nextId }))
  if (warnings.length > 0) void useNotices().ask(label, warnings)
}
