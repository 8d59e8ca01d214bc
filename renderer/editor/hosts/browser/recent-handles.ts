import { MOST_RECENT_FILES } from '../../../../shared/host/conventions.ts'
import type { Handle } from './items.ts'

export interface RecentHandle {
  readonly file: FileSystemFileHandle
  /** The folder that it was found in, or all that was chosen with it. */
  readonly neighbours: FileSystemDirectoryHandle | Handle[]
}

const DATABASE = 'sinew'
const STORE = 'host'
const KEY = 'recent-files'

/** The latest first. Empty where the browser keeps nothing for the page. */
export async function loadRecentHandles(): Promise<RecentHandle[]> {
  const stored = await inStore<unknown>('readonly', (store) => store.get(KEY)).catch(() => undefined)
  return Array.isArray(stored) ? (stored as RecentHandle[]) : []
}

/** The list is a convenience, so a failure to keep it is not reported. */
export async function keepRecentHandle(latest: RecentHandle): Promise<void> {
  const kept = [latest]
  for (const other of await loadRecentHandles()) {
    if (!(await latest.file.isSameEntry(other.file).catch(() => false))) kept.push(other)
  }
  await inStore('readwrite', (store) => store.put(kept.slice(0, MOST_RECENT_FILES), KEY)).catch(() => undefined)
}

/** IndexedDB is the only storage that can hold a handle. */
async function inStore<T>(mode: IDBTransactionMode, ask: (store: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  const opening = indexedDB.open(DATABASE)
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORE)
  const database = await resultOf(opening)
  try {
    return await resultOf(ask(database.transaction(STORE, mode).objectStore(STORE)))
  } finally {
    database.close()
  }
}

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error ?? new Error('The browser refused to use its storage.'))
  })
}
