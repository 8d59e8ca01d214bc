/** Union-find over the numbers from 0 up to a size. */
export class DisjointSets {
  private readonly parents: Uint32Array

  constructor(size: number) {
    this.parents = new Uint32Array(size).map((_, item) => item)
  }

  /** The lowest number in the item's set. */
  find(item: number): number {
    const { parents } = this
    let root = item
    while (parents[root] !== root) root = parents[root] = parents[parents[root]]
    return root
  }

  join(a: number, b: number): void {
    const rootA = this.find(a)
    const rootB = this.find(b)
    this.parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB)
  }
}
