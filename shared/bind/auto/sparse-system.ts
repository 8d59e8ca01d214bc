import { fromDataUri } from '../../base/base64.ts'
import { EditError } from '../../base/errors.ts'
import { CHOLESKY_MODULE } from './cholesky-module.ts'
import { planElimination, type Elimination } from './elimination.ts'

interface Kernels {
  describe(count: number, firsts: number, rowStarts: number, panelStarts: number, rows: number, panels: number): void
  factor(owners: number, scratch: number): void
  solve(block: number, marks: number, faint: number): void
}

/** The part that we use. The engine is compiled without the types of any host. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array | undefined) => object
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer }
  Instance: new (module: object, imports: object) => { exports: Kernels }
}

/** How many right-hand sides are solved at once. */
export const LANES = 16
/** The values of `marks`. */
export const LOADED = 1
export const STRONG = 2
const PAGE_BYTES = 65_536
const MOST_BYTES = 2 ** 32 - PAGE_BYTES

let compiled: object | undefined

/** A graph Laplacian plus a positive diagonal. The links are fixed; their strengths may change with each `factor`. */
export class SparseSystem {
  /** The row of each node in `block`. */
  readonly rowOf: Uint32Array
  readonly nodeAt: Uint32Array
  /** `LANES` numbers per row: the right-hand sides before `solve`, and the solutions after it. */
  readonly block: Float32Array
  /** Per row: set `LOADED` where a right-hand side is not 0, and find `STRONG` where a solution is worth reading. */
  readonly marks: Uint8Array
  private readonly panels: Float64Array
  private readonly kernels: Kernels
  private readonly ownersAddress: number
  private readonly scratchAddress: number
  private isUsed = false

  /** `ends` has two different nodes per link. A link may come more than once. */
  constructor(
    size: number,
    private readonly ends: Uint32Array,
    private readonly elimination: Elimination = planElimination(size, ends),
  ) {
    const { shape, rowOf, nodeAt } = elimination
    this.rowOf = rowOf
    this.nodeAt = nodeAt
    const count = shape.firsts.length - 1
    const lists = [shape.firsts, shape.rowStarts, shape.panelStarts, shape.rows, shape.owners]
    const blockBytes = size * LANES * 4
    let free = blockBytes + shape.entryCount * 8
    const bytes = lists.reduce((sum, list) => sum + list.byteLength, free + (size + 3 * count) * 4 + size)
    if (bytes > MOST_BYTES) throw new EditError('There are too many vertices to weight at once. Bind fewer meshes.')
    const memory = new WebAssembly.Memory({ initial: Math.floor(bytes / PAGE_BYTES) + 1 })
    compiled ??= new WebAssembly.Module(fromDataUri(CHOLESKY_MODULE))
    this.kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports
    this.block = new Float32Array(memory.buffer, 0, size * LANES)
    this.panels = new Float64Array(memory.buffer, blockBytes, shape.entryCount)
    const [firsts, rowStarts, panelStarts, rows, owners] = lists.map((list) => {
      new Uint32Array(memory.buffer, free).set(list)
      free += list.byteLength
      return free - list.byteLength
    })
    this.ownersAddress = owners
    this.scratchAddress = free
    this.marks = new Uint8Array(memory.buffer, bytes - size, size)
    this.kernels.describe(count, firsts, rowStarts, panelStarts, rows, blockBytes)
  }

  /** `strengths` has one number per link, and `diagonal` one per node. The matrix must be positive definite. */
  factor(strengths: Float64Array, diagonal: Float64Array): void {
    const { panels, ends } = this
    const { linkEntries, nodeEntries } = this.elimination
    if (this.isUsed) panels.fill(0)
    this.isUsed = true
    for (let node = 0; node < nodeEntries.length; node++) panels[nodeEntries[node]] = diagonal[node]
    for (let link = 0; link < linkEntries.length; link++) {
      panels[linkEntries[link]] -= strengths[link]
      panels[nodeEntries[ends[link * 2]]] += strengths[link]
      panels[nodeEntries[ends[link * 2 + 1]]] += strengths[link]
    }
    this.kernels.factor(this.ownersAddress, this.scratchAddress)
  }

  /** Solutions may be off by `faint`, and smaller ones may come out as 0. */
  solve(faint: number): void {
    this.kernels.solve(this.block.byteOffset, this.marks.byteOffset, faint)
  }
}
