import type { FileRef } from '../../../shared/host/host.ts'
import { host } from '../host.ts'
import { useSource } from '../state/source.ts'

export async function refreshRecent(): Promise<void> {
  useSource().recent = await host.recentFiles()
}

export async function noteRecent(file: FileRef): Promise<void> {
  await host.noteRecent(file)
  await refreshRecent()
}
