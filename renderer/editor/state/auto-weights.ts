import { watch } from 'vue'
import { repinnedMeshes, reshapedMeshes } from '../../../shared/edit/auto/refresh.ts'
import { applySolves, planSolves, solveMeshes, surfacesWith } from '../../../shared/edit/auto/solve-meshes.ts'
import type { Bound } from '../../../shared/edit/binding/bound.ts'
import type { Id } from '../../../shared/rig/id.ts'
import { vertexCountOf } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { inWorker } from '../files/in-worker.ts'
import { useNotices } from './notices.ts'

/** Up to this many vertices are solved on the page's own thread, and so during a drag. */
const MOST_LIVE_VERTICES = 10_000

export function isQuickToSolve(rig: Rig, ids: readonly Id[]): boolean {
  const meshes = surfacesWith(rig, ids).flat()
  return meshes.reduce((sum, mesh) => sum + vertexCountOf(mesh), 0) <= MOST_LIVE_VERTICES
}

/** Undefined when it is cancelled. */
export async function solveInWorker(rig: Rig, ids: readonly Id[]): Promise<Bound | undefined> {
  const solves = planSolves(rig, ids)
  const inputs = solves.map(({ input }) => input)
  const results = await inWorker('Solving weights', (jobs, onProgress) => jobs.solveWeights(inputs, onProgress))
  return results && applySolves(rig, solves, results)
}

interface OpenDocument {
  /** Undefined during a gesture. */
  restingRig(): Rig | undefined
  /** Puts `solved` in the place of `rig`, in the history too. */
  replace(rig: Rig, solved: Rig): void
}

/** Keeps automatic weights up to date with every edit: at once where that is quick, and else afterwards in a worker. */
export class AutoRefresher {
  /** The meshes that each rig still owes a solve. Undo may come back to such a rig. */
  private readonly owed = new WeakMap<Rig, readonly Id[]>()
  /** Those that are steps of the history. Held here, they come back as the same objects, and so still owe. */
  private readonly unsolved = new Set<Rig>()
  private isBusy = false

  constructor(private readonly document: OpenDocument) {}

  /** New pins wait for the end of the gesture, so that a brush stays quick. */
  preview(before: Rig, after: Rig): Rig {
    if (after === before) return after
    const reshaped = reshapedMeshes(before, after)
    const isLive = isQuickToSolve(after, reshaped)
    const shown = isLive ? solveMeshes(after, reshaped).rig : after
    if (!isLive) this.owe(shown, reshaped)
    else if (reshaped.length === 0) this.owe(shown, repinnedMeshes(before, after))
    this.owe(shown, this.owed.get(before) ?? [])
    return shown
  }

  /** Solves what the document's rig owes. */
  settle(): void {
    const rig = this.document.restingRig()
    const ids = rig && this.owed.get(rig)
    if (!ids) return
    this.unsolved.add(rig)
    if (this.isBusy) return
    if (isQuickToSolve(rig, ids)) this.pay(rig, solveMeshes(rig, ids).rig)
    else useNotices().attempt(() => this.settleInWorker(rig, ids))
  }

  forgetHistory(): void {
    this.unsolved.clear()
  }

  private pay(rig: Rig, solved: Rig): void {
    this.owed.delete(rig)
    this.unsolved.delete(rig)
    this.document.replace(rig, solved)
  }

  private owe(rig: Rig, ids: readonly Id[]): void {
    if (ids.length > 0) this.owed.set(rig, [...new Set([...(this.owed.get(rig) ?? []), ...ids])])
  }

  private async settleInWorker(rig: Rig, ids: readonly Id[]): Promise<void> {
    const notices = useNotices()
    this.isBusy = true
    try {
      while (notices.task) await new Promise((resolve) => watch(() => notices.task, resolve, { once: true }))
      const solved = await solveInWorker(rig, ids)
      if (!solved) {
        notices.say('The automatic weights are out of date. The next edit, or Auto, solves them.')
        return
      }
      if (this.document.restingRig() === rig) this.pay(rig, solved.rig)
    } finally {
      this.isBusy = false
    }
    this.settle()
  }
}
