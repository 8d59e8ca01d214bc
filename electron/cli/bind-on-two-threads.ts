import { once } from 'node:events'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import type { Elimination } from '../../shared/bind/auto/elimination.ts'
import { bindAutomatically, bindAutomaticallyBeside, type AutoOptions } from '../../shared/edit/auto/bind-auto.ts'
import type { Bound } from '../../shared/edit/binding/bound.ts'
import { meshesOf, vertexCountOf } from '../../shared/rig/queries.ts'
import type { Rig } from '../../shared/rig/rig.ts'

/** With fewer, the work is done before a thread has started. */
const LEAST_VERTICES = 20_000

/** Where a second thread cannot be had, or fails, this one does all the work. */
export async function bindOnTwoThreads(rig: Rig, options: AutoOptions): Promise<Bound> {
  const vertexCount = meshesOf(rig).reduce((sum, mesh) => sum + vertexCountOf(mesh), 0)
  if (vertexCount < LEAST_VERTICES || availableParallelism() < 2) return bindAutomatically(rig, options)
  const worker = new Worker(join(import.meta.dirname, 'elimination.js'))
  const failure = new Promise<undefined>((resolve) => worker.on('error', () => resolve(undefined)))
  const answer = (): Promise<Elimination | undefined> =>
    once(worker, 'message').then(
      ([plan]) => plan as Elimination,
      () => undefined,
    )
  try {
    return await bindAutomaticallyBeside(rig, options, (size, ends) => {
      worker.postMessage({ size, ends })
      return Promise.race([answer(), failure])
    })
  } finally {
    void worker.terminate()
  }
}
