import type { Rgb } from '../../../shared/math/color.ts'
import { ease } from '../modelling/curves.ts'
import { steps } from '../modelling/tube.ts'
import { below, layers, rgb } from '../texture/brush.ts'
import { blend, ellipse, stroke, type Cutout, type Frame } from './cutout.ts'

// A bluebird that faces right. The origin is at its shoulder, for the body and for both wings.

export interface Drawing {
  readonly name: string
  readonly frame: Frame
  readonly cutouts: readonly Cutout[]
}

const [INK, NAVY, DEEP, BLUE, SKY, ICE] = [0x17203d, 0x1f3f8a, 0x2c66cc, 0x3f97f0, 0x7cc6fb, 0xd5efff].map(rgb)
const [CREAM, PEACH, ORANGE, GOLD, RUST, WHITE] = [0xfff4e0, 0xffb866, 0xff853d, 0xffcc40, 0xa8541a, 0xffffff].map(rgb)

const TRUNK = blend(
  blend(ellipse(15, -18, 128, 98), ellipse(112, 48, 76), 44),
  stroke([-40, -10, 62], [-150, 8, 16]),
  30,
)

function plumage(x: number, y: number): Rgb {
  const bib = below(ellipse(130, -66, 104, 104)(x, y) + 3 * Math.abs(Math.sin(y / 9)), 0, 0.8)
  const belly = below(ellipse(10, -132, 140, 76)(x, y) + 4 * Math.abs(Math.sin(x / 10)), 0, 0.8)
  return layers(
    BLUE,
    [SKY, 0.7 * ease(20, 130, y)],
    [DEEP, ease(0, -170, x)],
    [layers(ORANGE, [PEACH, ease(10, -80, y)]), bib],
    [CREAM, belly],
    [NAVY, 0.16 * below(-TRUNK(x + 4, y - 16), 0, 0.8)],
    [WHITE, 0.3 * below(-TRUNK(x + 3, y + 8), 0, 0.8)],
    [rgb(0xff7f8f), 0.75 * below(ellipse(120, 28, 17, 12)(x, y), 0, 3)],
  )
}

function feather(from: readonly number[], to: readonly number[], bow: number, root: Rgb, tip: Rgb): Cutout {
  const span = Math.hypot(to[0] - from[0], to[1] - from[1])
  const fill = (x: number, y: number): Rgb =>
    layers(root, [tip, ease(0.35 * span, span + to[2], Math.hypot(x - from[0], y - from[1]))])
  return { shape: stroke(from, to, bow), fill, edge: NAVY }
}

function foot(x: number): Cutout[] {
  const toes = [-14, -2, 10].map((spread) => stroke([x - 22, -132, 4], [x - 42 + spread, -142 - spread * 0.7, 3]))
  const shape = toes.reduce((leg, toe) => blend(leg, toe, 3), stroke([x, -100, 5], [x - 22, -132, 4]))
  return [{ shape, fill: GOLD, edge: RUST }]
}

export const BODY: Drawing = {
  name: 'body',
  frame: { left: -280, bottom: -160, width: 520, height: 340 },
  cutouts: [
    ...[
      [-228, 84],
      [-240, -16],
      [-254, 38],
    ].map(([x, y]) => feather([-120, 0, 12], [x, y, 19], 6, NAVY, BLUE)),
    ...foot(-6),
    ...foot(34),
    feather([104, 112, 10], [62, 146, 6], -8, BLUE, SKY),
    feather([116, 112, 11], [92, 164, 7], -10, BLUE, SKY),
    { shape: stroke([176, 36, 11], [212, 26, 2]), fill: ORANGE, edge: RUST },
    { shape: TRUNK, fill: plumage, edge: NAVY },
    { shape: stroke([182, 52, 13], [230, 44, 2], 4), fill: GOLD, edge: RUST },
    { shape: ellipse(140, 64, 19, 21), fill: WHITE },
    { shape: ellipse(143, 64, 14.5, 17), fill: INK },
    { shape: ellipse(148, 71, 5.5), fill: WHITE },
    { shape: ellipse(138, 56, 2.5), fill: SKY },
  ],
}

/** `side` is 1 for the raised wing, which shows its pale underside, and −1 for the lowered one. */
function wing(name: string, side: number, reach: number, rows: readonly (readonly [Rgb, Rgb])[]): Drawing {
  const fans = rows.flatMap(([root, tip], row) => {
    const size = [1, 0.64, 0.34][row]
    return steps(6 - row, (index) => {
      const share = index / (5 - row)
      const angle = 2.5 - 0.9 * share
      const span = size * (reach - 30) * (0.66 + 0.34 * share)
      const start = [-34 + 52 * share, side * 22, 15]
      const end = [start[0] + span * Math.cos(angle), side * (12 + span * Math.sin(angle)), 17 - row * 1.5]
      return feather(start, end, -side * 14 * size, root, tip)
    })
  })
  const [shoulder] = rows[2]
  const cap: Cutout = { shape: ellipse(-8, side * 19, 46, 19), fill: shoulder }
  const frame = { left: -170, bottom: side > 0 ? -4 : -reach - 6, width: 230, height: reach + 10 }
  return { name, frame, cutouts: [...fans, cap] }
}

export const WING_UP = wing('wing up', 1, 250, [
  [DEEP, SKY],
  [SKY, ICE],
  [BLUE, ICE],
])
export const WING_DOWN = wing('wing down', -1, 210, [
  [NAVY, DEEP],
  [DEEP, BLUE],
  [BLUE, SKY],
])
