import { MOST_RECENT_FILES } from '../../../../shared/host/conventions.ts'
import { inStore } from './database.ts'
import type { Handle } from './items.ts'

export interface RecentHandle {
  /** A folder for a project in that form. */
  readonly file: Handle
  /** The folder that it was found in, or all that was chosen with it. */
  readonly neighbours: FileSystemDirectoryHandle | Handle[]
}

const KEY = 'recent-files'

/** The latest first. Empty where the browser keeps nothing for the page. */
export async function loadRecentHandles(): Promise<RecentHandle[]> {
  const stored = await inStore<unknown>('sinew', 'readonly', (store) => store.get(KEY)).catch(() => undefined)
  return Array.isArray(stored) ? (stored as RecentHandle[]) : []
}

/** The list is a convenience, so a failure to keep it is not reported. */
export async function keepRecentHandle(latest: RecentHandle): Promise<void> {
  const kept = [latest]
  for (const other of await loadRecentHandles()) {
    if (!(await latest.file.isSameEntry(other.file).catch(() => false))) kept.push(other)
  }
  await inStore('sinew', 'readwrite', (store) => store.put(kept.slice(0, MOST_RECENT_FILES), KEY)).catch(
    () => undefined,
  )
}
