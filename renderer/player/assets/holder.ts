interface Entry {
  readonly value: Promise<unknown>
  readonly holders: Set<Holder>
  readonly free: () => void
}

const entries = new Map<unknown, Entry>()

/** One user's claim on the assets that all share. An asset is made once, and freed when its last holder lets go. */
export class Holder {
  private readonly held = new Map<Entry, unknown>()
  private isReleased = false

  hold<T>(key: unknown, make: () => T | Promise<T>, free?: (value: T) => void): Promise<T> {
    if (this.isReleased) return Promise.reject(new DOMException('The rig was disposed of.', 'AbortError'))
    let entry = entries.get(key)
    if (!entry) {
      const value = new Promise<T>((resolve) => resolve(make()))
      const made: Entry = { value, holders: new Set(), free: () => void value.then(free, () => {}) }
      // A failure is not remembered, so that the next to ask tries again.
      value.catch(() => forget(key, made))
      entries.set(key, (entry = made))
    }
    entry.holders.add(this)
    this.held.set(entry, key)
    return entry.value as Promise<T>
  }

  release(): void {
    this.isReleased = true
    for (const [entry, key] of this.held) {
      entry.holders.delete(this)
      if (entry.holders.size > 0) continue
      forget(key, entry)
      entry.free()
    }
    this.held.clear()
  }
}

function forget(key: unknown, entry: Entry): void {
  if (entries.get(key) === entry) entries.delete(key)
}
