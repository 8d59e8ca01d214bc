import type { Constraint } from '../../rig/constraint.ts'
import { planStages, type Stage } from '../constraints/schedule.ts'
import type { Solver } from '../constraints/solver.ts'
import type { Instance } from '../instance.ts'
import { multiplyInto } from '../world-3d.ts'
import { Axes } from './axes.ts'
import { ORIGIN } from './bones-3d.ts'
import { IkSolver3D, isChain } from './ik.ts'
import { PhysicsSolver3D } from './physics.ts'
import { Rotation } from './rotation.ts'
import { TransformSolver3D } from './transform.ts'
import type { Workbench3D } from './workbench.ts'

const axes = new Axes()
const rotation = new Rotation()

/** Computes a 3D rig's bones and runs its constraints, all of which change local values only. */
export class Skeleton3D {
  private readonly stages: readonly Stage[]

  constructor(private readonly bench: Workbench3D) {
    const { rig, parents, activeConstraints } = bench.layout
    if (rig.constraints.length > 0) bench.bones.compute(parents.map((_, bone) => bone))
    const solvers = rig.constraints.flatMap((constraint, index) =>
      activeConstraints[index] === 1 ? solversOf(bench, constraint, index) : [],
    )
    // An inactive bone still follows its parent, so that a mesh with weights on it keeps its shape.
    this.stages = planStages({ parents, activeBones: new Uint8Array(parents.length).fill(1) }, solvers)
  }

  solve(instance: Instance): void {
    const { stages } = this
    const { bones } = this.bench
    const { world, instanceStart } = bones
    const isPlaced = this.place(instance)
    for (let index = 0; index < stages.length; index++) {
      bones.compute(stages[index].bones)
      stages[index].solver?.solve()
    }
    if (isPlaced)
      for (let at = 0; at < instanceStart; at += 16) multiplyInto(world, instanceStart, world, at, world, at)
  }

  /** Writes the instance's matrix. False when it changes nothing. */
  private place(instance: Instance): boolean {
    const { world, instanceStart } = this.bench.bones
    rotation.x = instance.rotation[0]
    rotation.y = instance.rotation[1]
    rotation.z = instance.rotation[2]
    rotation.w = instance.rotation[3]
    rotation.normalize()
    axes.reset()
    axes.x.x = instance.scaleX
    axes.y.y = instance.scaleY
    axes.z.z = instance.scaleZ
    rotation.turn(axes.x)
    rotation.turn(axes.y)
    rotation.turn(axes.z)
    axes.write(world, instanceStart)
    world[instanceStart + ORIGIN] = instance.x
    world[instanceStart + ORIGIN + 1] = instance.y
    world[instanceStart + ORIGIN + 2] = instance.z
    for (let at = 0; at < 15; at++) if (world[instanceStart + at] !== (at % 5 === 0 ? 1 : 0)) return true
    return false
  }
}

/** None for a constraint that has nothing to move, or whose kind is for 2D only. */
function solversOf(bench: Workbench3D, constraint: Constraint, index: number): Solver[] {
  switch (constraint.kind) {
    case 'ik':
      return isChain(bench, constraint) ? [new IkSolver3D(bench, constraint, index)] : []
    case 'transform':
      return [new TransformSolver3D(bench, constraint, index)]
    case 'physics':
      return [new PhysicsSolver3D(bench, constraint, index)]
    case 'path':
    case 'slider':
      return []
  }
}
