import { watch } from 'vue'
import { RIG_ENTRY } from '../../../shared/formats/project/version.ts'
import type { FileRef } from '../../../shared/host/host.ts'
import { host } from '../host.ts'
import { useNotices } from '../state/notices.ts'
import { useProject } from '../state/project.ts'
import { useSaving } from '../state/saving.ts'
import { originOf, readOrigin } from './open.ts'
import { fingerprintOf } from './project-bytes.ts'
import { contentsOf, withProjectFile } from './save.ts'

/** Tells the user when someone else changes the open project's file. */
export function watchProjectFile(): void {
  const project = useProject()
  watch(
    () => project.file,
    (file, _earlier, onCleanup) => {
      if (!file) return
      const path = file.isFolder ? `${file.name}/${RIG_ENTRY}` : file.name
      onCleanup(host.watch(host.neighboursOf(file), path, () => useNotices().attempt(() => noticeChange(file))))
    },
  )
}

let isAsking = false

async function noticeChange(file: FileRef): Promise<void> {
  const [project, saving] = [useProject(), useSaving()]
  const isNews = await withProjectFile(async () => {
    const bytes = await contentsOf(file)
    const found = bytes && (await fingerprintOf(bytes))
    if (!found || project.file !== file || found === saving.foreignFingerprint) return false
    saving.foreignFingerprint = found === saving.fingerprint ? undefined : found
    return found !== saving.fingerprint
  })
  if (!isNews || isAsking) return
  isAsking = true
  try {
    while (project.gesture) await new Promise((resolve) => watch(() => project.gesture, resolve, { once: true }))
    if (project.file === file) await offerReload()
  } finally {
    isAsking = false
  }
}

export async function offerReload(): Promise<void> {
  const project = useProject()
  const { file } = project
  const line = project.hasUnsavedWork
    ? 'Reload shows it as it is now, in place of your unsaved work. Undo brings your work back.'
    : 'Reload shows it as it is now. Undo brings back what you have open.'
  const choice = await useNotices().ask(`${project.title} was changed by someone else`, [line], ['Keep Mine', 'Reload'])
  if (project.file !== file) return
  // What is open is now in no file, so it needs an autosave, and a question before it is closed.
  if (useSaving().foreignFingerprint !== undefined) project.markUnsaved()
  if (choice === 'Reload') await reloadProject()
}

/** One step of undo, so that it can lose nothing. */
export async function reloadProject(): Promise<void> {
  const [project, saving] = [useProject(), useSaving()]
  const { file } = project
  if (!file) return
  await withProjectFile(async () => {
    const read = await readOrigin(originOf(file))
    if (!read || project.file !== file) return
    project.replace('Reload Project', read.rig)
    project.markSaved(read.rig, file)
    saving.fingerprint = read.fingerprint
    saving.foreignFingerprint = undefined
  })
}
