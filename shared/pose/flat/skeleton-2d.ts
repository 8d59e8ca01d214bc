import type { Constraint } from '../../rig/constraint.ts'
import { OneBoneIk } from '../constraints/ik-one-bone.ts'
import { TwoBoneIk } from '../constraints/ik-two-bones.ts'
import { PathSolver } from '../constraints/path.ts'
import { PhysicsSolver } from '../constraints/physics.ts'
import { planStages, type Stage } from '../constraints/schedule.ts'
import { SliderSolver } from '../constraints/slider.ts'
import type { Solver, Workbench } from '../constraints/solver.ts'
import { TransformSolver } from '../constraints/transform.ts'
import type { Instance } from '../instance.ts'
import { catchUpLocal } from './world-to-local.ts'

/** Computes a 2D rig's bones and runs its constraints. */
export class Skeleton2D {
  private readonly stages: readonly Stage[]

  constructor(private readonly bench: Workbench) {
    const { rig, activeConstraints } = bench.layout
    const solvers = rig.constraints.flatMap((constraint, index) => {
      const isIdle = activeConstraints[index] === 0 || ('bones' in constraint && constraint.bones.length === 0)
      return isIdle ? [] : [solverOf(bench, constraint, index)]
    })
    this.stages = planStages(bench.layout, solvers)
  }

  solve(instance: Instance): void {
    const { stages } = this
    const { bones } = this.bench
    bones.beginFrame(instance)
    for (let index = 0; index < stages.length; index++) {
      const stage = stages[index]
      const { catchUp } = stage
      if (stage.bones.length > 0) bones.compute(stage.bones)
      for (let at = 0; at < catchUp.length; at++) catchUpLocal(bones, catchUp[at])
      stage.solver?.solve()
    }
  }
}

function solverOf(bench: Workbench, constraint: Constraint, index: number): Solver {
  switch (constraint.kind) {
    case 'ik':
      return new (constraint.bones.length === 1 ? OneBoneIk : TwoBoneIk)(bench, constraint, index)
    case 'transform':
      return new TransformSolver(bench, constraint, index)
    case 'path':
      return new PathSolver(bench, constraint, index)
    case 'physics':
      return new PhysicsSolver(bench, constraint, index)
    case 'slider':
      return new SliderSolver(bench, constraint, index)
  }
}
