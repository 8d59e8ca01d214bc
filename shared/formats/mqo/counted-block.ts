import { count } from '../../base/words.ts'
import { REPAIR, type Line, type Scanner } from './scanner.ts'

/** A block such as "vertex 8 {", which must hold as many lines as it announces. */
export class CountedBlock {
  readonly count: number

  /** No line of the block is shorter than `leastBytes`, which bounds the count before anything is allocated for it. */
  constructor(
    private readonly scanner: Scanner,
    private readonly line: Line,
    private readonly nouns: readonly [singular: string, plural: string],
    leastBytes: number,
  ) {
    if (!line.opensBlock || line.values.length !== 1 || !/^\d+$/.test(line.values[0])) {
      throw scanner.error(`The number of ${nouns[1]} and a "{" were expected here. ${REPAIR}`, line.at)
    }
    this.count = Number(line.values[0])
    if (this.count * leastBytes > scanner.remaining) {
      const problem = `The file ends before it can hold the ${count(this.count, ...nouns)} announced here.`
      throw scanner.error(`${problem} Correct the count, or save or download the file again.`, line.at)
    }
  }

  /** Moves to the line of item `index`. After the last item, moves past the closing brace and returns false. */
  findItem(index: number): boolean {
    const found = this.scanner.findLineIn(this.line)
    if (found === index < this.count) return found
    const held = found ? 'more' : `only ${index.toLocaleString('en-US')}`
    const problem = `The block announces ${count(this.count, ...this.nouns)} but holds ${held}.`
    throw this.scanner.error(`${problem} ${REPAIR}`, this.line.at)
  }
}
