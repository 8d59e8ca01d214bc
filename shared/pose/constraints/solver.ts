import type { Bones2D } from '../flat/bones-2d.ts'
import type { Layout } from '../layout.ts'
import type { Pose } from '../pose.ts'
import type { Clips } from '../timelines/clip.ts'

/** What the constraints of one poser work on. */
export interface Workbench {
  readonly layout: Layout
  /** A copy of the animated pose, made afresh for each frame. */
  readonly pose: Pose
  readonly bones: Bones2D
  readonly clips: Clips
  readonly clock: PhysicsClock
}

export class PhysicsClock {
  /** Whether physics takes part in this frame. */
  running = false
  /** Seconds simulated by the end of this frame, and by its start. */
  time = 0
  previousTime = 0
}

/** One constraint, compiled. The lists hold positions in `rig.bones`, and decide the schedule. */
export interface Solver {
  /** The bones whose world matrices must be up to date before it runs. */
  readonly needs: readonly number[]
  readonly changes: readonly number[]
  /** Whether it changes their world matrices, rather than their local values. */
  readonly inWorld: boolean
  solve(): void
}
