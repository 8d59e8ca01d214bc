import { addScaled, AXES, cross, normalize, subtract, add, type Vec3 } from '../../../shared/math/vec3.ts'
import { quatFromEuler, invertQuat, rotateVector } from '../../../shared/math/quat.ts'
import { swing } from '../modelling/curves.ts'
import { loft, mapTube, squared, type Section } from '../modelling/loft.ts'
import type { Paint, Part } from '../modelling/part.ts'
import { surfaceProbe } from '../modelling/surface-probe.ts'
import { steps } from '../modelling/tube.ts'
import { above, below, layers, oval, stripe } from '../texture/brush.ts'
import { JACKET } from './clothes.ts'
import { BERRY, COCOA, CREAM, GOLD, LEATHER, TAN } from './palette.ts'

// The bag is modelled about the origin, facing +Z, and then hung on the left hip.
const BAG_CENTRE: Vec3 = [22.6, 54, 5]
const BAG_TURN = quatFromEuler([-8, 72, 0])

function bagPart(sections: readonly Section[], sides: number, paint: Paint): Part {
  const upright = loft(sections, { sides, axis: AXES[1], outline: squared(0.4) })
  return {
    tube: mapTube(upright, (point) => add(BAG_CENTRE, rotateVector(BAG_TURN, point))),
    paint: (point) => paint(rotateVector(invertQuat(BAG_TURN), subtract(point, BAG_CENTRE))),
    detail: 1.3,
    // The legs share their texels, so the bag's shadow would show on both.
    unshaded: true,
  }
}

const paintBag: Paint = ([x, y, z]) => {
  const flapEdge = z > 0 ? -2.2 + 5 * (x / 10) ** 4 : 3
  const front = above(z, 0)
  return layers(
    LEATHER,
    [COCOA, 0.8 * above(y, flapEdge - 0.8, 0.6)],
    [TAN, above(y, flapEdge)],
    [CREAM, 0.8 * front * stripe(y, flapEdge + 1.3, 0.2, 0.15) * above(swing(x / 2), -0.3)],
    [COCOA, front * oval(x, y + 1.8, 2.3, 2.3)],
    [GOLD, front * oval(x, y + 1.8, 1.8, 1.8)],
  )
}

export const SATCHEL_PARTS: readonly Part[] = [
  bagPart(
    [
      [0, -8.4, 0, 0],
      [0, -8.4, 0, 8, 3],
      [0, -6.5, 0, 10.4, 4.6],
      [0, 0, 0, 10.4, 4.8],
      [0, 6, 0, 10, 4],
      [0, 7.8, 0, 8.4, 2.6],
      [0, 7.8, 0, 0],
    ],
    12,
    paintBag,
  ),
  // A letter that sticks out behind the flap.
  bagPart(
    [
      [-3, 5, -1, 5, 0.6],
      [-3.9, 11.6, -0.4, 5, 0.6],
      [-4, 12.4, -0.3, 5, 0.6],
      [-4, 12.5, -0.3, 0],
    ],
    8,
    ([x, y]) =>
      layers(
        CREAM,
        [TAN, stripe(y, 9.4 + 0.6 * Math.abs(x + 3.8), 0.15) * below(y, 12)],
        [BERRY, oval(x + 3.8, y - 9.6, 1.2, 1.2)],
      ),
  ),
]

const STRAP_SECTIONS = 16

/** A band that lies on the jacket, from the bag over the right shoulder and back. */
export function makeStrap(): Part {
  const probe = surfaceProbe(JACKET.tube)
  const centre: Vec3 = [0, 78, 0]
  const towardsBag = normalize([1, -0.95, 0])
  const across = cross(AXES[2], towardsBag)
  const tube = steps(STRAP_SECTIONS + 1, (index) => {
    const turns = index / STRAP_SECTIONS
    const outwards = addScaled([0, 0, swing(turns, 0.25)], towardsBag, swing(turns))
    const corner = (offset: number, height: number): Vec3 =>
      addScaled(probe(addScaled(centre, across, offset), outwards), outwards, height)
    return [corner(-2.3, -0.3), corner(-2.3, 1.4), corner(2.3, 1.4), corner(2.3, -0.3)]
  })
  return { tube, paint: () => LEATHER, detail: 0.5, unshaded: true }
}
