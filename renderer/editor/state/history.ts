import type { Rig } from '../../../shared/rig/rig.ts'
import { applyPatch, patchBetween, type Patch } from './weight-patch.ts'

const MOST_BYTES = 256 * 2 ** 20
/** A state that holds less than this of its own is not worth packing. */
const LEAST_PACKED_BYTES = 32 * 1024

/** One state of the rig: itself, or how it differs from a later one. While others hold the rig, it is that very object. */
class Version {
  private held: Rig | { readonly patch: Patch; readonly newer: Version }
  private seen: WeakRef<Rig>

  constructor(rig: Rig) {
    this.held = rig
    this.seen = new WeakRef(rig)
  }

  is(rig: Rig): boolean {
    return this.seen.deref() === rig
  }

  get rig(): Rig {
    const patches: Patch[] = []
    let { held } = this
    let rig = this.seen.deref()
    while (!rig && 'patch' in held) {
      patches.push(held.patch)
      rig = held.newer.seen.deref()
      held = held.newer.held
    }
    const rebuilt = patches.reduceRight<unknown>((newer, patch) => applyPatch(patch, newer), rig) as Rig
    this.seen = new WeakRef(rebuilt)
    return rebuilt
  }

  /** Takes the smaller form, and gives roughly the bytes that it then holds alone. */
  settleBefore(newer: Version): number {
    const { rig } = this
    const whole = bytesNotShared(rig, newer.rig)
    const patch = whole < LEAST_PACKED_BYTES ? undefined : patchBetween(rig, newer.rig)
    const packed = patch ? bytesNotShared(patch, undefined) : Infinity
    this.held = patch && packed < whole ? { patch, newer } : rig
    return Math.min(whole, packed)
  }
}

export class Step {
  constructor(
    readonly label: string,
    readonly from: Version,
    readonly to: Version,
    /** Roughly, the memory that only `before` holds. */
    readonly bytes: number,
  ) {}

  get before(): Rig {
    return this.from.rig
  }

  get after(): Rig {
    return this.to.rig
  }
}

/** The steps that can be undone and those that can be redone; in each, the next one is last. */
export interface History {
  readonly past: readonly Step[]
  readonly future: readonly Step[]
}

export const NO_HISTORY: History = { past: [], future: [] }

/** Forgets the oldest steps once they hold more than `mostBytes`. The latest is always kept. */
export function record(history: History, label: string, before: Rig, after: Rig, mostBytes = MOST_BYTES): History {
  const latest = history.past.at(-1)?.to
  const [from, to] = [latest?.is(before) ? latest : new Version(before), new Version(after)]
  const past = [...history.past, new Step(label, from, to, from.settleBefore(to))]
  let total = past.reduce((sum, step) => sum + step.bytes, 0)
  let first = 0
  while (total > mostBytes && first < past.length - 1) total -= past[first++].bytes
  return { past: past.slice(first), future: [] }
}

/** For work that finishes a step after it was recorded. */
export function withRigReplaced({ past, future }: History, old: Rig, next: Rig): History {
  const replacement = new Version(next)
  const swap = (version: Version): Version => (version.is(old) ? replacement : version)
  const mend = ({ label, from, to, bytes }: Step): Step => new Step(label, swap(from), swap(to), bytes)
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
