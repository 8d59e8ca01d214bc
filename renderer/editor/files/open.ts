import { proxy, transfer } from 'comlink'
import { nextTick } from 'vue'
import { minBy } from '../../../shared/base/arrays.ts'
import { EditError } from '../../../shared/base/errors.ts'
import { baseName, extensionOf, stemOf } from '../../../shared/base/paths.ts'
import { rigOfArt } from '../../../shared/edit/images/add-art.ts'
import { newRig } from '../../../shared/edit/images/new-rig.ts'
import {
  isArtFile,
  MOTION_EXTENSION,
  OPEN_FILTERS,
  OPENABLE_EXTENSIONS,
  PROJECT_EXTENSION,
  withoutUnitySuffix,
} from '../../../shared/formats/file-types.ts'
import type { ReadResult } from '../../../shared/formats/files.ts'
import type { FileRef } from '../../../shared/host/host.ts'
import { boxOf } from '../../../shared/math/box.ts'
import { uncoveredVertices } from '../../../shared/rig/queries.ts'
import type { Rig, Space } from '../../../shared/rig/rig.ts'
import { host } from '../host.ts'
import { useNotices } from '../state/notices.ts'
import { useProject } from '../state/project.ts'
import { useSaving } from '../state/saving.ts'
import { useSelection } from '../state/selection.ts'
import { useSource, type Origin } from '../state/source.ts'
import { useView } from '../state/view.ts'
import type { Pixel } from '../viewport/lens.ts'
import { framed } from '../viewport/orbit.ts'
import { addMotions, findMissingIn, mergeIn, missingTextures } from './additions.ts'
import { importArt, readArtFiles } from './art.ts'
import { inWorker } from './in-worker.ts'
import { fingerprintOf } from './project-bytes.ts'
import { noteRecent } from './recent.ts'
import { save } from './save.ts'
import { addLinks, linkSourcesBeside } from './source-links.ts'

export function originOf(ref: FileRef): Origin {
  return {
    name: ref.name,
    isProject: ref.isFolder,
    neighbours: host.neighboursOf(ref),
    ref,
    read: () => host.read(ref),
  }
}

export async function chooseAndOpen(): Promise<void> {
  await openFiles(await host.chooseFiles('Open', OPEN_FILTERS))
}

export async function chooseFolderAndOpen(): Promise<void> {
  await openFiles(await host.chooseFolderToOpen('Open Folder'))
}

