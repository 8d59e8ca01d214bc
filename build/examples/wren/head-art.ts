import { ellipse, stroke, type Cutout } from '../bird/cutout.ts'
import { ease } from '../modelling/curves.ts'
import { drawing, DOWN, flat, INK, inked, outline, UP, WHITE, within } from '../puppet/drawing.ts'
import { layers, rgb } from '../texture/brush.ts'
import { DARK_HAIR, GOLD, HAIR, RED, SKIN, STEEL } from './palette.ts'

const [IRIS, IRIS_LIGHT, BLUSH, MOUTH] = [0x14606e, 0x4fe0c0, 0xf7937f, 0x7d2438].map(rgb)

const FRINGE = outline(`-64,72! -74,108 -48,148 4,162 56,149 84,112 84,62! 72,88 60,106! 52,90 36,78! 32,98 27,114!
  10,96 -16,86! -14,96 -9,106! -27,84 -33,50 -27,14! -46,38 -54,78!`)

/** `outward` is the direction of its outer corner. */
function eye(x: number, width: number, outward: number): Cutout[] {
  const white = ellipse(x, 55, width, 17)
  const corner = x + outward * (width + 1)
  return [
    flat(ellipse(x + outward * 0.6, 58, width + 1.6, 18), INK),
    flat(white, WHITE),
    {
      shape: within(ellipse(x + 3, 55, width * 0.76, 15.5), white),
      fill: (_, y) => layers(IRIS, [IRIS_LIGHT, ease(58, 40, y)]),
    },
    flat(ellipse(x + 3.5, 57, width * 0.42, 9), INK),
    flat(ellipse(x + 7, 63, 3.8, 4.2), WHITE),
    flat(ellipse(x - 1, 48, 1.8), WHITE),
    flat(stroke([corner - outward * 4, 68, 3], [corner + outward * 5, 71, 0.6]), INK),
  ]
}

export const HEAD = drawing(
  'head',
  UP,
  [-112, -8, 94, 190],
  inked(outline('-40,8! -72,36 -82,90 -58,140 0,156 58,142 80,96 80,50 66,16! 20,30'), DARK_HAIR, 8),
  inked(
    outline('-56,70 -46,28 -16,6 26,0 57,14 71,42 71,84 50,128 0,138 -46,118'),
    SKIN,
    6,
    [SKIN[0], (x, y) => FRINGE(x + 2, y + 7)],
    [BLUSH, ellipse(-8, 31, 12, 6)],
    [BLUSH, ellipse(62, 32, 7, 5)],
  ),
  ...eye(3, 14.5, -1),
  ...eye(51, 11, 1),
  flat(stroke([-10, 82, 1], [16, 82, 2.2], 3), DARK_HAIR[0]),
  flat(stroke([36, 41, 0.8], [35, 34, 1.3], 2.5), rgb(0xb5664f)),
  inked(
    outline('14,27! 29,24 43,26! 38,16 27,13 18,18'),
    [MOUTH, MOUTH, MOUTH],
    0,
    [BLUSH, ellipse(26, 12, 10, 6)],
    [WHITE, ellipse(29, 28, 18, 7)],
  ),
  inked(outline('-44,66 -70,78 -104,84! -88,54 -66,36 -44,36'), SKIN, 5, [
    SKIN[0],
    outline('-52,58 -86,72! -72,52 -54,44'),
  ]),
  inked(ellipse(-62, 31, 4.5, 5.5), GOLD, 2),
  inked(outline('-4,154! -8,172 -34,182! -22,168 -24,150!'), HAIR, 4),
  inked(
    FRINGE,
    HAIR,
    8,
    [WHITE, stroke([-42, 126, 2], [12, 140, 4.5], 7)],
    [WHITE, stroke([42, 136, 4], [66, 120, 1.5], 3)],
    [HAIR[0], stroke([27, 112, 1.6], [28, 146, 0.3], -3)],
    [HAIR[0], stroke([-9, 104, 1.6], [4, 124, 0.3], 2)],
  ),
)

export const PONYTAIL = drawing(
  'ponytail',
  DOWN,
  [-96, -142, 22, 46],
  inked(
    outline(`8,0! -4,30 -40,39 -72,12 -76,-40 -74,-74 -90,-98! -66,-92 -58,-84! -56,-112 -62,-136! -32,-108 -20,-64
      -24,-22 -12,-8`),
    HAIR,
    11,
    [HAIR[0], stroke([-58, -84, 1.6], [-42, 8, 0.3], 9)],
    [WHITE, stroke([-54, 14, 1.5], [-18, 24, 3.5], 6)],
  ),
  inked(stroke([-13, -9, 7], [2, 12, 7], 3), RED, 4),
)

export const HELMET = drawing(
  'helmet',
  UP,
  [-122, 62, 100, 226],
  inked(outline('14,164! 8,204 -30,220 -78,204 -116,160! -88,168 -80,170! -96,142! -50,150 -10,156!'), RED, 8, [
    RED[0],
    stroke([-80, 170, 1.6], [-8, 196, 0.3], 14),
  ]),
  inked(stroke([2, 160, 12], [1, 176, 8]), GOLD, 4),
  inked(
    outline('-84,78! -80,122 -50,158 4,171 58,156 86,122 90,98! 20,104 -40,96'),
    STEEL,
    16,
    [WHITE, stroke([46, 146, 4], [68, 124, 2], 4)],
    [STEEL[0], stroke([8, 170, 2], [30, 104, 2], 12)],
  ),
  inked(
    outline('-88,70! -88,88! -40,108 22,116 93,108! 93,91! 44,96 32,84! 18,96 -38,90'),
    GOLD,
    4,
    [GOLD[0], ellipse(-62, 91, 2.4)],
    [GOLD[0], ellipse(-28, 101, 2.4)],
    [GOLD[0], ellipse(4, 105, 2.4)],
    [GOLD[0], ellipse(64, 103, 2.4)],
  ),
  inked(ellipse(32, 104, 6, 8), RED, 3),
)
