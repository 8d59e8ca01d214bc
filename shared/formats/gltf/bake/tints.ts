import { minBy } from '../../../base/arrays.ts'
import type { Rgba } from '../../../math/color.ts'

/** Each tint of an attachment is a mesh of its own, and costs a draw call even while it is hidden. */
const MOST_TINTS = 4
/** A colour this near a tint looks the same. */
const SAME_COLOR = 0.02

/** The few tints in which an attachment is exported, chosen from the colours that it is seen in. */
export class Tints {
  /** Whether a colour had to make do with a tint that looks different. */
  isRough = false
  private readonly seen = new Map<string, { color: Rgba; count: number }>()
  private chosen: Rgba[] | undefined

  /** The first colour that is noted is kept exactly. */
  note(color: Rgba): void {
    if (color[3] < 1 / 510) return
    const key = color.map((channel) => Math.round(channel * 255)).join()
    const entry = this.seen.get(key) ?? { color, count: 0 }
    this.seen.set(key, entry)
    entry.count++
  }

  /** The same object for the same tint. Undefined for a colour that is nearer to not being there. */
  nearest(color: Rgba): Rgba | undefined {
    const chosen = (this.chosen ??= this.choose())
    if (chosen.length === 0 && color[3] >= 0.5) chosen.push(color)
    const shows = chosen.some((tint) => color[3] >= tint[3] / 2)
    const tint = shows ? minBy(chosen, (other) => gapOf(color, other)) : undefined
    if (gapOf(color, tint ?? [0, 0, 0, 0]) > SAME_COLOR) this.isRough = true
    return tint
  }

  /** Each next tint is the colour that those so far serve worst, for the longest. */
  private choose(): Rgba[] {
    const entries = [...this.seen.values()]
    const chosen = entries.slice(0, 1).map(({ color }) => color)
    const missOf = (color: Rgba): number => Math.min(...chosen.map((tint) => gapOf(color, tint)))
    while (chosen.length < MOST_TINTS) {
      const missed = entries.filter(({ color }) => missOf(color) > SAME_COLOR / 4)
      const next = minBy(missed, ({ color, count }) => -count * Math.min(missOf(color), color[3]))
      if (!next) break
      chosen.push(next.color)
    }
    return chosen
  }
}

function gapOf(a: Rgba, b: Rgba): number {
  const channel = (at: number): number => Math.abs(a[at] * a[3] - b[at] * b[3])
  return Math.max(channel(0), channel(1), channel(2), Math.abs(a[3] - b[3]))
}
