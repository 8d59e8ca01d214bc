import { messageOf, UserError } from '../../../../shared/base/errors.ts'
import type { FileRef } from '../../../../shared/host/host.ts'
import { SLICE_BYTES, surplusVersions } from '../../../../shared/host/kept-copies.ts'
import type { CopyLabel, KeptCopies, KeptCopy } from '../../../../shared/host/kept-copies.ts'
import { inStore } from './database.ts'
import type { RecentHandle } from './recent-handles.ts'
import { blobOf } from './saving.ts'

/** A page that has just been reloaded may find its former self still holding its lock. */
const LOCK_PATIENCE_MS = 500

interface Stored extends CopyLabel {
  readonly id: string
  readonly size: number
  readonly blob: Blob
  /** Undefined for a project that is only downloaded, whose versions go by its name. */
  readonly kept: RecentHandle | undefined
}

export interface Handles {
  of(file: FileRef): RecentHandle | undefined
  grant(kept: RecentHandle): Promise<FileRef>
}

/** All tabs share the storage. Each holds a lock named after its work, which the browser frees however the tab ends. */
export function storedCopies(handles: Handles): KeptCopies<FileRef> {
  const workId = `work-${crypto.randomUUID()}`
  let locked: Promise<void> | undefined

  async function put(id: string, label: CopyLabel, file: FileRef | null, bytes: Uint8Array): Promise<void> {
    const kept = file ? handles.of(file) : undefined
    const stored: Stored = { ...label, id, size: bytes.length, blob: await blobInSlices(bytes), kept }
    await change((store) => store.put(stored, id))
  }

  async function versionsOf(file: FileRef): Promise<Stored[]> {
    const handle = handles.of(file)?.file
    const namesakes = (await listed('version-')).filter(({ name }) => name === file.name)
    const isOwn = async ({ kept }: Stored): Promise<boolean> =>
      !handle || !kept || handle.isSameEntry(kept.file).catch(() => false)
    return filtered(namesakes, isOwn)
  }

  async function granted({ id, name, time, size, fingerprint, kept }: Stored): Promise<KeptCopy<FileRef>> {
    return { id, name, time, size, fingerprint, file: kept ? await handles.grant(kept) : null }
  }

  const remove = (id: string): Promise<void> => change((store) => store.delete(id))

  return {
    async keepWork(label, file, bytes) {
      await (locked ??= holdLock(workId))
      await put(workId, label, file, bytes)
    },
    dropWork: () => remove(workId),
    async lostWork() {
      const others = (await listed('work-')).filter(({ id }) => id !== workId)
      return Promise.all((await filtered(others, ({ id }) => isFree(id))).map(granted))
    },
    async keepVersion(label, file, bytes) {
      await put(`version-${crypto.randomUUID()}`, label, file, bytes)
      const own = new Set((await versionsOf(file)).map(({ id }) => id))
      for (const { id } of surplusVersions(await listed('version-'), ({ id }) => own.has(id))) await remove(id)
    },
    versionsOf: async (file) => Promise.all((await versionsOf(file)).map(granted)),
    async read(id) {
      const stored = await inStore<unknown>('sinew-copies', 'readonly', (store) => store.get(id))
      if (!stored) throw new UserError('That copy is gone. Another tab may have recovered or discarded it.')
      return new Uint8Array(await (stored as Stored).blob.arrayBuffer())
    },
    remove,
  }
}

async function listed(prefix: string): Promise<Stored[]> {
  const ids = IDBKeyRange.bound(prefix, `${prefix}~`)
  const all = await inStore('sinew-copies', 'readonly', (store) => store.getAll(ids)).catch(() => [])
  return (all as Stored[]).sort((a, b) => b.time - a.time)
}

async function change<T>(ask: (store: IDBObjectStore) => IDBRequest<T>): Promise<void> {
  try {
    await inStore('sinew-copies', 'readwrite', ask)
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === 'QuotaExceededError'
    throw new UserError(
      isFull ? "The browser's storage is full." : `The browser's storage cannot be used (${messageOf(error)}).`,
    )
  }
}

async function filtered<T>(items: readonly T[], test: (item: T) => Promise<boolean>): Promise<T[]> {
  const passes = await Promise.all(items.map(test))
  return items.filter((_, index) => passes[index])
}

/** A blob copies bytes at once, and other blobs by reference. */
async function blobInSlices(bytes: Uint8Array): Promise<Blob> {
  const slices: Blob[] = []
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
    if (at > 0) await nextTask()
    slices.push(blobOf(bytes.subarray(at, at + SLICE_BYTES)))
  }
  return new Blob(slices)
}

/** Not by a timer, which a hidden tab would hold back for a second or more. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel()
  return new Promise((resolve) => {
    port1.onmessage = resolve
    port2.postMessage(null)
  }).finally(() => port1.close())
}

function holdLock(name: string): Promise<void> {
  return new Promise((held) => {
    navigator.locks.request(name, () => new Promise(() => held())).catch(() => held())
  })
}

function isFree(name: string): Promise<boolean> {
  const options = { mode: 'shared', signal: AbortSignal.timeout(LOCK_PATIENCE_MS) } as const
  return navigator.locks.request(name, options, () => true).catch(() => false)
}
