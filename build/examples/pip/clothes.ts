import { addScaled, AXES, type Vec3 } from '../../../shared/math/vec3.ts'
import { ease, swing } from '../modelling/curves.ts'
import { loft, squared, type Section } from '../modelling/loft.ts'
import type { Paint, Part } from '../modelling/part.ts'
import { steps } from '../modelling/tube.ts'
import { above, below, layers, oval, stripe } from '../texture/brush.ts'
import { BERRY, COCOA, CREAM, GOLD, GOLD_DEEP, LEATHER, TAN, TEAL, TEAL_DEEP } from './palette.ts'

const paintJacket: Paint = ([x, y, z]) => {
  const front = above(z, 0)
  const button = (radius: number): number =>
    front * Math.max(...[65, 73, 81].map((height) => oval(x, y - height, radius, radius)))
  return layers(
    TEAL,
    [TEAL_DEEP, front * stripe(Math.abs(x), 2.8, 0.3)],
    [TEAL_DEEP, below(y, 59.5)],
    [GOLD, stripe(y, 59.5, 0.45)],
    [TEAL_DEEP, button(2)],
    [GOLD, button(1.6)],
  )
}

export const JACKET: Part = {
  tube: loft(
    [
      [0, 58, 0, 14, 11],
      [0, 55, 0.3, 19.6, 15.6],
      [0, 56.4, 0.3, 20.6, 16.6],
      [0, 62, 0.6, 19, 15.8],
      [0, 69, 0.8, 17.6, 15],
      [0, 76, 0.6, 16.4, 14],
      [0, 83, 0.2, 15.6, 12.8],
      [0, 90, 0, 14.6, 11.4],
      [0, 95.5, 0, 10.5, 9],
      [0, 103, 0, 7, 7],
    ],
    { sides: 12, axis: AXES[1] },
  ),
  paint: paintJacket,
  detail: 1.2,
}

export const BOOT: Part = {
  tube: loft(
    [
      [11.5, 0, 4.5, 0],
      [11.5, 0, 4.5, 7.2, 12],
      [11.5, 0, 4.5, 8.8, 13.8],
      [11.5, 3.2, 4.5, 8.6, 13.6],
      [11.5, 8, 4.6, 8.5, 13.4],
      [11.5, 11.8, 2.8, 7.4, 10.6],
      [11.5, 14, 0.4, 6.4, 6.9],
      [11.4, 19, 0.6, 6.6, 6.8],
      [11.4, 19.2, 0.6, 8.2, 8.4],
      [11.3, 24.8, 1, 8.6, 8.8],
      [11.3, 25.6, 1, 6.8, 7],
      [11.3, 23.5, 1, 4, 4],
    ],
    { sides: 10, axis: AXES[1], outline: squared(0.9) },
  ),
  paint: ([x, y, z]) =>
    layers(
      LEATHER,
      [TAN, 0.55 * oval(x - 11.5, z - 12, 5, 5, 4) * ease(4, 10, y)],
      [COCOA, stripe(z, 8.5, 0.25) * below(y, 14)],
      [COCOA, below(y, 3.3)],
      [CREAM, 0.9 * below(y, 2.7)],
      [TAN, above(y, 18.9)],
    ),
  paired: true,
}

/** A point on the line that the scarf is wound along. It dips at the front, under the chin. */
function roundNeck(turns: number): Vec3 {
  return [13 * swing(turns, 0.25), 97.4 - 1.8 * swing(turns), 0.6 + 12 * swing(turns)]
}

const COLLAR_SECTIONS = 12

/** Its ends meet under the knot. */
export const COLLAR: Part = {
  tube: loft(
    // One section more at each end gives the two ends the same slope. Those two are then dropped.
    steps(COLLAR_SECTIONS + 3, (index): Section => [...roundNeck(0.075 + (index - 1) / COLLAR_SECTIONS), 5.8, 5.2]),
    { sides: 6, across: AXES[1] },
  ).slice(1, -1),
  paint: ([x, y, z]) => {
    const turns = Math.atan2(x, z) / (2 * Math.PI)
    const height = y - roundNeck(turns)[1]
    return layers(GOLD, [GOLD_DEEP, 0.8 * stripe(height + 1.6 * swing(2 * turns, 0.1), -0.4, 0.4, 0.6)])
  },
}

const KNOT: Vec3 = [7, 94, 15.5]

/** One loose end of the scarf, running from the knot to `reach` beyond it. */
function scarfEnd(reach: Vec3): Part {
  const at = (share: number): Vec3 => addScaled(KNOT, reach, share)
  const tube = loft(
    [
      [...at(0), 2, 1.5],
      [...at(0.35), 4, 1.7],
      [...at(0.68), 5, 1.6],
      [...at(0.92), 2.4, 1],
      [...at(1.05), 0],
    ],
    { sides: 6 },
  )
  const paint: Paint = (point) => {
    const along = Math.hypot(point[0] - KNOT[0], point[1] - KNOT[1]) - 0.7 * Math.hypot(reach[0], reach[1])
    return layers(GOLD, [BERRY, stripe(Math.abs(along), 1.3, 0.6)])
  }
  return { tube, paint }
}

export const SCARF_END_PARTS: readonly Part[] = [
  {
    tube: loft(
      [
        [7, 89.6, 15.8, 0],
        [7, 90.8, 15.8, 3.8],
        [7, 94.4, 15.6, 5],
        [7, 98, 15.2, 3.8],
        [7, 99, 15, 0],
      ],
      { sides: 6 },
    ),
    paint: () => GOLD,
  },
  scarfEnd([2.5, -19, 3]),
  scarfEnd([12, -12, -0.5]),
]
