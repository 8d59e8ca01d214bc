// A preset names its folders and files by path. The editor reaches only those that the user has given it.

import { UserError } from '../../../shared/base/errors.ts'
import { baseName, joinPath, pathParts } from '../../../shared/base/paths.ts'
import { pathFrom } from '../../../shared/edit/export-presets.ts'
import { formatOf } from '../../../shared/formats/export/formats.ts'
import { OPEN_FILTERS } from '../../../shared/formats/file-types.ts'
import type { FileSource } from '../../../shared/formats/files.ts'
import type { OutputFolder } from '../../../shared/host/host.ts'
import type { ExportPreset } from '../../../shared/rig/export-preset.ts'
import { host } from '../host.ts'
import { useExporting } from '../state/exporting.ts'
import { useProject } from '../state/project.ts'
import type { Origin } from '../state/source.ts'
import { originOf, pickModel } from './open.ts'

const OUTPUT_TITLE = 'Export to Folder'

/** Empty while no folder has been chosen. */
export function folderPart(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/'))) || (path.startsWith('/') ? '/' : '')
}

function presetPath(location: string): string {
  return pathFrom(useProject().file?.location ?? '', location)
}

/** Also makes it the folder of these settings. */
export async function chooseOutputFolder(settings: ExportPreset): Promise<Destination | undefined> {
  const folder = await host.chooseOutputFolder(OUTPUT_TITLE)
  return folder && moveOutput(settings, folder)
}

export interface Destination {
  readonly folder: OutputFolder
  /** As the settings now name the main file. */
  readonly output: string
}

/** Asks unless the user has given the editor this folder already. */
export async function reachOutputFolder(settings: ExportPreset): Promise<Destination | undefined> {
  const { output } = settings
  const path = folderPart(output)
  const known = useExporting().places.outputs.get(path)
  if (known) return { folder: known, output }
  if (path === '') return chooseOutputFolder(settings)
  const folder = await host.findOutputFolder(OUTPUT_TITLE, path, useProject().file)
  return folder && keepOutput(output, folder)
}

function moveOutput({ name, output }: ExportPreset, folder: OutputFolder): Destination {
  // Downloads have no place, so a folder that the preset names for other hosts stays.
  const moved = folder.location === '' ? output : joinPath(presetPath(folder.location), baseName(output))
  useExporting().change({ output: moved }, name)
  return keepOutput(moved, folder)
}

function keepOutput(output: string, folder: OutputFolder): Destination {
  const exporting = useExporting()
  exporting.places = { ...exporting.places, outputs: new Map(exporting.places.outputs).set(folderPart(output), folder) }
  return { folder, output }
}

/** Gives what a preset should call it, which is `path` when that is being located. */
export async function chooseLook(path?: string): Promise<string | undefined> {
  const folder = await host.chooseFolder(path === undefined ? 'Folder of Other Images' : `Locate ${path}`)
  if (!folder) return undefined
  const exporting = useExporting()
  const named = path ?? presetPath(folder.location)
  exporting.places = { ...exporting.places, looks: new Map(exporting.places.looks).set(named, folder) }
  return named
}

/** As `chooseLook`, for a file. */
export async function chooseSkeleton(path?: string): Promise<string | undefined> {
  const file = await pickModel(
    await host.chooseFiles(path === undefined ? 'Add Skeleton' : `Locate ${path}`, OPEN_FILTERS),
  )
  if (!file) return undefined
  const exporting = useExporting()
  const named = path ?? presetPath(joinPath(file.location, file.name))
  exporting.places = { ...exporting.places, skeletons: new Map(exporting.places.skeletons).set(named, originOf(file)) }
  return named
}

/** The part of the project's own folder at this path. */
function besideProject(path: string): FileSource | undefined {
  const { file } = useProject()
  if (!file || /^(\/|[a-z]:)/i.test(path)) return undefined
  const root = host.neighboursOf(file)
  const within = (rest: string): string => pathParts(`${path}/${rest}`).join('/')
  return { list: (folder) => root.list(within(folder)), read: (name) => root.read(within(name)) }
}

async function findLook(path: string): Promise<FileSource | undefined> {
  const chosen = useExporting().places.looks.get(path)
  const beside = besideProject(path)
  return chosen ?? ((await beside?.list(''))?.length ? beside : undefined)
}

async function findSkeleton(path: string): Promise<Origin | undefined> {
  const chosen = useExporting().places.skeletons.get(path)
  if (chosen) return chosen
  const neighbours = besideProject(folderPart(path))
  const bytes = await neighbours?.read(baseName(path))
  return neighbours && bytes && { name: baseName(path), neighbours, ref: null, read: () => Promise.resolve(bytes) }
}

/** Asks for what the settings need and the editor cannot reach. False when the user backs out. */
export async function locateInputs({ output, look, skipAtlas, skeletons = [] }: ExportPreset): Promise<boolean> {
  const { features, spineVersions } = formatOf(output, useProject().rig.space)
  if (
    look !== undefined &&
    features.includes('atlas') &&
    !(skipAtlas && spineVersions.length > 0) &&
    !(await findLook(look))
  ) {
    if ((await chooseLook(look)) === undefined) return false
  }
  for (const { file } of features.includes('skeletons') ? skeletons : []) {
    if (!(await findSkeleton(file)) && (await chooseSkeleton(file)) === undefined) return false
  }
  return true
}

export async function lookAt(path: string): Promise<FileSource> {
  return (await findLook(path)) ?? outOfReach(path)
}

export async function skeletonAt(path: string): Promise<Origin> {
  return (await findSkeleton(path)) ?? outOfReach(path)
}

function outOfReach(path: string): never {
  throw new UserError(`Sinew has not been given "${path}" yet. Export will ask where it is.`)
}
