import { proxy, transfer } from 'comlink'
import { minBy } from '../../../shared/base/arrays.ts'
import { extensionOf } from '../../../shared/base/paths.ts'
import {
  MOTION_EXTENSION,
  OPEN_FILTERS,
  OPENABLE_EXTENSIONS,
  PROJECT_EXTENSION,
} from '../../../shared/formats/file-types.ts'
import type { FileRef } from '../../../shared/host/host.ts'
import { uncoveredVertices } from '../../../shared/rig/queries.ts'
import { host } from '../host.ts'
import { useNotices } from '../state/notices.ts'
import { useProject } from '../state/project.ts'
import { useSelection } from '../state/selection.ts'
import { useSource, type Origin } from '../state/source.ts'
import { addMotions } from './additions.ts'
import { inWorker } from './in-worker.ts'
import { noteRecent } from './recent.ts'
import { save } from './save.ts'

export function originOf(ref: FileRef): Origin {
  return { name: ref.name, neighbours: host.neighboursOf(ref), ref, read: () => host.read(ref) }
}

export async function chooseAndOpen(): Promise<void> {
  await openFiles(await host.chooseFiles('Open', OPEN_FILTERS))
}

function rankOf(file: FileRef): number {
  return OPENABLE_EXTENSIONS.indexOf(extensionOf(file.name)) + 1 || Infinity
}

/** Of files that were chosen together, the one that the others belong to. Among equals, the user chooses. */
export async function pickModel(files: readonly FileRef[]): Promise<FileRef | undefined> {
  const best = minBy(files, rankOf)
  const equals = files.filter((file) => best && rankOf(file) === rankOf(best))
  if (!best || equals.length === 1 || rankOf(best) === Infinity) return best
  const names = equals.map(({ name }) => name).sort()
  const choice = await useNotices().ask('Which of these models?', [], [...names, 'Cancel'])
  return equals.find(({ name }) => name === choice)
}

/** Motions alone join the open rig. Those that come with a model are offered in its report, if they fit. */
export async function openFiles(files: readonly FileRef[]): Promise<void> {
  const motions = files.filter((file) => extensionOf(file.name) === MOTION_EXTENSION)
  const onlyMotions = motions.length > 0 && files.every((file) => motions.includes(file) || rankOf(file) === Infinity)
  if (onlyMotions && useProject().isOpen) {
    for (const motion of motions) await addMotions(originOf(motion))
    return
  }
  const model = await pickModel(files)
  if (model) await openOrigin(originOf(model))
}

/** False when the user backed out. A file that cannot be read leaves the open document as it is. */
export async function openOrigin(origin: Origin, encoding?: string): Promise<boolean> {
  const result = await inWorker(`Opening ${origin.name}`, async (jobs, onProgress) => {
    const bytes = await origin.read()
    const model = await jobs.read(
      origin.name,
      transfer(bytes, [bytes.buffer]),
      proxy(origin.neighbours),
      encoding,
      onProgress,
    )
    let { rig } = model
    for (const motion of origin.motions ?? []) ({ rig } = await jobs.readMotions(rig, motion.name, await motion.read()))
    return { ...model, rig }
  })
  if (!result || !(await mayDiscard())) return false

  const { rig, ...findings } = result
  const isProject = extensionOf(origin.name) === PROJECT_EXTENSION
  const source = useSource()
  useProject().open(rig, origin.name, isProject ? origin.ref : null)
  source.report = isProject ? null : { ...findings, origin, chosenEncoding: encoding }
  source.isReportOpen = !isProject
  if (!isProject) selectUncovered()
  if (origin.ref) await noteRecent(origin.ref)
  return true
}

export function selectUncovered(): void {
  useSelection().selectVertices(uncoveredVertices(useProject().rig))
}

export async function closeProject(): Promise<void> {
  if (!(await mayDiscard())) return
  useProject().open(null)
  useSource().report = null
}

async function mayDiscard(): Promise<boolean> {
  const project = useProject()
  if (!project.hasUnsavedWork) return true
  const choice = await useNotices().ask(
    `Save your changes to ${project.title}?`,
    ['They will be lost if you do not.'],
    ["Don't Save", 'Cancel', 'Save'],
  )
  return choice === 'Save' ? save() : choice === "Don't Save"
}
