import { AXES, type Vec3 } from '../../../shared/math/vec3.ts'
import { joinCages, mirrorCage, type Cage } from '../modelling/cage.ts'
import { loft, mapTube, squared, type Section } from '../modelling/loft.ts'
import { steps, tubeCage, type Tube } from '../modelling/tube.ts'
import { fromArmSpace } from './limbs.ts'

const SIDES = 8

/** Caps both ends. A bone whose material ends in [] gets a shell on each side. */
function shell(material: string, tube: Tube): Cage {
  const { points, faces } = tubeCage(tube)
  const caps = [steps(SIDES, (side) => SIDES - 1 - side), steps(SIDES, (side) => points.length - SIDES + side)]
  const outlines = [...faces.map(({ corners }) => corners), ...caps]
  const cage: Cage = { points, faces: outlines.map((corners) => ({ corners, material })) }
  return material.endsWith('[]') ? joinCages([cage, mirrorCage(cage)]) : cage
}

function prism(sections: readonly Section[], axis: Vec3, across: Vec3): Tube {
  return loft(sections, { sides: SIDES, axis, across, outline: squared(0.7) })
}

function upright(material: string, ...sections: Section[]): Cage {
  return shell(material, prism(sections, AXES[1], AXES[0]))
}

/** The sections are in arm space. */
function alongArm(material: string, ...sections: Section[]): Cage {
  return shell(material, mapTube(prism(sections, AXES[0], AXES[1]), fromArmSpace))
}

// Neighbours overlap by about the limb's thickness, which is the length over which a joint blends.
export const BODY_ANCHORS: Cage = joinCages([
  upright('hips', [0, 41, 0, 10, 12], [0, 50, 0, 24, 20], [0, 58, 0, 26, 22], [0, 70, 0, 19, 21]),
  upright('spine', [0, 60, 0, 25, 21], [0, 71, 0, 18.4, 20], [0, 78, 0, 16.5, 20], [0, 85, 0, 10, 18]),
  upright('chest', [0, 73, 0, 16, 19], [0, 78, 0, 17, 19], [0, 86, 0, 21, 18], [0, 96, 0, 20, 15], [0, 101, 0, 11, 11]),
  upright(
    'head',
    [0, 96.5, 0, 10, 12],
    [0, 103, 5, 44, 34],
    [0, 116, 6, 51, 38],
    [0, 134, 1, 37, 32],
    [0, 150, 1, 28, 24],
    [0, 165, 9, 8, 10],
  ),
  upright('ear[]', [22, 143, -2, 15, 11], [24, 154, -2, 18, 13], [28, 168, -2, 15, 9], [34, 186, -2, 6, 5]),
  alongArm('upper arm[]', [-3, 2, 0, 6, 8], [5, 1.5, 0, 8.8, 10], [15, 1, -0.5, 9, 10], [26, 0, -1, 9, 9]),
  alongArm('forearm[]', [14, 0, -1, 9, 9.5], [41, 0, 0, 9, 9]),
  alongArm('hand[]', [33, 0, 0, 8, 9], [42, 0, 2, 9, 13], [55, 0, 1, 8, 11]),
  upright('thigh[]', [11.5, 25, 1, 10.5, 12], [11.5, 43, 0.5, 11.4, 15], [11.5, 50, 0, 11, 15], [10, 54, 0, 8, 10]),
  upright('shin[]', [11.5, 9, 0, 10, 9], [11.5, 20, 0.5, 11, 12], [11.5, 40, 1, 11, 13]),
  upright('foot[]', [11.5, -2, 4.5, 11, 17], [11.5, 10, 4.5, 11, 17], [11.5, 17, 1.5, 10, 11]),
])

export const EYE_ANCHORS: Cage = upright('head', [0, 113, 18, 30, 18], [0, 140, 18, 30, 18])
