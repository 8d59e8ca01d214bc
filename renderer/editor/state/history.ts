import type { Rig } from '../../../shared/rig/rig.ts'

const MOST_BYTES = 256 * 2 ** 20

export interface Step {
  readonly label: string
  readonly before: Rig
  readonly after: Rig
  /** Roughly, the memory that only `before` holds. */
  readonly bytes: number
}

/** The steps that can be undone and those that can be redone; in each, the next one is last. */
export interface History {
  readonly past: readonly Step[]
  readonly future: readonly Step[]
}

export const NO_HISTORY: History = { past: [], future: [] }

/** Forgets the oldest steps once they hold more than `mostBytes`. The latest is always kept. */
export function record(history: History, label: string, before: Rig, after: Rig, mostBytes = MOST_BYTES): History {
  const past = [...history.past, { label, before, after, bytes: bytesNotShared(before, after) }]
  let total = past.reduce((sum, step) => sum + step.bytes, 0)
  let first = 0
  while (total > mostBytes && first < past.length - 1) total -= past[first++].bytes
  return { past: past.slice(first), future: [] }
}

/** For work that finishes a step after it was recorded. */
export function withRigReplaced({ past, future }: History, old: Rig, next: Rig): History {
  const swap = (rig: Rig): Rig => (rig === old ? next : rig)
  const mend = (step: Step): Step => ({ ...step, before: swap(step.before), after: swap(step.after) })
  return { past: past.map(mend), future: future.map(mend) }
}

function bytesNotShared(value: unknown, other: unknown): number {
  if (value === other || typeof value !== 'object' || value === null) return 0
  if (ArrayBuffer.isView(value)) return value.byteLength
  const peers = (typeof other === 'object' && other !== null ? other : {}) as Record<string, unknown>
  const shared = new Set(Array.isArray(other) ? other : [])
  return Object.entries(value).reduce(
    (sum, [key, part]) => sum + 8 + (shared.has(part) ? 0 : bytesNotShared(part, peers[key])),
    32,
  )
}
