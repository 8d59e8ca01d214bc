import { UserError } from '../base/errors.ts'
import type { Id, Named } from './id.ts'
import { findById } from './queries.ts'

/** A rig that breaks the rules of the document. */
export class IntegrityError extends UserError {
  override name = 'IntegrityError'

  constructor(
    /** Such as `bones[2].parent`. */
    readonly place: string,
    /** Completes a sentence whose subject is the place. */
    readonly problem: string,
  ) {
    super(`${place} ${problem}.`)
  }
}

/** A path into the document, and the checks that fail with that path. */
export class Place {
  constructor(readonly path: string = '') {}

  at(...keys: readonly (string | number)[]): Place {
    const steps = keys.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`))
    return new Place((this.path + steps.join('')).replace(/^\./, ''))
  }

  fail(problem: string): never {
    throw new IntegrityError(this.path || 'The rig', problem)
  }

  each<T>(items: readonly T[], check: (item: T, place: Place, index: number) => unknown): void {
    items.forEach((item, index) => check(item, this.at(index), index))
  }

  /** The item that the id here refers to. */
  find<T extends Named>(items: readonly T[], id: Id, noun: string): T {
    return findById(items, id) ?? this.fail(`refers to "${id}", which is not ${noun}`)
  }

  refersTo(items: readonly Named[], id: Id | null, noun: string): void {
    if (id !== null) this.find(items, id, noun)
  }

  allReferTo(items: readonly Named[], ids: readonly (Id | null)[], noun: string): void {
    this.each(ids, (id, place) => place.refersTo(items, id, noun))
  }

  hasLength(values: ArrayLike<unknown> | null, length: number): void {
    if (values && values.length !== length) this.fail(`holds ${values.length} values where ${length} are needed`)
  }

  /** How many groups of `size` the values make. */
  groups(values: ArrayLike<unknown>, size: number): number {
    if (values.length % size !== 0) this.fail(`holds ${values.length} values, which is not a multiple of ${size}`)
    return values.length / size
  }

  allBelow(indices: ArrayLike<number>, count: number): void {
    for (let at = 0; at < indices.length; at++) {
      if (indices[at] >= count) this.at(at).fail(`is ${indices[at]}, but should be below ${count}`)
    }
  }

  neverFalls(values: ArrayLike<number>): void {
    for (let at = 1; at < values.length; at++) {
      if (values[at] < values[at - 1]) this.at(at).fail('is less than the value before it')
    }
  }

  hasNoRepeats(values: readonly string[]): void {
    const seen = new Set<string>()
    values.forEach((value, index) => {
      if (seen.has(value)) this.at(index).fail(`repeats "${value}"`)
      seen.add(value)
    })
  }
}
