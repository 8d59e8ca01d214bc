import { clamp } from '../../math/scalar.ts'
import type { Id } from '../../rig/id.ts'
import type { Rig } from '../../rig/rig.ts'
import { shapeBoneWeight } from './direct.ts'
import type { VertexScope } from './reweigh.ts'

export interface Gradient {
  readonly bone: Id
  /** In the units of the points. The effect is full at `from`, and nothing at `to`. */
  readonly from: { readonly x: number; readonly y: number }
  readonly to: { readonly x: number; readonly y: number }
  readonly shape: 'linear' | 'smooth' | 'round'
  /** Replacing takes the bone's weight down to 0 at the end; the other two fade into the present weights. */
  readonly mode: 'replace' | 'add' | 'remove'
}

/** `points` has xyz per vertex, as the viewer sees it; z is ignored. A vertex that is not seen has NaN, and is spared. */
export function gradeWeights(
  rig: Rig,
  scope: VertexScope,
  points: ReadonlyMap<Id, Float32Array>,
  { bone, from, to, shape, mode }: Gradient,
): Rig {
  const [dx, dy] = [to.x - from.x, to.y - from.y]
  const span = Math.hypot(dx, dy)
  if (!(span > 0)) return rig
  return shapeBoneWeight(
    rig,
    scope,
    bone,
    (mesh, vertex, present) => {
      const own = points.get(mesh)
      if (!own || Number.isNaN(own[vertex * 3])) return undefined
      const [x, y] = [own[vertex * 3] - from.x, own[vertex * 3 + 1] - from.y]
      const linear = 1 - clamp((shape === 'round' ? Math.hypot(x, y) : (x * dx + y * dy) / span) / span, 0, 1)
      const share = shape === 'linear' ? linear : linear * linear * (3 - 2 * linear)
      if (mode === 'replace') return share
      return share > 0 ? present + ((mode === 'add' ? 1 : 0) - present) * share : undefined
    },
    { pins: mode === 'replace' },
  )
}
