import { DisjointSets } from '../geometry/disjoint-sets.ts'
import type { Point } from '../geometry/plane.ts'
import type { Pixels, Size } from './pixels.ts'

/** Which cells of a coarse grid over an image hold any of its art. A border of empty cells runs round them. */
export class Silhouette {
  readonly columns: number
  readonly rows: number
  readonly cells: Uint8Array

  /** `cellSize` is in pixels. */
  constructor(
    readonly size: Size,
    readonly cellSize: number,
  ) {
    this.columns = Math.ceil(size.width / cellSize) + 2
    this.rows = Math.ceil(size.height / cellSize) + 2
    this.cells = new Uint8Array(this.columns * this.rows)
  }

  /** Marks each pixel with more alpha than `cutoff`. An image of another size is stretched to fit. */
  add({ width, height, data }: Pixels, cutoff: number): void {
    const [across, down] = [this.size.width / width / this.cellSize, this.size.height / height / this.cellSize]
    for (let y = 0; y < height; y++) {
      const row = y * width * 4 + 3
      for (let x = 0; x < width; x++) {
        if (data[row + x * 4] <= cutoff) continue
        const start = x
        while (x < width && data[row + x * 4] > cutoff) x++
        this.fill(Math.floor(start * across), Math.floor(y * down), Math.ceil(x * across), Math.ceil((y + 1) * down))
      }
    }
  }

  /** Marks the cells within `pixels` of a marked one. */
  grow(pixels: number): void {
    if (pixels <= 0) return
    const { cells, columns } = this
    const reach = Math.ceil(pixels / this.cellSize)
    const before = cells.slice()
    const halfWidths = Array.from({ length: reach + 1 }, (_, rise) =>
      Math.floor(Math.sqrt((reach + 0.5) ** 2 - rise ** 2)),
    )
    for (let cell = columns; cell < cells.length - columns; cell++) {
      if (before[cell] === 0 || before[cell - 1] & before[cell + 1] & before[cell - columns] & before[cell + columns])
        continue
      const [x, y] = this.placeOf(cell)
      for (let rise = -reach; rise <= reach; rise++) {
        const half = halfWidths[Math.abs(rise)]
        this.fill(x - half, y + rise, x + half + 1, y + rise + 1)
      }
    }
  }

  /** Makes it all one piece, by the shortest bridges that will do. */
  joinIslands(): void {
    const { cells, columns } = this
    const islands = new DisjointSets(cells.length)
    /** Per cell, the marked one from which it was reached. */
    const origins = new Int32Array(cells.length).fill(-1)
    const queue = new Int32Array(cells.length)
    let queued = 0
    let islandCount = 0
    const join = (a: number, b: number): boolean => {
      if (islands.find(a) === islands.find(b)) return false
      islands.join(a, b)
      islandCount--
      return true
    }
    for (let cell = 0; cell < cells.length; cell++) {
      if (cells[cell] === 0) continue
      origins[cell] = queue[queued++] = cell
      islandCount++
      if (cells[cell - 1] === 1) join(cell, cell - 1)
      if (cells[cell - columns] === 1) join(cell, cell - columns)
    }
    const steps = [-1, 1, -columns, columns]
    for (let at = 0; at < queued && islandCount > 1; at++) {
      const origin = origins[queue[at]]
      for (const step of steps) {
        const cell = queue[at] + step
        if (origins[cell] < 0 && !this.isBorder(cell)) origins[(queue[queued++] = cell)] = origin
        else if (origins[cell] >= 0 && join(origin, origins[cell])) this.bridge(origin, origins[cell])
      }
    }
  }

  /** The corners, in pixels, of the simple polygon round the first island. Its holes are enclosed. */
  contour(): Point[] {
    const { cells, columns, cellSize, size } = this
    this.closePinches()
    const start = cells.indexOf(1)
    // It walks clockwise along the grid's lines; a crossing has the number of the cell below it and to its right.
    const steps = [1, columns, -1, -columns]
    const aheadRight = [0, -1, -columns - 1, -columns]
    const corners: Point[] = []
    let [crossing, heading] = [start, 3]
    do {
      const toLeft = (heading + 3) % 4
      const next =
        cells[crossing + aheadRight[heading]] === 0
          ? (heading + 1) % 4
          : cells[crossing + aheadRight[toLeft]] === 1
            ? toLeft
            : heading
      if (next !== heading) {
        const [x, y] = this.placeOf(crossing)
        corners.push([Math.min(size.width, x * cellSize), Math.min(size.height, y * cellSize)])
      }
      heading = next
      crossing += steps[heading]
    } while (crossing !== start)
    return corners
  }

  /** A copy whose cells are `factor` times as wide. */
  coarser(factor: number): Silhouette {
    const copy = new Silhouette(this.size, this.cellSize * factor)
    for (let y = 0; y < this.rows - 2; y++) {
      const [from, to] = [(y + 1) * this.columns + 1, (Math.floor(y / factor) + 1) * copy.columns + 1]
      for (let x = 0; x < this.columns - 2; x++) copy.cells[to + Math.floor(x / factor)] |= this.cells[from + x]
    }
    return copy
  }

  /** Cells that meet only at a corner would make the outline touch itself there. */
  private closePinches(): void {
    const { cells, columns } = this
    for (let cell = 0; cell < cells.length - columns - 1; cell++) {
      const [here, below] = [cells[cell], cell + columns]
      if (here === cells[cell + 1] || here === cells[below] || here !== cells[below + 1]) continue
      cells[below] = cells[below + 1] = 1
      // That may have made a new pinch just before.
      cell = Math.max(-1, cell - 2)
    }
  }

  private bridge(fromCell: number, toCell: number): void {
    const [from, to] = [this.placeOf(fromCell), this.placeOf(toCell)]
    const length = Math.max(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]))
    for (let step = 0; step <= length; step++) {
      const [x, y] = [0, 1].map((axis) => Math.round(from[axis] + ((to[axis] - from[axis]) * step) / length))
      this.fill(x - 1, y - 1, x + 2, y + 2)
    }
  }

  /** In cells, from the image's top left. */
  private placeOf(cell: number): Point {
    return [(cell % this.columns) - 1, Math.floor(cell / this.columns) - 1]
  }

  private isBorder(cell: number): boolean {
    const { columns } = this
    return cell < columns || cell >= this.cells.length - columns || (cell + 1) % columns < 2
  }

  /** Up to but without `right` and `bottom`, and never beyond the image. */
  private fill(left: number, top: number, right: number, bottom: number): void {
    const { cells, columns } = this
    for (let y = Math.max(0, top) + 1; y <= Math.min(bottom, this.rows - 2); y++) {
      cells.fill(1, y * columns + 1 + Math.max(0, left), y * columns + 1 + Math.min(right, columns - 2))
    }
  }
}