function rankOf(file: FileRef): number {
  if (file.isFolder) return 1
  // Images that come with a model are its textures.
  if (isArtFile(file.name)) return Infinity
  return OPENABLE_EXTENSIONS.indexOf(extensionOf(withoutUnitySuffix(file.name))) + 1 || Infinity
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

/** `pixel` is null for a drop outside the viewport. */
export interface Drop {
  readonly pixel: Pixel | null
}

/** Motions alone join the open rig. Those that come with a model are offered in its report, if they fit. */
export async function openFiles(files: readonly FileRef[], drop?: Drop): Promise<void> {
  if (drop && files.length === 0)
    throw new EditError('There are no files directly in that folder. Drop one that has some.')
  const project = useProject()
  const motions = files.filter((file) => extensionOf(file.name) === MOTION_EXTENSION)
  const onlyMotions = motions.length > 0 && files.every((file) => motions.includes(file) || rankOf(file) === Infinity)
  if (onlyMotions && project.isOpen) {
    for (const motion of motions) await addMotions(originOf(motion))
    return
  }
  const art = artAmong(files)
  if (art.length > 0) return openOrImportArt(art, drop)
  const model = await pickModel(files)
  if (!model) return
  const isAtlas = extensionOf(withoutUnitySuffix(model.name)) === 'atlas'
  if (isAtlas && project.rig.space === '2d' && missingTextures(project.rig).length > 0) {
    return findMissingIn(host.neighboursOf(model))
  }
  const origin = originOf(model)
  const result = await readOrigin(origin)
  if (!result) return
  const isBare = result.rig.space === '3d' && result.rig.bones.length === 0 && !isProjectFile(origin)
  const mayJoin = drop && isBare && project.isOpen && project.rig.space === '3d'
  const choice = mayJoin ? await askOpenOrImport(model.name) : 'Open'
  if (choice === 'Import') mergeIn(origin.name, result)
  else if (choice === 'Open') await show(origin, result)
}

/** Empty when there is a model among the files. */
export function artAmong(files: readonly FileRef[]): FileRef[] {
  return files.every((file) => rankOf(file) === Infinity) ? files.filter(({ name }) => isArtFile(name)) : []
}

function askOpenOrImport(what: string): Promise<string | undefined> {
  const lines = [`Import adds to ${useProject().title}. Open starts another rig.`]
  return useNotices().ask(`Open or import ${what}?`, lines, ['Cancel', 'Open', 'Import'])
}

async function openOrImportArt(files: readonly FileRef[], drop: Drop | undefined): Promise<void> {
  const { isOpen, rig } = useProject()
  let choice: string | undefined = 'Open'
  if (isOpen && rig.space === '2d') {
    const what = files.length === 1 ? files[0].name : 'these images'
    choice = drop || rig.slots.length === 0 ? 'Import' : await askOpenOrImport(what)
  } else if (isOpen && drop) {
    const lines = ['Images make a 2D rig, and the one that is open is 3D.']
    choice = await useNotices().ask('Open as a new 2D rig?', lines, ['Cancel', 'Open'])
  }
  if (choice === 'Import') await importArt(files, drop?.pixel ?? null)
  else if (choice === 'Open') await openArt(files)
}

async function openArt(files: readonly FileRef[]): Promise<void> {
  const read = await readArtFiles(files)
  if (!read || !(await mayDiscard())) return
  const isSingle = files.length === 1
  const name = isSingle ? files[0].name : baseName(files[0].location) || 'untitled'
  const origin = { ...originOf(files[0]), name }
  start(rigOfArt(stemOf(name), read.art), name)
  addLinks(read.links)
  const source = useSource()
  source.report = { warnings: read.warnings, origin, chosenEncoding: undefined }
  source.isReportOpen = true
  if (isSingle) await noteRecent(files[0])
}

export async function startNewRig(space: Space): Promise<void> {
  if (!(await mayDiscard())) return
  start(newRig('untitled', space), 'untitled')
  const advice = {
    '2d': 'Drop images or a PSD here, or use File > Import Images.',
    '3d': 'Drop a mesh here, or use File > Import into Project.',
  }
  useNotices().say(advice[space])
  if (space === '3d') return
  // After the viewport has framed the lone root, which has no size. Bones drawn now should suit art in pixels.
  await nextTick()
  const view = useView()
  view.orbit = framed(view.orbit, boxOf([-400, -200, 0, 400, 600, 0]), view.size.width / view.size.height)
}

function start(rig: Rig, title: string): void {
  useProject().open(rig, title)
  useSource().report = null
  useSource().isReportOpen = false
}

function isProjectFile({ name, isProject }: Origin): boolean {
  return isProject === true || extensionOf(name) === PROJECT_EXTENSION
}

/** False when the user backed out. A file that cannot be read leaves the open document as it is. */
export async function openOrigin(origin: Origin, encoding?: string): Promise<boolean> {
  const result = await readOrigin(origin, encoding)
  return result !== undefined && show(origin, result, encoding)
}

/** A project also has the fingerprint of its file. */
type Opened = ReadResult & { readonly fingerprint?: string }

/** Undefined when it is cancelled. */
export function readOrigin(origin: Origin, encoding?: string): Promise<Opened | undefined> {
  return inWorker(`Opening ${origin.name}`, async (jobs, onProgress) => {
    const bytes = await origin.read()
    if (isProjectFile(origin)) {
      const fingerprint = fingerprintOf(bytes)
      const project = await jobs.readProject(origin.name, transfer(bytes, [bytes.buffer]))
      return { ...project, fingerprint: await fingerprint }
    }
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
}

async function show(origin: Origin, { rig, fingerprint, ...findings }: Opened, encoding?: string): Promise<boolean> {
  if (!(await mayDiscard())) return false
  const isProject = isProjectFile(origin)
  const source = useSource()
  useProject().open(rig, origin.name, isProject ? origin.ref : null)
  useSaving().fingerprint = fingerprint
  source.report = isProject ? null : { ...findings, origin, chosenEncoding: encoding }
  source.isReportOpen = !isProject
  if (!isProject) selectUncovered()
  if (origin.ref) await noteRecent(origin.ref)
  await linkSourcesBeside(origin.neighbours, origin.ref)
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

export async function mayDiscard(): Promise<boolean> {
  const project = useProject()
  if (!project.hasUnsavedWork) return true
  const choice = await useNotices().ask(
    `Save your changes to ${project.title}?`,
    ['They will be lost if you do not.'],
    ["Don't Save", 'Cancel', 'Save'],
  )
  return choice === 'Save' ? save() : choice === "Don't Save"
}
