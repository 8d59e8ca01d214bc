import { addScaled, AXES, cross, normalize, subtract, type Vec3 } from '../../../shared/math/vec3.ts'
import { steps, type Tube } from './tube.ts'

/** A cross-section: its centre and two radii. The depth defaults to the width, and a width of 0 closes the tube. */
export type Section = readonly [x: number, y: number, z: number, width: number, depth?: number]

export interface LoftOptions {
  readonly sides: number
  /** Roughly the direction of the width. X unless given. */
  readonly across?: Vec3
  /** Keeps every section square to this direction; otherwise they turn with the path. */
  readonly axis?: Vec3
  /** Reshapes the unit circle of the sections. */
  readonly outline?: (across: number, deep: number) => readonly [number, number]
}

function centreOf([x, y, z]: Section): Vec3 {
  return [x, y, z]
}

export function loft(sections: readonly Section[], { sides, across = AXES[0], axis, outline }: LoftOptions): Tube {
  return sections.map((section, index) => {
    const centre = centreOf(section)
    const [, , , width, depth = width] = section
    if (width === 0) return [centre]
    const [before, after] = [sections[index - 1] ?? section, sections[index + 1] ?? section]
    const along = normalize(axis ?? subtract(centreOf(after), centreOf(before)))
    const depthAxis = normalize(cross(along, across))
    const widthAxis = cross(depthAxis, along)
    return steps(sides, (side) => {
      const angle = (2 * Math.PI * side) / sides
      const [wide, deep] = outline?.(Math.cos(angle), Math.sin(angle)) ?? [Math.cos(angle), Math.sin(angle)]
      return addScaled(addScaled(centre, widthAxis, wide * width), depthAxis, deep * depth)
    })
  })
}

/** An outline between a circle (`power` 1) and a square (`power` near 0). */
export function squared(power: number): NonNullable<LoftOptions['outline']> {
  const push = (value: number): number => (Math.abs(value) < 1e-9 ? 0 : Math.sign(value) * Math.abs(value) ** power)
  return (across, deep) => [push(across), push(deep)]
}

export function mapTube(tube: Tube, move: (point: Vec3) => Vec3): Tube {
  return tube.map((ring) => ring.map(move))
}
