import { range } from '../../base/arrays.ts'
import type { Workbench } from '../constraints/solver.ts'

/** Computes a 2D rig's bones. */
export class Skeleton2D {
  private readonly order: Int32Array

  constructor(private readonly bench: Workbench) {
    const { activeBones } = bench.layout
    this.order = new Int32Array(range(activeBones.length).filter((bone) => activeBones[bone] === 1))
  }

  solve(): void {
    this.bench.bones.compute(this.order)
  }
}
