import { FileError } from '../../../base/errors.ts'
import { LIMITS, OVER_LIMIT } from '../../../base/limits.ts'
import { listNames } from '../../../base/words.ts'
import { IdSource } from '../../../rig/id.ts'
import { ADVICE } from './container.ts'
import type { GltfJson } from './json.ts'

type ListName = { [Key in keyof GltfJson]-?: GltfJson[Key] extends unknown[] ? Key : never }[keyof GltfJson]

/** What every step of reading one file shares: its JSON, the ids, the warnings and the memory spent. */
export class Reading {
  readonly ids = new IdSource()
  private readonly notes = new Map<string, Set<string>>()
  private spentBytes = 0

  constructor(
    readonly fileName: string,
    readonly json: GltfJson,
  ) {}

  /** `place` is a path into the JSON, such as `accessors[3]`. */
  fail(place: string, problem: string): never {
    throw new FileError(this.fileName, `${problem} ${ADVICE}`, place)
  }

  /** The item that `place` refers to. */
  get<List extends ListName>(list: List, index: number, place: string): GltfJson[List][number] {
    return this.json[list].at(index) ?? this.fail(place, `It refers to ${list}[${index}], which is not in the file.`)
  }

  /** Call before allocating. A small file can ask for much through compression, sparse data and reuse. */
  spend(bytes: number, place: string): void {
    this.spentBytes += bytes
    if (this.spentBytes > LIMITS.fileBytes) throw new FileError(this.fileName, OVER_LIMIT.fileBytes, place)
  }

  /** Each sentence is given once, with all its subjects in place of `%`. */
  warn(sentence: string, subject?: string): void {
    const subjects = this.notes.get(sentence) ?? new Set()
    this.notes.set(sentence, subject === undefined ? subjects : subjects.add(subject))
  }

  get warnings(): string[] {
    return [...this.notes].map(([sentence, subjects]) =>
      subjects.size === 0 ? sentence : sentence.replace('%', () => listNames([...subjects])),
    )
  }

  /** A list of numbers from the JSON. `defaults` stand in for it, and for any of them that is not usable. */
  numbers<List extends readonly number[]>(value: unknown, defaults: List, owner: string): List {
    if (value === undefined) return defaults
    const given: unknown[] = Array.isArray(value) ? value : []
    return defaults.map((fallback, at) => this.number(given[at] ?? null, fallback, owner)) as readonly number[] as List
  }

  number(value: unknown, fallback: number, owner: string): number {
    if (typeof value === 'number' && Number.isFinite(Math.fround(value))) return value
    if (value !== undefined) this.warn('Values of % were not usable numbers, and were reset.', owner)
    return fallback
  }
}

/** Keeps every name that is unique, and numbers the repeats. Unlike `uniqueName`, it is quick for thousands. */
export function uniqueNames(names: readonly string[]): string[] {
  const taken = new Set(names)
  const suffixes = new Map<string, number>()
  return names.map((name) => {
    let suffix = suffixes.get(name) ?? 1
    while (suffixes.has(name) && (suffix === 1 || taken.has(`${name} ${suffix}`))) suffix++
    suffixes.set(name, suffix)
    const unique = suffix === 1 ? name : `${name} ${suffix}`
    taken.add(unique)
    return unique
  })
}
