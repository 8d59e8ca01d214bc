/** sRGB and alpha, each from 0 to 1. */
export class Color {
  constructor(
    public r: number = 0,
    public g: number = 0,
    public b: number = 0,
    public a: number = 0,
  ) {}

  /** From "rrggbb" or "rrggbbaa", with or without "#". */
  static fromString(hex: string): Color {
    return new Color().setFromString(hex)
  }

  set(r: number, g: number, b: number, a: number = this.a): this {
    ;[this.r, this.g, this.b, this.a] = [r, g, b, a].map((value) => Math.min(1, Math.max(0, value)))
    return this
  }

  setFromColor({ r, g, b, a }: Pick<Color, 'r' | 'g' | 'b' | 'a'>): this {
    return this.set(r, g, b, a)
  }

  setFromString(hex: string): this {
    const [r, g, b, a = 1] = (hex.match(/[\da-f]{2}/gi) ?? []).map((pair) => parseInt(pair, 16) / 255)
    return this.set(r, g, b, a)
  }
}

/** `z` counts in a 3D rig only. */
export interface Point {
  x: number
  y: number
  z?: number
}

export class Vector2 implements Point {
  constructor(
    public x: number = 0,
    public y: number = 0,
  ) {}

  set(x: number, y: number): this {
    this.x = x
    this.y = y
    return this
  }
}

/** What `updateWorldTransform` does about physics. `pose` shows it without moving it on. */
export const Physics = { none: 0, reset: 1, update: 2, pose: 3 } as const

/** Makes each name a property that is a number in a pose's flat array. An empty name skips a number. */
export function defineNumbers<Owner extends object>(
  target: Owner,
  names: readonly string[],
  arrayOf: (owner: Owner) => Float64Array,
  startOf: (owner: Owner) => number,
  switches: readonly string[] = [],
): void {
  names.forEach((name, offset) => {
    if (name === '') return
    const isSwitch = switches.includes(name)
    Object.defineProperty(target, name, {
      enumerable: true,
      get(this: Owner): number | boolean {
        const value = arrayOf(this)[startOf(this) + offset]
        return isSwitch ? value !== 0 : value
      },
      set(this: Owner, value: number) {
        arrayOf(this)[startOf(this) + offset] = value
      },
    })
  })
}
