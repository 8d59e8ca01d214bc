import type { Rig } from '../../rig/rig.ts'

/** What every way of binding gives. */
export interface Bound {
  readonly rig: Rig
  readonly warnings: string[]
}
