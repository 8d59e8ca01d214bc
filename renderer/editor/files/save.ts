import { EditError, UserError } from '../../../shared/base/errors.ts'
import { safeFileName, stemOf } from '../../../shared/base/paths.ts'
import { withPresetsFrom } from '../../../shared/edit/export-presets.ts'
import { PROJECT_EXTENSION, PROJECT_FILTER } from '../../../shared/formats/file-types.ts'
import type { FileRef } from '../../../shared/host/host.ts'
import { host } from '../host.ts'
import { useNotices } from '../state/notices.ts'
import { useProject } from '../state/project.ts'
import { useSaving } from '../state/saving.ts'
import { dropAutosave } from './autosave.ts'
import { inWorker } from './in-worker.ts'
import { fingerprintOf, projectBytes, withWornSkins } from './project-bytes.ts'
import { noteRecent } from './recent.ts'
import { withSourcesFrom } from './source-links.ts'
import { takingTurns } from './turns.ts'

type Outcome = 'saved' | 'cancelled' | 'elsewhere'

/** Whatever compares the project's file with its fingerprint must not run during a save. */
export const withProjectFile = takingTurns()

/** False when the user backed out. */
export async function save(): Promise<boolean> {
  const { file } = useProject()
  return file?.writable ? saveTo(file, { isChosen: false }) : saveAs()
}

export async function saveAs(): Promise<boolean> {
  const target = await host.chooseSaveTarget('Save Project', suggestedName(), PROJECT_FILTER)
  return target !== undefined && saveTo(target, { isChosen: true })
}

export async function saveAsFolder(): Promise<boolean> {
  const target = await host.chooseProjectFolder('Save Project as Folder', suggestedName())
  return target !== undefined && saveTo(target, { isChosen: true })
}

function suggestedName(): string {
  return `${safeFileName(stemOf(useProject().title))}.${PROJECT_EXTENSION}`
}

async function saveTo(target: FileRef, { isChosen }: { isChosen: boolean }): Promise<boolean> {
  const { generation } = useProject()
  const outcome = await withProjectFile(() => write(target, isChosen, generation))
  return outcome === 'elsewhere' ? saveAs() : outcome === 'saved'
}

async function write(target: FileRef, isChosen: boolean, generation: number): Promise<Outcome> {
  const [project, saving] = [useProject(), useSaving()]
  if (project.generation !== generation) return 'cancelled'
  const [{ rig }, expected] = [project, saving.fingerprint]
  const saved = withPresetsFrom(target.location, withSourcesFrom(target, withWornSkins(rig)))
  const packing = target.isFolder ? 'quick' : 'small'
  const bytes = await projectBytes(saved, target.name, packing, (job) => inWorker(`Saving ${target.name}`, job))
  if (!bytes) return 'cancelled'

  // Read last of all, so that nobody has long to change it before the write.
  const replaced = await contentsOf(target)
  const found = replaced && (await fingerprintOf(replaced))
  let objection: Outcome | undefined
  if (found && !isChosen && found !== expected) objection = await askAboutChange(target)
  // A file's dialog has asked already.
  else if (found && isChosen && target.isFolder) objection = await askAboutFolder(target)
  if (objection) return objection

  try {
    await host.write(target, bytes)
  } catch (error) {
    if (!(error instanceof UserError) || error instanceof EditError) throw error
    return askAboutFailure(target, error)
  }
  const fingerprint = await fingerprintOf((target.isFolder && (await contentsOf(target))) || bytes)
  // A download replaces nothing that a page can read, so it is kept itself.
  const version = target.writable ? replaced : bytes
  if (version && found !== fingerprint) await keepVersion(target, version)
  // Before "Saved" shows, since the user may quit at once. The file is saved even if the list cannot be.
  await noteRecent(target).catch(() => undefined)
  if (project.generation === generation) {
    project.markSaved(rig, target)
    saving.fingerprint = fingerprint
    saving.foreignFingerprint = undefined
    await dropAutosave()
  }
  return 'saved'
}

/** Undefined when it is missing, empty or out of reach. */
export async function contentsOf(file: FileRef): Promise<Uint8Array | undefined> {
  const bytes = await host.read(file).catch(() => undefined)
  return bytes?.length ? bytes : undefined
}

async function keepVersion(file: FileRef, bytes: Uint8Array): Promise<void> {
  try {
    await host.copies.keepVersion({ name: file.name, time: Date.now() }, file, bytes)
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    useNotices().say(`Saved, but the earlier version could not be kept. ${error.message}`, true)
  }
}

async function askAboutChange({ name }: FileRef): Promise<Outcome | undefined> {
  const choice = await useNotices().ask(
    `${name} was changed by someone else`,
    ['Overwrite puts your work in its place, and keeps theirs under File > Earlier Versions. Save As keeps both.'],
    ['Overwrite', 'Cancel', 'Save As…'],
  )
  if (choice === 'Overwrite') return undefined
  return choice === 'Save As…' ? 'elsewhere' : 'cancelled'
}

async function askAboutFolder({ name }: FileRef): Promise<Outcome | undefined> {
  const lines = ['That folder holds a project already. It will be kept under File > Earlier Versions.']
  return (await useNotices().ask(`Replace ${name}?`, lines, ['Cancel', 'Replace'])) === 'Replace'
    ? undefined
    : 'cancelled'
}

async function askAboutFailure({ name }: FileRef, error: UserError): Promise<Outcome> {
  const lines = [error.message, 'What was on the disk is unchanged, and your work is still open.']
  const choice = await useNotices().ask(`${name} was not saved`, lines, ['Cancel', 'Save As…'])
  return choice === 'Save As…' ? 'elsewhere' : 'cancelled'
}
