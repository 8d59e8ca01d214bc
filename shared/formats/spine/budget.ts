import { FileError } from '../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../base/limits.ts'
import type { Origin } from './skeleton-data.ts'

/** A few bytes of a file can ask for a whole deform key or draw order, so what they unpack to is counted first. */
export class Budget {
  private bytes = 0
  private vertices = 0

  constructor(private readonly fileName: string) {}

  spendBytes(amount: number, origin: Origin): void {
    this.bytes += amount
    if (this.bytes > LIMITS.fileBytes)
      origin.fail('The keys and frames up to here unpack to more than the limit of 1 GiB.')
  }

  spendVertices(amount: number): void {
    this.vertices += amount
    if (this.vertices > LIMITS.vertices) throw new FileError(this.fileName, OVER_LIMIT.vertices)
  }
}
