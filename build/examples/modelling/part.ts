import type { Rgb } from '../../../shared/math/color.ts'
import type { Vec3 } from '../../../shared/math/vec3.ts'
import { joinCages, mirrorCage, type Cage } from './cage.ts'
import { tubeCage, type Island, type Tube } from './tube.ts'

/** The colour at a point of the surface. Painting in model space hides the seams between islands. */
export type Paint = (point: Vec3) => Rgb

/** One piece of a character, with one island of the texture. */
export interface Part {
  readonly tube: Tube
  readonly paint: Paint
  /** Modelled on the left and copied to the right. */
  readonly paired?: boolean
  /** Texels per unit, relative to other parts. 1 unless given. */
  readonly detail?: number
  /** Gets a round island, for fine lines near the first end, which unrolling would tear apart. */
  readonly round?: boolean
  /** Takes no painted shading and casts none. */
  readonly unshaded?: boolean
}

export function partCage({ tube, paired }: Part, island?: Island): Cage {
  const cage = tubeCage(tube, island)
  return paired ? joinCages([cage, mirrorCage(cage)]) : cage
}
