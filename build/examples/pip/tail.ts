import { ease, zigzag } from '../modelling/curves.ts'
import { loft } from '../modelling/loft.ts'
import type { Part } from '../modelling/part.ts'
import { above, layers } from '../texture/brush.ts'
import { CREAM, FUR, FUR_DEEP, FUR_LIGHT } from './palette.ts'

export const TAIL: Part = {
  tube: loft(
    [
      [0, 53, -8, 4],
      [0, 52, -16, 5.2],
      [0, 51.5, -25, 9.5],
      [0, 54, -36, 14],
      [0, 61, -46.5, 17],
      [0, 71.5, -53.5, 17.8],
      [0, 83, -56.5, 15.2],
      [0, 93, -58, 10.2],
      [0, 101, -61.5, 5],
      [0, 108, -68, 0],
    ],
    { sides: 12 },
  ),
  paint: ([x, y, z]) => {
    const turns = Math.atan2(x, z + 55) / (2 * Math.PI)
    const towardsTip = y - 0.25 * (z + 55)
    return layers(
      FUR_DEEP,
      [FUR, ease(-14, -36, z)],
      [FUR_LIGHT, 0.7 * ease(58, 82, towardsTip)],
      [CREAM, above(towardsTip, 78 + 8 * zigzag(7 * turns) ** 0.8, 0.4)],
    )
  },
}
