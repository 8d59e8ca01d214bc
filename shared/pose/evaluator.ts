import type { Rig } from '../rig/rig.ts'
import type { Skin } from '../rig/slot.ts'
import { PhysicsClock } from './constraints/solver.ts'
import { Bones2D } from './flat/bones-2d.ts'
import { Skeleton2D } from './flat/skeleton-2d.ts'
import { Instance } from './instance.ts'
import { Layout } from './layout.ts'
import type { Pose } from './pose.ts'
import { DrawList } from './skinning/draw-list.ts'
import { Bones3D } from './solid/bones-3d.ts'
import { Skeleton3D } from './solid/skeleton-3d.ts'
import { Clips } from './timelines/clip.ts'

/** The buffers and the stages behind a `Poser`, which the mixer drives too. */
export class Evaluator {
  readonly layout: Layout
  /** As the timelines left it. Constraints never change it. */
  readonly animated: Pose
  /** As the constraints left it. */
  readonly solved: Pose
  /** 16 numbers per bone, and then the instance's. */
  readonly matrices: Float64Array
  readonly clips: Clips
  readonly drawList: DrawList
  readonly instance = new Instance()
  readonly clock = new PhysicsClock()
  private readonly skeleton: Skeleton2D | Skeleton3D

  constructor(rig: Rig, skins: readonly Skin[]) {
    const layout = (this.layout = new Layout(rig, skins))
    this.animated = layout.setup.clone(false)
    // Only a slider can change a deform after the timelines have run.
    const pose = (this.solved = this.animated.clone(!rig.constraints.some(({ kind }) => kind === 'slider')))
    this.matrices = new Float64Array((rig.bones.length + 1) * 16)
    this.clips = new Clips(layout)
    this.drawList = new DrawList(layout, pose, this.matrices, this.clips.repaintedSlots)
    const bench = { layout, pose, clips: this.clips, clock: this.clock }
    this.skeleton =
      rig.space === '2d'
        ? new Skeleton2D({ ...bench, bones: new Bones2D(layout, pose.values, this.matrices) })
        : new Skeleton3D({ ...bench, bones: new Bones3D(layout, pose.values, this.matrices) })
  }

  /** From the animated pose to world matrices. With physics, it catches up with the clock. */
  solve(withPhysics: boolean): void {
    this.solved.copy(this.animated)
    this.clock.running = withPhysics
    this.skeleton.solve(this.instance)
  }
}
