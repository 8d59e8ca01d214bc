import type { Point } from '../../../shared/geometry/plane.ts'
import { ellipse, stroke, type Shape } from '../bird/cutout.ts'
import { ease } from '../modelling/curves.ts'
import { steps } from '../modelling/tube.ts'
import { drawing, flat, FORWARD, INK, inked, outline, polygon, tones, WHITE, within } from '../puppet/drawing.ts'
import type { Drawing } from '../puppet/drawing.ts'
import { below, layers, rgb } from '../texture/brush.ts'

export const EYEBALL_RADIUS = 90
export const IRIS_RADIUS = 44

const FUR = tones(0x6a45b8, 0x9068e0, 0xb795f7)
const DARK_FUR = tones(0x43287f, 0x583799, 0x6a45b8)
const HORN = tones(0xdba263, 0xffe7b8, 0xffffff)
const GLOW = tones(0xffb62e, 0xffe45c, 0xfffbd0)
const GLASS = tones(0x9fd0ea, 0xd5efff, 0xffffff)
const [MOUTH, TONGUE, AMBER, LIME] = [0x4a1436, 0xff7d8f, 0x13917f, 0xa8ee6a].map(rgb)

const mirrored =
  (shape: Shape): Shape =>
  (x, y) =>
    shape(Math.abs(x), y)

/** A pear of fur, with tufts that hang down on both sides. */
const COAT = polygon(
  steps(240, (index): Point => {
    const fromTop = Math.PI * (1 - Math.abs(index / 120 - 1))
    const tuft = 1 + 0.075 * ((fromTop * 3.5) % 1) ** 1.6 * ease(3, 2.4, fromTop)
    const x = Math.sin(fromTop) * (160 - 22 * Math.cos(fromTop)) * tuft
    return [index < 120 ? x : -x, 160 + 172 * Math.cos(fromTop) * tuft]
  }),
)

export const BODY = drawing(
  'fur',
  FORWARD,
  [-190, -20, 190, 404],
  inked(mirrored(outline('60,306! 96,340 104,396! 140,346 136,298 108,264!')), HORN, 10, [
    HORN[0],
    mirrored(stroke([96, 336, 2], [138, 318, 2], -4)),
  ]),
  inked(outline('-30,322! -34,362! -12,346! 2,382! 14,346! 38,360! 30,322!'), FUR, 6),
  inked(COAT, FUR, 26, [FUR[0], ellipse(0, 192, 103)], [rgb(0xf08ad0), mirrored(ellipse(112, 108, 20, 12))]),
  inked(
    outline('-66,84! 0,72 66,84! 44,42 0,28 -44,42'),
    [MOUTH, MOUTH, MOUTH],
    0,
    [TONGUE, ellipse(6, 26, 34, 22)],
    [WHITE, mirrored(outline('20,80! 46,84! 35,56!'))],
  ),
)

export const FEET = drawing(
  'feet',
  FORWARD,
  [-130, -6, 130, 70],
  inked(mirrored(outline('36,0! 36,44 70,62 108,40 122,0!')), DARK_FUR, 8),
  ...[56, 80, 104].map((x) => inked(mirrored(outline(`${x - 8},0! ${x},17 ${x + 8},0!`)), HORN, 3)),
)

const BALL = ellipse(0, 0, EYEBALL_RADIUS)
const EYE_BOX = [-96, -96, 96, 96]

export const EYEBALL = drawing('white', FORWARD, EYE_BOX, {
  shape: BALL,
  edge: INK,
  fill: (x, y) => layers(rgb(0xcfc8ee), [WHITE, below(BALL(x - 4, y + 15), 0, 0.6)]),
})

export const IRIS = drawing(
  'iris',
  FORWARD,
  [-46, -46, 46, 46],
  {
    shape: ellipse(0, 0, IRIS_RADIUS - 2.5),
    edge: INK,
    fill: (x, y) => layers(AMBER, [LIME, ease(24, -40, y) * (0.85 + 0.15 * Math.sin(18 * Math.atan2(y, x)))]),
  },
  flat(ellipse(0, 0, 24), INK),
  flat(ellipse(15, 17, 11), WHITE),
  flat(ellipse(-14, -14, 4.5), WHITE),
)

function lid(name: string, edge: number): Drawing {
  const shape = within(BALL, (x, y) => edge + (x * x) / 420 - y)
  return drawing(name, FORWARD, [-96, Math.max(-96, edge - 6), 96, 96], inked(shape, FUR, 8))
}

export const [HALF_LID, SHUT_LID] = [lid('lid half', 4), lid('lid shut', -90)]

export const BROW = drawing(
  'brow',
  FORWARD,
  [-84, -24, 84, 30],
  inked(outline('-64,-12! -40,8 0,16 40,8 64,-12! 34,-3 0,0 -34,-3'), DARK_FUR, 5),
)

export const FIREFLY = drawing(
  'firefly',
  FORWARD,
  [-24, -18, 24, 30],
  inked(stroke([0, 5, 2], [-12, 19, 6.5]), GLASS, 2),
  inked(stroke([1, 5, 2], [7, 20, 6]), GLASS, 2),
  inked(ellipse(-5, -3, 14, 11), GLOW, 4),
  inked(ellipse(11, 1, 8.5), tones(0xd9483f, 0xff7563, 0xffa08c), 3),
  flat(ellipse(13.5, 2.5, 2, 2.8), INK),
)
