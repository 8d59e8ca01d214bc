// IndexedDB is the only storage that can hold a handle, and it changes whole or not at all.

const STORES = { sinew: 'host', 'sinew-copies': 'copies' } as const

/** Resolves once the transaction is on the disk. Each database has one store, so none ever needs an upgrade. */
export async function inStore<T>(
  name: keyof typeof STORES,
  mode: IDBTransactionMode,
  ask: (store: IDBObjectStore) => IDBRequest<T>,
): Promise<T> {
  const opening = indexedDB.open(name)
  opening.onupgradeneeded = () => opening.result.createObjectStore(STORES[name])
  const database = await new Promise<IDBDatabase>((resolve, reject) => {
    opening.onsuccess = () => resolve(opening.result)
    opening.onerror = () => reject(opening.error ?? refusal())
  })
  try {
    const transaction = database.transaction(STORES[name], mode, { durability: 'strict' })
    const request = ask(transaction.objectStore(STORES[name]))
    return await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result)
      transaction.onabort = () => reject(transaction.error ?? refusal())
    })
  } finally {
    database.close()
  }
}

function refusal(): Error {
  return new Error('The browser refused to use its storage.')
}
