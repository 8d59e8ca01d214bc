import { NO_FILES } from '../../../shared/formats/files.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { host } from '../host.ts'
import { language } from '../i18n/language.ts'
import { useNotices } from '../state/notices.ts'
import { useProject } from '../state/project.ts'
import { useSaving, type Copy } from '../state/saving.ts'
import { useSource } from '../state/source.ts'
import { autosaveNow } from './autosave.ts'
import { mayDiscard, readOrigin } from './open.ts'
import { linkSourcesBeside } from './source-links.ts'

// Getting back what the host has kept: the work that a crash left unsaved, and earlier versions of the open project.

export function describeTime(time: number): string {
  return new Date(time).toLocaleString(navigator.language.startsWith(language()) ? undefined : language(), {
    dateStyle: 'medium',
    timeStyle: 'medium',
  })
}

export async function refreshLostWork(): Promise<void> {
  useSaving().lostWork = await host.copies.lostWork()
}

async function readCopy({ id, name }: Copy): Promise<Rig | undefined> {
  const origin = { name, isProject: true, neighbours: NO_FILES, ref: null, read: () => host.copies.read(id) }
  return (await readOrigin(origin))?.rig
}

export async function recoverWork(work: Copy): Promise<void> {
  const [project, saving] = [useProject(), useSaving()]
  saving.dialog = null
  const rig = await readCopy(work)
  if (!rig || !(await mayDiscard())) return
  project.open(rig, work.name, work.file)
  project.markUnsaved()
  saving.fingerprint = work.fingerprint
  useSource().report = null
  useSource().isReportOpen = false
  // Only once it is safe again.
  if (await autosaveNow()) await host.copies.remove(work.id)
  await refreshLostWork()
  if (work.file && project.file === work.file) await linkSourcesBeside(host.neighboursOf(work.file), work.file)
}

export async function discardWork(work: Copy): Promise<void> {
  const lines = ['It was never saved, and cannot be brought back.']
  const choice = await useNotices().ask(`Discard the unsaved work on ${work.name}?`, lines, ['Discard', 'Cancel'])
  if (choice !== 'Discard') return
  await host.copies.remove(work.id)
  await refreshLostWork()
}

export async function showLostWork(): Promise<void> {
  await refreshLostWork()
  useSaving().dialog = 'lostWork'
}

export async function showVersions(): Promise<void> {
  const { file } = useProject()
  useSaving().versions = file ? await host.copies.versionsOf(file) : []
  useSaving().dialog = 'versions'
}

/** One step of undo. The file stays as it is until the next save. */
export async function openVersion(version: Copy): Promise<void> {
  const project = useProject()
  const { generation } = project
  useSaving().dialog = null
  const rig = await readCopy(version)
  if (!rig || project.generation !== generation) return
  project.replace('Open Earlier Version', rig)
  useNotices().say('This is the earlier version. Save to keep it, or undo to go back.')
}
