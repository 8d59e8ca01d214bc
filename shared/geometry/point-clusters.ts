import { boxOf } from '../math/box.ts'
import { subtract } from '../math/vec3.ts'

/** Points sorted into the occupied cells of a grid, so that a far object can be ruled out for a whole cell at once. */
export interface PointClusters {
  readonly ofPoint: Uint32Array
  /** xyz per cluster. */
  readonly centres: Float64Array
  /** No point is farther than this from its cluster's centre. */
  readonly radius: number
}

const CELLS_ON_LONGEST_SIDE = 40

export function clusterPoints(points: Float32Array): PointClusters {
  const { min, max } = boxOf(points)
  const cellSize = Math.max(0, ...subtract(max, min)) / CELLS_ON_LONGEST_SIDE || 1
  const side = CELLS_ON_LONGEST_SIDE + 1
  const clusterOfCell = new Int32Array(side ** 3).fill(-1)
  const ofPoint = new Uint32Array(points.length / 3)
  const centres: number[] = []
  for (let point = 0; point < ofPoint.length; point++) {
    const x = Math.floor((points[point * 3] - min[0]) / cellSize)
    const y = Math.floor((points[point * 3 + 1] - min[1]) / cellSize)
    const z = Math.floor((points[point * 3 + 2] - min[2]) / cellSize)
    const cell = (x * side + y) * side + z
    if (clusterOfCell[cell] < 0) {
      clusterOfCell[cell] = centres.length / 3
      centres.push(min[0] + (x + 0.5) * cellSize, min[1] + (y + 0.5) * cellSize, min[2] + (z + 0.5) * cellSize)
    }
    ofPoint[point] = clusterOfCell[cell]
  }
  return { ofPoint, centres: Float64Array.from(centres), radius: cellSize * 0.8661 }
}
