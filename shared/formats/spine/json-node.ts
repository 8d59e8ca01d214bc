import { FileError } from '../../base/errors.ts'
import { listNames } from '../../base/words.ts'
import type { Rgba } from '../../math/color.ts'
import type { Json } from './json-syntax.ts'
import type { Origin } from './skeleton-data.ts'
import { EXPORT_AGAIN } from './version.ts'

/** A value that knows its path in the file. Null counts as absent, and a getter without a default needs a value. */
export class JsonNode implements Origin {
  constructor(
    readonly fileName: string,
    readonly value: Json,
    private readonly parent?: JsonNode,
    private readonly step: string | number = '',
  ) {}

  get exists(): boolean {
    return this.value !== null
  }

  /** The key under which it stands. */
  get key(): string {
    return String(this.step)
  }

  get path(): string {
    const { parent, step } = this
    if (!parent) return ''
    const isPlain = typeof step === 'string' && /^[a-z_][\w-]*$/i.test(step)
    return `${parent.path}${isPlain ? `.${step}` : `[${JSON.stringify(step)}]`}`.replace(/^\./, '')
  }

  fail(problem: string): never {
    throw new FileError(this.fileName, `${problem} ${EXPORT_AGAIN}`, this.path || undefined)
  }

  at(key: string): JsonNode {
    return new JsonNode(this.fileName, this.map()?.get(key) ?? null, this, key)
  }

  /** The members of an object, in the file's order. */
  fields(): JsonNode[] {
    return Array.from(this.map() ?? [], ([key, value]) => new JsonNode(this.fileName, value, this, key))
  }

  items(): JsonNode[] {
    return this.list().map((value, index) => new JsonNode(this.fileName, value, this, index))
  }

  number(fallback?: number): number {
    const value = this.value ?? fallback
    if (typeof value !== 'number') return this.wrong('a number')
    return Number.isFinite(Math.fround(value)) ? value : this.fail('This number is too large.')
  }

  whole(fallback?: number): number {
    const value = this.number(fallback)
    return Number.isSafeInteger(value) && value >= 0 ? value : this.wrong('a whole number, 0 or more,')
  }

  numbers(): number[] {
    const list = this.list()
    const isGood = (value: Json): value is number => typeof value === 'number' && Number.isFinite(Math.fround(value))
    return list.every(isGood) ? list : this.items().map((item) => item.number())
  }

  flag(fallback: boolean = false): boolean {
    const value = this.value ?? fallback
    return typeof value === 'boolean' ? value : this.wrong('true or false')
  }

  text(fallback?: string): string {
    const value = this.value ?? fallback
    return typeof value === 'string' ? value : this.wrong('text')
  }

  textOrNull(): string | null {
    return this.exists ? this.text() : null
  }

  /** Letter case is ignored, since the versions differ in it. */
  choice<Name extends string>(names: readonly Name[], fallback?: Name): Name {
    return this.among(names, this.text(fallback))
  }

  keyAmong<Name extends string>(names: readonly Name[]): Name {
    return this.among(names, this.key)
  }

  /** From "rrggbbaa" or "rrggbb". */
  color(fallback?: string): Rgba {
    const text = this.text(fallback).replace(/^#/, '')
    if (!/^[\da-f]{6}([\da-f]{2})?$/i.test(text)) this.wrong('a colour such as "ff8000ff"')
    const channel = (at: number): number => parseInt(text.slice(at, at + 2) || 'ff', 16) / 255
    return [channel(0), channel(2), channel(4), channel(6)]
  }

  colorOrNull(): Rgba | null {
    return this.exists ? this.color() : null
  }

  private among<Name extends string>(names: readonly Name[], text: string): Name {
    const name = names.find((other) => other.toLowerCase() === text.toLowerCase())
    return name ?? this.fail(`"${text}" is not one of ${listNames(names, 12)}.`)
  }

  private map(): Map<string, Json> | null {
    return this.value === null || this.value instanceof Map ? this.value : this.wrong('an object')
  }

  private list(): Json[] {
    const value = this.value ?? []
    return Array.isArray(value) ? value : this.wrong('a list')
  }

  private wrong(what: string): never {
    return this.fail(this.exists ? `There should be ${what} here.` : 'This value is missing.')
  }
}

/** The positions of the things in one of the file's lists, by name. */
export class NameIndex {
  private readonly positions = new Map<string, number>()
  /** Some tools spell the accents of a name in two ways. */
  private readonly normalized = new Map<string, number>()

  constructor(private readonly noun: string) {}

  add(name: string, position: number): void {
    if (!this.positions.has(name)) this.positions.set(name, position)
    this.normalized.set(name.normalize(), position)
  }

  /** `name` is the node's text unless given. */
  find(node: JsonNode, name: string = node.text()): number {
    return (
      this.positions.get(name) ??
      this.normalized.get(name.normalize()) ??
      node.fail(`There is no ${this.noun} named "${name}".`)
    )
  }

  static of(noun: string, names: readonly string[]): NameIndex {
    const index = new NameIndex(noun)
    names.forEach((name, position) => index.add(name, position))
    return index
  }
}
