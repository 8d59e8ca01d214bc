/** Repeatable chance. */
export class Dice {
  constructor(private state: number) {}

  /** Rounded to 32 bits, as a runtime's keys are. */
  between(low: number, high: number): number {
    this.state = (this.state + 0x9e3779b9) | 0
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b)
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
    return Math.fround(low + (((bits ^ (bits >>> 16)) >>> 12) / 2 ** 20) * (high - low))
  }

  around(size: number): number {
    return this.between(-size, size)
  }

  chance(share: number = 0.5): boolean {
    return this.between(0, 1) < share
  }

  pick<T>(items: readonly T[]): T {
    return items[Math.floor(this.between(0, items.length))]
  }

  some<T>(items: readonly T[], share: number = 0.5): T[] {
    return items.filter(() => this.chance(share))
  }

  /** Often exactly 0 or 1, where code takes short cuts. */
  mix(): number {
    return this.pick([0, 1, 1, this.between(0, 1), this.between(0, 1), this.between(0, 1)])
  }

  color(channels: number = 4): string {
    return times(channels, () => Math.floor(this.between(16, 256)).toString(16)).join('')
  }
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index))
}

export function byKey<T>(keys: readonly string[], make: (key: string) => T): Record<string, T> {
  return Object.fromEntries(keys.map((key) => [key, make(key)]))
}

export const INHERITS = ['normal', 'onlyTranslation', 'noRotationOrReflection', 'noScale', 'noScaleOrReflection']
