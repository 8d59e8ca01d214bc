import { bucketByKey, range, type Buckets } from '../../base/arrays.ts'
import type { Influences } from '../../rig/weights.ts'
import { compose, determinant, invert, mapX, mapY, stretchOf, type Affine } from './affine.ts'
import { isUsable } from './setup-pose.ts'

// Spine stores a point per vertex and bone, and no bind pose. This finds one position per vertex and one matrix per
// bone that give those points back as nearly as possible.

/** Pixels. A smaller residue is dropped. */
export const EXACT = 0.001
/** Pixels. The rounding in exported JSON explains a residue up to this. */
const ROUNDING = 0.05
/** Square pixels. Pulls a matrix towards the setup pose's in a direction that its vertices do not span. */
const PULL = 0.01
/** A fitted matrix that stretches more than this against the setup pose's describes noise, not a pose. */
const MOST_STRETCH = 4
const POLISHING_ROUNDS = 20

export interface BindPose {
  /** xy per vertex. */
  readonly positions: Float64Array
  /** Per bound bone. */
  readonly inverseBinds: readonly Affine[]
}

/** `points` has xy per influence, and `setup` a world matrix per bound bone. */
export function fitBindPose(influences: Influences, points: ArrayLike<number>, setup: readonly Affine[]): BindPose {
  const fitter = new Fitter(influences, points, setup)
  const inSetup = fitter.placeVertices(setup.map(invert))
  const before = fitter.residue(inSetup)
  if (before.worst <= EXACT) return inSetup
  let fitted = fitter.placeVertices(fitter.spread())
  let after = fitter.residue(fitted)
  for (let round = 0; round < POLISHING_ROUNDS && after.worst > EXACT / 2; round++) {
    const { positions, inverseBinds } = fitted
    const next = fitter.placeVertices(
      inverseBinds.map((prior, bone) => fitter.fitBone(bone, positions, prior)),
      true,
    )
    const residue = fitter.residue(next)
    if (!(residue.squares < after.squares * 0.98)) break
    fitted = next
    after = residue
  }
  return after.worst <= EXACT || (before.worst > ROUNDING && after.squares < before.squares / 4) ? fitted : inSetup
}

/** How many pixels a unit of the bone's space counts for. An animation may bring a shrunken bone to full size. */
export function pixelsPerUnit(world: Affine): number {
  return Math.max(1, stretchOf(world)[1])
}

class Fitter {
  private readonly vertexOf: Uint32Array
  private readonly byBone: Buckets

  constructor(
    private readonly influences: Influences,
    private readonly points: ArrayLike<number>,
    private readonly setup: readonly Affine[],
  ) {
    const { starts, bones } = influences
    this.vertexOf = new Uint32Array(bones.length)
    for (let vertex = 0; vertex < starts.length - 1; vertex++)
      this.vertexOf.fill(vertex, starts[vertex], starts[vertex + 1])
    this.byBone = bucketByKey(bones, setup.length)
  }

