import { RADIANS_PER_DEGREE } from '../../../shared/math/scalar.ts'
import { addScaled, AXES, type Vec3 } from '../../../shared/math/vec3.ts'
import { ease, easeThrough, zigzag } from '../modelling/curves.ts'
import { loft, type Section } from '../modelling/loft.ts'
import type { Paint, Part } from '../modelling/part.ts'
import { steps, type Tube } from '../modelling/tube.ts'
import { above, below, layers, oval, stripe } from '../texture/brush.ts'
import { BERRY, BLUSH, COCOA, CREAM, FUR, FUR_DEEP, FUR_LIGHT, INK, WHITE } from './palette.ts'

/** Level with the muzzle, so that the rings of the mesh run round it. */
const CORE: Vec3 = [0, 115, 2]
const RING_DEGREES = [6, 12, 18, 25, 34, 45, 58, 73, 90, 108, 128, 148, 166]
const SIDES = 20

/** Roughly the distance to an ellipsoid, negative inside. */
function ellipsoid([x, y, z]: Vec3, centre: Vec3, radii: Vec3): number {
  const reach = Math.hypot((x - centre[0]) / radii[0], (y - centre[1]) / radii[1], (z - centre[2]) / radii[2])
  return (reach - 1) * Math.min(...radii)
}

function melt(a: number, b: number, fillet: number): number {
  return Math.min(a, b) - Math.max(0, fillet - Math.abs(a - b)) ** 2 / (4 * fillet)
}

function headDistance(point: Vec3): number {
  const skull = ellipsoid(point, [0, 126, 0], [30, 26, 26])
  const cheeks = ellipsoid(point, [0, 114, 2], [35, 14.5, 22])
  const muzzle = ellipsoid(point, [0, 112.4, 22], [11.5, 9, 14.5])
  return melt(melt(skull, cheeks, 6), muzzle, 6)
}

function surfaceTowards(direction: Vec3): Vec3 {
  let reach = 0
  for (let step = 32; step > 1e-4; step /= 2) {
    if (headDistance(addScaled(CORE, direction, reach + step)) < 0) reach += step
  }
  return addScaled(CORE, direction, reach)
}

function ringAt(degrees: number): Vec3[] {
  const [radius, forward] = [Math.sin(degrees * RADIANS_PER_DEGREE), Math.cos(degrees * RADIANS_PER_DEGREE)]
  return steps(SIDES, (side) => {
    const angle = (2 * Math.PI * side) / SIDES
    return surfaceTowards([-radius * Math.sin(angle), -radius * Math.cos(angle), forward])
  })
}

export const SKULL: Tube = [[surfaceTowards(AXES[2])], ...RING_DEGREES.map(ringAt), [surfaceTowards([0, 0, -1])]]

const paintFace: Paint = ([signedX, y, z]) => {
  const x = Math.abs(signedX)
  const front = above(z, 12, 2)
  const maskTop =
    easeThrough(
      [
        [2, 115],
        [11, 118],
        [23, 120.5],
        [46, 117],
      ],
      x,
    ) -
    24 * ease(4, -22, z)
  // Measured round the muzzle, so that the smile keeps its curve from the side.
  const roundMuzzle = 11 * Math.atan2(x, z - 23)
  const lip = 110.2 + 1.2 * ease(3.6, -1, roundMuzzle) + 0.05 * Math.max(0, roundMuzzle - 3.6) ** 2
  const mouth = front * below(y, lip) * oval(roundMuzzle, y - 111, 5.4, 5)
  const brow = 140.2 - 0.075 * (x - 14.5) ** 2
  return layers(
    FUR,
    [FUR_DEEP, 0.7 * ease(8, -26, z)],
    [FUR_LIGHT, 0.8 * front * oval(x, y - 124, 20, 18, 12)],
    [CREAM, below(y, maskTop)],
    [BLUSH, 0.65 * front * oval(x - 22, y - 114, 5.5, 3.2, 2)],
    [COCOA, front * oval(x - 14.5, y - brow, 4.8, 1.1)],
    [INK, mouth],
    [BERRY, mouth * oval(roundMuzzle, y - 106.6, 3.8, 2.4)],
    [INK, front * stripe(y, lip, 0.42, 0.18) * below(roundMuzzle, 11.5)],
    [INK, front * below(x, 0.38, 0.18) * stripe(y, 113, 2)],
  )
}

