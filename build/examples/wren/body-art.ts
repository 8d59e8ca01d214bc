import { blend, ellipse, stroke, type Cutout } from '../bird/cutout.ts'
import {
  drawing,
  DOWN,
  flat,
  FORWARD,
  INK,
  inked,
  jointed,
  outline,
  UP,
  WHITE,
  type Drawing,
  type Tones,
} from '../puppet/drawing.ts'
import { GOLD, IRON, LEATHER, LINEN, RED, SKIN, STEEL, TAN, TROUSERS, TUNIC } from './palette.ts'

// Wren faces right. Each limb hangs straight down from its joint, and ends in a round cap that the next one covers.

const TRUNK = outline('-33,-8 -37,36 -39,72 -16,96 16,96 38,76 46,46 37,14 34,-8 0,-18')
const TRUNK_BOX = [-52, -24, 54, 118]

const NECK_AND_COWL: readonly Cutout[] = [
  inked(stroke([2, 88, 13], [4, 101, 13]), SKIN, 16),
  inked(
    outline('-44,88 -32,104 0,96 32,102 44,88 34,72 14,64 -20,70'),
    RED,
    7,
    [RED[0], stroke([-32, 92, 0.5], [14, 78, 2], -5)],
    [RED[0], stroke([36, 92, 0.5], [20, 78, 2], 2)],
  ),
  inked(ellipse(19, 73, 8.5), GOLD, 3, [TUNIC[1], ellipse(19, 73, 3.6)]),
]

export const TORSO = drawing(
  'tunic',
  UP,
  TRUNK_BOX,
  inked(
    TRUNK,
    TUNIC,
    15,
    [LINEN[1], outline('4,70! 34,70! 22,30!')],
    [LEATHER[1], stroke([12, 56, 1.3], [28, 48, 1.3])],
    [LEATHER[1], stroke([14, 47, 1.3], [29, 57, 1.3])],
    [TUNIC[0], stroke([22, 30, 1.3], [19, 0, 1.3])],
  ),
  ...NECK_AND_COWL,
)

export const BREASTPLATE = drawing(
  'breastplate',
  UP,
  TRUNK_BOX,
  inked(TRUNK, IRON, 12),
  inked(
    outline('-38,26! -40,72 -16,94 16,94 40,76 49,48 41,24! 20,12! -8,20'),
    STEEL,
    15,
    [STEEL[0], stroke([22, 66, 1.2], [20, 12, 1.2], 4)],
    [WHITE, stroke([36, 60, 3], [36, 38, 1.5], 3)],
  ),
  ...NECK_AND_COWL,
)

function skirt(name: string, cloth: Tones, hem: Tones): Drawing {
  const shape = outline('-33,38! -44,6 -52,-28! -20,-38 14,-37! 20,-16! 28,-36! 50,-27! 43,6 35,38!')
  return drawing(
    name,
    UP,
    [-62, -44, 58, 50],
    inked(
      shape,
      cloth,
      13,
      [hem[1], (x, y) => -shape(x * 0.92, y - 7)],
      [cloth[0], (_, y) => 15 - y],
      [hem[1], outline('20,-6! 34,-38! 8,-38!')],
    ),
    inked(outline('-37,43! 0,39 38,43! 41,26! 0,21 -40,26!'), LEATHER, 4),
    inked(outline('9,42! 29,43! 30,20! 9,19!'), GOLD, 3, [LEATHER[0], outline('15,36! 24,36! 24,26! 15,26!')]),
  )
}

export const SKIRT = skirt('skirt', TUNIC, GOLD)
export const TASSETS = skirt('tassets', STEEL, GOLD)

const ARM = stroke([0, 0, 14], [0, -70, 11.5])
const UPPER_ARM_BOX = [-30, -86, 30, 28]

