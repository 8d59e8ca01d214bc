import { AXES, type Vec3 } from '../../../shared/math/vec3.ts'
import { ease, zigzag } from '../modelling/curves.ts'
import { loft, mapTube, type Section } from '../modelling/loft.ts'
import type { Paint, Part } from '../modelling/part.ts'
import type { Tube } from '../modelling/tube.ts'
import { above, below, layers, oval, stripe } from '../texture/brush.ts'
import { BLUSH, COCOA, DENIM, DENIM_LIGHT, FUR, FUR_DEEP, GOLD, TEAL, TEAL_DEEP } from './palette.ts'

const SHOULDER: Vec3 = [14, 88, 0]

/** Arm space has x down the arm from the shoulder, y out of the back of the hand and z forwards. */
export function fromArmSpace([x, y, z]: Vec3): Vec3 {
  return [SHOULDER[0] + (x + y) * Math.SQRT1_2, SHOULDER[1] + (y - x) * Math.SQRT1_2, z]
}

export function toArmSpace([x, y, z]: Vec3): Vec3 {
  const [out, up] = [x - SHOULDER[0], y - SHOULDER[1]]
  return [(out - up) * Math.SQRT1_2, (out + up) * Math.SQRT1_2, z]
}

function armPart(sections: readonly Section[], sides: number, paint: Paint, across: Vec3 = AXES[1]): Part {
  const tube: Tube = mapTube(loft(sections, { sides, across }), fromArmSpace)
  return { tube, paint: (point) => paint(toArmSpace(point)), paired: true }
}

const paintSleeve: Paint = ([x]) => layers(TEAL, [TEAL_DEEP, above(x, 11.6)], [GOLD, stripe(x, 11.6, 0.45)])

const paintArm: Paint = ([x, y, z]) =>
  layers(
    FUR,
    [FUR_DEEP, 0.6 * ease(20, 32, x)],
    [COCOA, above(x, 29 + 3 * zigzag((Math.atan2(y, z) * 5) / (2 * Math.PI)))],
    [BLUSH, 0.85 * below(y, -1) * oval(x - 43, z - 0.5, 2.5, 3)],
  )

function finger(z: number, splay: number, end: number): Part {
  return armPart(
    [
      [43, 0.2, z, 3, 2.6],
      [end - 4, -0.3, z + 0.6 * splay, 3, 2.7],
      [end - 0.9, -1.2, z + splay, 2.6, 2.4],
      [end, -1.6, z + splay, 0],
    ],
    5,
    () => COCOA,
  )
}

export const ARM_PARTS: readonly Part[] = [
  armPart(
    [
      [-6.5, 0, 0, 0],
      [-4.5, 0, 0, 5.2],
      [0.5, 0, 0, 7.2],
      [6, 0, -0.3, 7.2],
      [11, 0, -0.5, 7.1],
      [14.6, 0, -0.6, 7.4],
      [15.6, 0, -0.6, 6.4],
      [15.7, 0, -0.6, 3.5],
    ],
    8,
    paintSleeve,
  ),
  armPart(
    [
      [11, 0, -0.5, 5],
      [16.5, 0, -0.9, 5],
      [20, 0, -1, 4.9],
      [24, 0, -0.8, 5.1],
      [31, 0, -0.3, 5],
      [36.5, 0, 0, 4.2, 4.6],
      [40.5, 0, 0.3, 4.7, 6.8],
      [45, 0, 0.5, 4.2, 7.2],
      [47.5, 0, 0.5, 0],
    ],
    8,
    paintArm,
  ),
  finger(-3.4, -1.2, 51),
  finger(0.5, 0, 52.5),
  finger(4.3, 1.2, 51.5),
  armPart(
    [
      [39.5, -0.5, 2.5, 3],
      [41.3, -1.3, 7.2, 2.9],
      [43, -1.9, 10, 2.4],
      [43.6, -2.1, 10.8, 0],
    ],
    5,
    () => COCOA,
  ),
]

const SHORTS_HEM = 36.4

const paintLeg: Paint = ([, y]) => layers(FUR, [DENIM_LIGHT, above(y, SHORTS_HEM)], [DENIM, above(y, SHORTS_HEM + 3.2)])

export const LEG_PARTS: readonly Part[] = [
  {
    tube: loft(
      [
        [0, 42.5, 0, 0],
        [0, 43.5, 0, 7, 7],
        [0, 50, 0, 15, 12.5],
        [0, 57, 0, 17, 13.5],
        [0, 63, 0, 14, 11],
      ],
      { sides: 10 },
    ),
    paint: paintLeg,
  },
  {
    tube: loft(
      [
        [11.3, 19, 0.5, 5.6],
        [11.2, 27, 1.2, 5.9],
        [11, 32, 1.5, 6.3],
        [10.9, 36.3, 1.3, 6.6],
        [10.9, 36.4, 1.3, 8.8, 9.2],
        [10.8, 39.5, 1.1, 9.2, 9.9],
        [10.3, 45, 0.6, 9.6, 11.2],
        [9.4, 51, 0, 9.4, 12.2],
        [8.5, 56, 0, 7.5, 10],
        [8, 58, 0, 0],
      ],
      { sides: 8, axis: AXES[1] },
    ),
    paint: paintLeg,
    paired: true,
  },
]
