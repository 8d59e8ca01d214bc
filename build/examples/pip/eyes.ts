import { addScaled, AXES, dot, normalize, subtract, type Vec3 } from '../../../shared/math/vec3.ts'
import { mirrorPoint } from '../modelling/cage.ts'
import { ease } from '../modelling/curves.ts'
import { loft, mapTube, type Section } from '../modelling/loft.ts'
import type { Paint, Part } from '../modelling/part.ts'
import { surfaceProbe } from '../modelling/surface-probe.ts'
import { steps, type Tube } from '../modelling/tube.ts'
import { layers, oval } from '../texture/brush.ts'
import { SKULL } from './head.ts'
import { AMBER, COCOA, CREAM, INK, WHITE } from './palette.ts'

// An eye is drawn flat, with x outwards, y up and z as height above the fur, and then laid onto the skull.
const ORIGIN: Vec3 = [7.6, 126.6, 4]
const OUTWARDS = normalize([0.33, 0, 1])
const ACROSS = normalize([1, 0, -0.33])
const HALF_WIDTH = 7.4
const HALF_HEIGHT = 8.9

export interface Eyes {
  readonly open: readonly Part[]
  /** The same parts with the same points, moved. */
  readonly shut: readonly Part[]
}

/** The curve that the lashes follow in a blink. */
function shutHeight(x: number): number {
  return -4 + 3.2 * (x / HALF_WIDTH) ** 2
}

const FLAT_EYE: Tube = loft(
  [
    [0, 0, 0.1, HALF_WIDTH, HALF_HEIGHT],
    [0, 0, 0.8, 0.85 * HALF_WIDTH, 0.85 * HALF_HEIGHT],
    [0, 0, 1.3, 0.45 * HALF_WIDTH, 0.45 * HALF_HEIGHT],
    [0, 0, 1.4, 0],
  ],
  { sides: 12 },
)

function flatLashes(shut: boolean): Tube {
  const thicknesses = [0, 0.9, 1.3, 1.55, 1.7, 1.5]
  const arc = steps(thicknesses.length, (index): Section => {
    const angle = Math.PI * (0.97 - 0.162 * index)
    const x = HALF_WIDTH * Math.cos(angle)
    return [x, shut ? shutHeight(x) : 0.94 * HALF_HEIGHT * Math.sin(angle), 0.7, thicknesses[index]]
  })
  return loft([...arc, [HALF_WIDTH + 2.2, shut ? -0.2 : 3.4, 0.4, 0]], { sides: 4, across: AXES[2] })
}

/** `side` is 1 on the left and −1 on the right. The glints do not mirror, as both come from one light. */
function paintEye(side: number): Paint {
  return (point) => {
    const offset = subtract(side > 0 ? point : mirrorPoint(point), ORIGIN)
    const [x, y] = [dot(offset, ACROSS), offset[1]]
    const irisX = x + 0.9
    const iris = oval(irisX, y - 0.4, 5.8, 7.7, 0.12)
    return layers(
      WHITE,
      [CREAM, ease(0, 7, y)],
      [INK, iris],
      [COCOA, oval(irisX, y - 0.4, 5.2, 7.1, 0.15) * ease(5, -1, y)],
      [AMBER, oval(irisX, y - 0.4, 5.2, 7.1, 0.15) * ease(0.5, -6, y)],
      [INK, oval(irisX, y - 0.9, 3.5, 4.8, 0.15)],
      [WHITE, oval(irisX * side + 1.8, y - 3.1, 1.8, 2, 0.12)],
      [WHITE, 0.9 * oval(irisX * side - 2.1, y + 2.9, 0.85, 0.85, 0.12)],
      [COCOA, 1 - oval(x, y, HALF_WIDTH - 0.65, HALF_HEIGHT - 0.75, 0.15)],
    )
  }
}

export function makeEyes(): Eyes {
  const probe = surfaceProbe(SKULL)
  const layOnSkull = (flat: Tube): Tube =>
    mapTube(flat, ([x, y, height]) => {
      const inside = addScaled(addScaled(ORIGIN, ACROSS, x), AXES[1], y)
      return addScaled(probe(inside, OUTWARDS), OUTWARDS, height)
    })
  const parts = (flatEye: Tube, lashes: Tube): Part[] => {
    const left = layOnSkull(flatEye)
    const right = mapTube(left, mirrorPoint).map((ring) => ring.toReversed())
    return [
      { tube: left, paint: paintEye(1), detail: 3.5, unshaded: true },
      { tube: right, paint: paintEye(-1), detail: 3.5, unshaded: true },
      { tube: layOnSkull(lashes), paint: () => INK, paired: true, unshaded: true },
    ]
  }
  // The eye folds flat behind its lashes.
  const shutEye = mapTube(FLAT_EYE, ([x, y]) => [0.9 * x, shutHeight(0.9 * x) + 0.03 * y, 0.1])
  return { open: parts(FLAT_EYE, flatLashes(false)), shut: parts(shutEye, flatLashes(true)) }
}
