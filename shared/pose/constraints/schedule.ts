import type { Layout } from '../layout.ts'
import type { Solver } from './solver.ts'

export interface Stage {
  /** The bones to compute first, parents before children. */
  readonly bones: Int32Array
  /** The bones whose local values must then catch up with an earlier constraint, because they will be computed again. */
  readonly catchUp: Int32Array
  /** Null for the last stage. */
  readonly solver: Solver | null
}

/** Each constraint runs once, in the order given. Between them, only the bones that the next one needs are computed. */
export function planStages(
  { parents, activeBones }: Pick<Layout, 'parents' | 'activeBones'>,
  solvers: readonly Solver[],
): Stage[] {
  const upToDate = new Uint8Array(parents.length)
  const movedInWorld = new Uint8Array(parents.length)
  const affected = new Uint8Array(parents.length)

  function computeFor(needs: Iterable<number>): Int32Array {
    const bones: number[] = []
    for (const need of needs) {
      const chain: number[] = []
      for (let bone = need; bone >= 0 && upToDate[bone] === 0 && activeBones[bone] === 1; bone = parents[bone]) {
        upToDate[bone] = 1
        chain.push(bone)
      }
      while (chain.length > 0) bones.push(chain.pop() as number)
    }
    return new Int32Array(bones)
  }

  function outdateAfter({ changes, inWorld }: Solver): Int32Array {
    const catchUp: number[] = []
    affected.fill(0)
    for (const bone of changes) affected[bone] = 1
    for (let bone = 0; bone < parents.length; bone++) {
      if (inWorld && affected[bone] === 1) movedInWorld[bone] = 1
      else if (affected[bone] === 1 || (parents[bone] >= 0 && affected[parents[bone]] === 1)) {
        if (movedInWorld[bone] === 1) catchUp.push(bone)
        affected[bone] = 1
        upToDate[bone] = movedInWorld[bone] = 0
      }
    }
    return new Int32Array(catchUp)
  }

  const stages: Stage[] = solvers.map((solver) => ({
    bones: computeFor(solver.needs),
    catchUp: outdateAfter(solver),
    solver,
  }))
  return [...stages, { bones: computeFor(parents.keys()), catchUp: new Int32Array(0), solver: null }]
}
