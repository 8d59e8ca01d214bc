import { parentPort } from 'node:worker_threads'
import { planElimination } from '../../shared/bind/auto/elimination.ts'

parentPort?.on('message', ({ size, ends }: { size: number; ends: Uint32Array }) => {
  const plan = planElimination(size, ends)
  const fields: unknown[] = Object.values({ ...plan, ...plan.shape })
  const lists = fields.filter((field) => field instanceof Uint32Array)
  parentPort?.postMessage(
    plan,
    lists.map(({ buffer }) => buffer as ArrayBuffer),
  )
})