  /** Puts each vertex at the mean of its points: by weight, which is where it is drawn, or evenly. */
  placeVertices(inverseBinds: readonly Affine[], evenly: boolean = false): BindPose {
    const { influences, points } = this
    const { starts, bones, values } = influences
    const binds = inverseBinds.map(invert)
    const positions = new Float64Array((starts.length - 1) * 2)
    for (let vertex = 0; vertex < starts.length - 1; vertex++) {
      let [x, y, total] = [0, 0, 0]
      for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
        const weight = evenly ? 1 : Math.abs(values[at]) + 1e-9
        x += weight * mapX(binds[bones[at]], points[at * 2], points[at * 2 + 1])
        y += weight * mapY(binds[bones[at]], points[at * 2], points[at * 2 + 1])
        total += weight
      }
      positions[vertex * 2] = x / (total || 1)
      positions[vertex * 2 + 1] = y / (total || 1)
    }
    return { positions, inverseBinds }
  }

  residue({ positions, inverseBinds }: BindPose): { worst: number; squares: number } {
    const { points, vertexOf, influences } = this
    const scales = this.setup.map(pixelsPerUnit)
    let [worst, squares] = [0, 0]
    influences.bones.forEach((bone, at) => {
      const [x, y] = [positions[vertexOf[at] * 2], positions[vertexOf[at] * 2 + 1]]
      const [dx, dy] = [
        points[at * 2] - mapX(inverseBinds[bone], x, y),
        points[at * 2 + 1] - mapY(inverseBinds[bone], x, y),
      ]
      const square = (dx * dx + dy * dy) * scales[bone] ** 2
      worst = Math.max(worst, square)
      squares += square
    })
    return { worst: Math.sqrt(worst), squares }
  }

  /**
   * The bone with the most vertices keeps its setup matrix, which places them. Then, over and over, the bone that
   * shares the most placed vertices is fitted to those and places its others.
   */
  spread(): Affine[] {
    const { points, vertexOf, influences } = this
    const { starts, bones } = influences
    const inverseBinds = this.setup.map(invert)
    const positions = new Float64Array((starts.length - 1) * 2).fill(NaN)
    // The fraction breaks ties in favour of the larger bone.
    const shared = range(this.setup.length).map((bone) => this.influencesOf(bone).length / (bones.length + 1))
    for (let left = shared.length; left > 0; left--) {
      let bone = 0
      for (let other = 1; other < shared.length; other++) if (shared[other] > shared[bone]) bone = other
      shared[bone] = -Infinity
      inverseBinds[bone] = this.fitBone(bone, positions, inverseBinds[bone])
      const bind = invert(inverseBinds[bone])
      for (const at of this.influencesOf(bone)) {
        const vertex = vertexOf[at]
        if (!Number.isNaN(positions[vertex * 2])) continue
        positions[vertex * 2] = mapX(bind, points[at * 2], points[at * 2 + 1])
        positions[vertex * 2 + 1] = mapY(bind, points[at * 2], points[at * 2 + 1])
        for (let other = starts[vertex]; other < starts[vertex + 1]; other++) shared[bones[other]]++
      }
    }
    return inverseBinds
  }

  /** Least squares over the bone's vertices that are placed, which are those whose position is not NaN. */
  fitBone(bone: number, positions: Float64Array, prior: Affine): Affine {
    const { points, vertexOf } = this
    const placed = this.influencesOf(bone).filter((at) => !Number.isNaN(positions[vertexOf[at] * 2]))
    if (placed.length === 0) return prior
    let [meanX, meanY, meanU, meanV] = [0, 0, 0, 0]
    for (const at of placed) {
      meanX += positions[vertexOf[at] * 2] / placed.length
      meanY += positions[vertexOf[at] * 2 + 1] / placed.length
      meanU += points[at * 2] / placed.length
      meanV += points[at * 2 + 1] / placed.length
    }
    let [xx, xy, yy, ux, uy, vx, vy] = [0, 0, 0, 0, 0, 0, 0]
    for (const at of placed) {
      const [x, y] = [positions[vertexOf[at] * 2] - meanX, positions[vertexOf[at] * 2 + 1] - meanY]
      const [u, v] = [points[at * 2] - meanU, points[at * 2 + 1] - meanV]
      xx += x * x
      xy += x * y
      yy += y * y
      ux += u * x
      uy += u * y
      vx += v * x
      vy += v * y
    }
    const towards = ([a, b, c, d]: Affine, pull: number): Affine =>
      compose(
        [ux + pull * a, uy + pull * b, vx + pull * c, vy + pull * d, 0, 0],
        invert([xx + pull, xy, xy, yy + pull, 0, 0]),
      )
    const through = ([a, b, c, d]: Affine): Affine => [
      a,
      b,
      c,
      d,
      meanU - a * meanX - b * meanY,
      meanV - c * meanX - d * meanY,
    ]
    // Two vertices fix only one direction. A bone that was bound in another pose has most likely just turned.
    const [p, q, r, s] = compose([ux, uy, vx, vy, 0, 0], [prior[0], prior[2], prior[1], prior[3], 0, 0])
    const angle = xx + yy > PULL ? Math.atan2(r - q, p + s) : 0
    const turned = compose([Math.cos(angle), -Math.sin(angle), Math.sin(angle), Math.cos(angle), 0, 0], prior)
    const isPlausible = (matrix: Affine): boolean => {
      const [least, most] = stretchOf(compose(matrix, this.setup[bone]))
      return least > 1 / MOST_STRETCH && most < MOST_STRETCH && determinant(matrix) !== 0 && isUsable(invert(matrix))
    }
    return [towards(towards(turned, PULL), PULL), turned].map(through).find(isPlausible) ?? prior
  }

  private influencesOf(bone: number): Uint32Array {
    return this.byBone.items.subarray(this.byBone.starts[bone], this.byBone.starts[bone + 1])
  }
}