const paintEar: Paint = ([x, y, z]) => {
  const fromMiddle = Math.abs(x - (18 + 0.39 * (y - 143)))
  const hollowWidth = 8.6 * (1 - Math.max(0, (y - 150) / 25) ** 1.7)
  const hollow = above(z, -3.5, 0.6) * below(fromMiddle, hollowWidth)
  const rise = y + 0.39 * (x - 28)
  return layers(
    FUR,
    [FUR_DEEP, 0.7 * ease(0, -8, z)],
    [COCOA, above(rise, 167 + 3 * zigzag(fromMiddle / 6))],
    [CREAM, hollow],
    [BLUSH, hollow * below(fromMiddle, hollowWidth - 2.4, 1) * above(rise, 149 + 5 * zigzag(fromMiddle / 4.5), 0.5)],
  )
}

const EAR: Part = {
  tube: loft(
    [
      [14, 135, -2, 10, 9],
      [18.5, 144, -2, 14, 11],
      [22.5, 154, -2, 14.5, 10],
      [27, 166, -2, 10.5, 7],
      [31.5, 177.5, -2, 4.2, 2.8],
      [33.6, 183, -2, 0],
    ],
    // The middle of the front is pushed in to make the hollow.
    { sides: 10, outline: (across, deep) => [across, deep < -0.9 ? 0.05 : deep < 0 ? 0.75 * deep : deep] },
  ),
  paint: paintEar,
  paired: true,
  detail: 1.2,
}

function tuft(sections: readonly Section[], paired: boolean): Part {
  return { tube: loft(sections, { sides: 6, across: AXES[2] }), paint: paintFace, paired }
}

export const HEAD_PARTS: readonly Part[] = [
  { tube: SKULL, paint: paintFace, detail: 0.8, round: true },
  EAR,
  tuft(
    [
      [22, 118, 3, 15, 12],
      [32, 116, 2.5, 10.5, 8],
      [39.5, 114.6, 1, 4.4, 3.4],
      [45, 115.4, 0, 0],
    ],
    true,
  ),
  tuft(
    [
      [21, 112, 3, 13, 9],
      [30, 109, 2.5, 9, 6],
      [36, 106.4, 1.5, 3.8, 2.6],
      [40.5, 104.8, 1, 0],
    ],
    true,
  ),
  tuft(
    [
      [2, 143, 7, 10, 9],
      [1.5, 152, 8, 7, 6],
      [-2, 157.5, 10, 3.6, 3],
      [-8, 159.5, 12, 0],
    ],
    false,
  ),
  tuft(
    [
      [3, 144, 5, 8, 6],
      [5.5, 151.5, 5, 5.4, 4],
      [6.2, 156, 5.5, 2.6, 2],
      [4.6, 160, 6, 0],
    ],
    false,
  ),
]

export const NOSE: Part = {
  tube: loft(
    [
      [0, 112.4, 36.6, 0],
      [0, 113.2, 36.4, 2, 1.8],
      [0, 116, 35.8, 5, 3.4],
      [0, 118, 35.2, 4.4, 3],
      [0, 118.7, 35, 0],
    ],
    { sides: 8, axis: AXES[1] },
  ),
  paint: ([x, y, z]) => layers(INK, [WHITE, 0.6 * above(z, 36) * oval(x + 0.9, y - 117.1, 1.7, 0.55, 0.35)]),
  detail: 1.5,
}
