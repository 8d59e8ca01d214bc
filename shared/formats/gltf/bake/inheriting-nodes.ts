import type { Stage } from '../../../edit/bake/probe.ts'
import { column, composeMatrix, determinant, IDENTITY, invertMatrix, multiplyMatrices } from '../../../math/mat4.ts'
import { matrixFromColumns, meanScale, rotationOf, type Mat4 } from '../../../math/mat4.ts'
import { NO_ROTATION } from '../../../math/quat.ts'
import { length, ONE, scale, ZERO, type Vec3 } from '../../../math/vec3.ts'
import { unpackLocal3D } from '../../../pose/locals.ts'
import type { Poser } from '../../../pose/poser.ts'
import { inheritedFrame } from '../../../pose/solid/inherited-frame.ts'
import type { Transform3D } from '../../../rig/bone.ts'

/**
 * How nodes, which inherit everything, stand in for a 3D bone that does not. Each serves where the one before fails.
 * - `direct`: the bone's own node undoes what it does not inherit. That would shear it under an uneven scale.
 * - `framed`: a first helper undoes the parent's scale, and a second gives the axes that the bone is measured in.
 * - `loose`: under a parent that is sheared or collapses, the second helper hangs on the root instead.
 */
export const WAYS = ['direct', 'framed', 'loose'] as const
export type Way = (typeof WAYS)[number]

/** A scale this many times what it would be is making up for a parent that has all but collapsed. */
const MOST_STRETCH = 50

/** The values of those nodes in the poser's present pose. */
export class InheritingNodes implements Stage {
  readonly posers: readonly Poser[]
  /** By bone: the values of its own node if it is `direct`, and else those of its helpers, from the top. */
  readonly values = new Map<number, readonly Transform3D[]>()
  /** The bones that their way has been wrong for. */
  readonly failed = new Set<number>()
  /** Per bone, the scale of its parent in the setup pose. */
  private readonly setupSizes: readonly number[]

  constructor(
    private readonly poser: Poser,
    readonly ways: Map<number, Way>,
    /** Per bone, how far the numbers of its axes may stray. */
    private readonly allowed: readonly number[],
  ) {
    this.posers = [poser]
    poser.seek(null)
    this.setupSizes = poser.rig.bones.map(({ parent }) => (parent === null ? 1 : meanScale(poser.boneMatrix(parent))))
  }

  settle(): void {
    const { poser } = this
    for (const [index, way] of this.ways) {
      const bone = poser.rig.bones[index]
      const own = unpackLocal3D(poser.locals, index)
      const parent = bone.parent === null ? IDENTITY : poser.boneMatrix(bone.parent)
      const world = poser.boneMatrix(bone.id)
      const sizes = sizesOf(parent)
      const isCollapsed = !(Math.min(...sizes) * MOST_STRETCH > Math.max(...sizes, this.setupSizes[index]))
      const unscale: Vec3 = isCollapsed ? ONE : [1 / sizes[0], 1 / sizes[1], 1 / sizes[2]]
      const first: Transform3D[] = way === 'framed' ? [{ ...own, rotation: NO_ROTATION, scale: unscale }] : []
      const above = way === 'loose' ? IDENTITY : first.reduce(under, parent)
      const frame = inheritedFrame(bone, parent)
      const wanted = way === 'direct' ? world : [...frame.slice(0, 12), ...world.slice(12)]
      const last = decomposed(multiplyMatrices(invertMatrix(above) ?? IDENTITY, wanted))
      const miss = Math.max(...under(above, last).map((value, at) => (at < 12 ? Math.abs(value - wanted[at]) : 0)))
      if (miss > this.allowed[index] || (isCollapsed && way !== 'loose')) this.failed.add(index)
      this.values.set(index, [...first, way === 'framed' ? { ...last, position: ZERO } : last])
    }
  }
}

function under(parent: Mat4, { position, rotation, scale: size }: Transform3D): Mat4 {
  return multiplyMatrices(parent, composeMatrix(position, rotation, size))
}

function sizesOf(matrix: Mat4): Vec3 {
  return [length(column(matrix, 0)), length(column(matrix, 1)), length(column(matrix, 2))]
}

/** Shear is lost, and a reflection goes to X. */
function decomposed(matrix: Mat4): Transform3D {
  const sign = determinant(matrix) < 0 ? -1 : 1
  const [x, y, z] = sizesOf(matrix)
  const rotation = rotationOf(
    matrixFromColumns(scale(column(matrix, 0), sign), column(matrix, 1), column(matrix, 2), ZERO),
  )
  return { space: '3d', position: column(matrix, 3), rotation, scale: [x * sign, y, z] }
}