export const UPPER_ARM = drawing(
  'sleeve',
  DOWN,
  UPPER_ARM_BOX,
  inked(ARM, SKIN, 7),
  inked(outline('-18,-32! -21,-6 -12,14 6,16 19,0 19,-32!'), LINEN, 9),
  inked(stroke([-15, -34, 5], [15, -34, 5], -2), TUNIC, 3),
)

export const PAULDRON = drawing(
  'pauldron',
  DOWN,
  UPPER_ARM_BOX,
  inked(ARM, IRON, 7),
  inked(outline('-20,-8! 20,-8! 20,-32! 0,-38 -20,-32!'), STEEL, 7),
  inked(
    outline('-26,-14! -20,12 0,22 20,12 26,-14! 0,-21'),
    STEEL,
    10,
    [GOLD[1], (x, y) => y + 14 - (x * x) / 100],
    [WHITE, ellipse(9, 8, 4, 5)],
  ),
)

function forearm(name: string, arm: Tones, cuff: Tones, trim: Tones): Drawing {
  return drawing(
    name,
    DOWN,
    [-24, -76, 24, 16],
    ...jointed(inked(stroke([0, 0, 11.5], [0, -60, 10]), arm, 7)),
    inked(outline('-17,-22! 0,-24 17,-22! 12,-64! 0,-68 -12,-64!'), cuff, 8),
    inked(stroke([-15, -23, 4.5], [15, -23, 4.5], -2), trim, 3),
  )
}

export const FOREARM = forearm('bracer', SKIN, LEATHER, TAN)
export const VAMBRACE = forearm('vambrace', IRON, STEEL, GOLD)

/** The middle of the fist is this far from the wrist. */
export const PALM = 16

export const HAND = drawing(
  'fist',
  DOWN,
  [-22, -38, 26, 12],
  inked(outline('-10,4 10,4 16,-10 16,-27 2,-33 -14,-29 -17,-12'), SKIN, 6),
  ...[-7, 1, 9].map((x) => flat(stroke([x, -31, 1.1], [x, -22, 0.6]), INK)),
  inked(stroke([11, -6, 5.5], [17, -18, 4.5], 2), SKIN, 3),
)

export const THIGH = drawing(
  'thigh',
  DOWN,
  [-28, -122, 30, 28],
  inked(stroke([0, 0, 22], [0, -100, 16], 2), TROUSERS, 12),
)

const CALF = stroke([0, -42, 17], [0, -94, 13])
const SHIN_BOX = [-28, -112, 28, 24]

export const SHIN = drawing(
  'boot',
  DOWN,
  SHIN_BOX,
  ...jointed(inked(stroke([0, 0, 16], [0, -30, 15]), TROUSERS, 12)),
  inked(CALF, LEATHER, 10, [LEATHER[0], (_, y) => -50 - y], [GOLD[1], ellipse(6, -62, 2.4)]),
  inked(outline('-22,-20! 0,-22 23,-17! 20,-42! 0,-46 -19,-43!'), TAN, 7),
)

export const GREAVE = drawing(
  'greave',
  DOWN,
  SHIN_BOX,
  inked(blend(CALF, stroke([0, 0, 16], [0, -30, 17]), 2), STEEL, 11, [WHITE, stroke([8, -34, 2.5], [6, -70, 1])]),
  inked(outline('-12,0 2,18 20,10 22,-8 8,-24! -6,-14'), GOLD, 6),
)

function foot(name: string, upper: Tones, sole: Tones): Drawing {
  return drawing(
    name,
    FORWARD,
    [-24, -32, 58, 18],
    inked(outline('-17,-24! -16,-4 -10,11 8,11 17,-2 40,-6 52,-15 52,-24!'), upper, 7, [
      upper[2],
      ellipse(36, -12, 7, 3),
    ]),
    inked(stroke([-15, -24.5, 3], [51, -24.5, 3]), sole, 2),
  )
}

export const FOOT = foot('shoe', LEATHER, TAN)
export const SABATON = foot('sabaton', STEEL, IRON)
