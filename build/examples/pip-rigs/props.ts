import { poseAt } from '../../../shared/edit/moment.ts'
import { buildSurface } from '../../../shared/geometry/surface.ts'
import { invertMatrix, IDENTITY, transformPoint } from '../../../shared/math/mat4.ts'
import { AXES } from '../../../shared/math/vec3.ts'
import type { MeshAttachment } from '../../../shared/rig/attachment.ts'
import { IdSource } from '../../../shared/rig/id.ts'
import { PLAIN_MATERIAL } from '../../../shared/rig/material.ts'
import { byName } from '../../../shared/rig/queries.ts'
import type { Rig } from '../../../shared/rig/rig.ts'
import { joinCages, smoothCage } from '../modelling/cage.ts'
import { loft, mapTube, squared, type Section } from '../modelling/loft.ts'
import { tubeCage, type Tube } from '../modelling/tube.ts'
import { fromArmSpace } from '../pip/limbs.ts'
import { BERRY, GOLD, LEATHER, TAN, TEAL_DEEP } from '../pip/palette.ts'
import { boneId } from '../puppet/bones.ts'
import { addPiece, type Place } from '../puppet/pieces.ts'
import { rgb } from '../texture/brush.ts'

const COLORS = { steel: rgb(0xbccbe3), gold: GOLD, wood: LEATHER, sapwood: TAN, wrapping: TEAL_DEEP, plume: BERRY }

/** Tubes, each of one plain colour. */
export type Prop = readonly (readonly [color: keyof typeof COLORS, tube: Tube])[]

function withMaterial(rig: Rig, name: keyof typeof COLORS): Rig {
  if (rig.materials.some((material) => material.name === name)) return rig
  const ids = new IdSource(rig.nextId)
  const roughness = name === 'steel' || name === 'gold' ? 0.4 : 0.8
  const material = {
    ...PLAIN_MATERIAL,
    id: ids.take('material'),
    name,
    color: [...COLORS[name], 1] as const,
    roughness,
  }
  return { ...rig, nextId: ids.next, materials: [...rig.materials, material] }
}

/** Adds a rigid mesh that was modelled in its bone's space, or in the model's. */
export function addProp(bare: Rig, prop: Prop, place: Place, space: 'bone' | 'model'): Rig {
  const rig = prop.reduce((before, [color]) => withMaterial(before, color), bare)
  const toBone = (space === 'model' && invertMatrix(poseAt(rig).boneMatrix(boneId(rig, place.bone)))) || IDENTITY
  const cages = prop.map(([, tube]) => tubeCage(mapTube(tube, (point) => transformPoint(toBone, point))))
  // Subdividing makes a face of each corner.
  const faceMaterials = Int32Array.from(
    cages.flatMap(({ faces }, index) => faces.flatMap(({ corners }) => corners.map(() => index))),
  )
  const { surface, runs } = buildSurface({ ...smoothCage(joinCages(cages)), faceMaterials, uvs: null }, 180)
  const ids = new IdSource(rig.nextId)
  const mesh: MeshAttachment = {
    kind: 'mesh',
    id: ids.take('mesh'),
    name: place.slot,
    exported: true,
    surface,
    binding: null,
    morphs: [],
    parts: runs.map(({ material, triangleCount }) => ({
      material: byName(rig.materials, prop[material][0], 'material').id,
      triangleCount,
    })),
    sprite: null,
    outlineCount: 0,
  }
  return addPiece({ ...rig, nextId: ids.next }, mesh, place)
}

/** A closed body of revolution about one axis, from "place:radius" pairs. */
function lathe(axis: 0 | 1 | 2, profile: string, sides: number = 8, centre: readonly number[] = [0, 0, 0]): Tube {
  const sections = profile.split(' ').map((pair): Section => {
    const [along, radius] = pair.split(':').map(Number)
    const [x, y, z] = centre.map((value, index) => (index === axis ? value + along : value))
    return [x, y, z, radius]
  })
  return loft(sections, { sides, axis: AXES[axis], across: AXES[(axis + 1) % 3] })
}

/** Its head lies along Z, and its blade along −Y. */
export const AXE: Prop = [
  ['wood', lathe(2, '0:0 1:2 10:2 60:2 69:2 70:0', 6)],
  ['wrapping', lathe(2, '-17:0 -16:2.4 -14:2.4 13:2.4 15:2.4 16:0', 6)],
  ['gold', lathe(2, '-23:0 -22:3.5 -18:4.5 -15:2.5 -14:0', 6)],
  ['gold', lathe(2, '48:0 49:4 51:4 65:4 67:4 68:0', 6)],
  ['steel', lathe(2, '66:0 67:3 70:3 80:0', 5)],
  ['steel', lathe(1, '0:0 2:4.5 7:4 19:0', 5, [0, 0, 58])],
  [
    'steel',
    loft(
      [
        [0, 0, 58, 0],
        [0, -2, 58, 2.6, 6],
        [0, -10, 58, 2.6, 7],
        [0, -17, 58, 2.2, 14],
        [0, -21, 58, 1.4, 26],
        [0, -25, 58, 1, 23],
        [0, -31, 58, 0.6, 12],
        [0, -33, 58, 0],
      ],
      { sides: 8, axis: [0, -1, 0], outline: squared(0.6) },
    ),
  ],
]

export const STUMP: Prop = [
  ['wood', lathe(1, '0:0 0:24 0:28 5:22 13:19 32:19 34:19 34:16 33:0', 10)],
  ['sapwood', lathe(1, '32:0 33:17 34.6:17 34.6:14 34.6:0', 10)],
]

/** It sits between the ears. */
export const HELMET: Prop = [
  ['steel', lathe(1, '143:0 143:20 146:21 156:19.5 164:12 167:0', 10, [0, 0, 3])],
  ['gold', lathe(1, '142:0 142:21 143:24.5 147:24 148.5:20 148:0', 10, [0, 0, 3])],
  ['gold', lathe(1, '163:0 164:5 169:3 171:0', 6, [0, 0, 3])],
  [
    'plume',
    loft(
      [
        [0, 166, 4, 0],
        [0, 171, 4, 3],
        [0, 181, 1, 5, 7],
        [0, 185, -11, 5.5, 8],
        [0, 178, -24, 4, 6],
        [0, 164, -31, 0],
      ],
      { sides: 6 },
    ),
  ],
]

/** `sign` is 1 for the left shoulder and −1 for the right. */
export function pauldron(sign: number): Prop {
  const onArm = (profile: string): Tube =>
    mapTube(lathe(0, profile, 8, [0, 1, 0]), fromArmSpace).map((ring) =>
      sign > 0 ? ring : ring.map(([x, y, z]) => [-x, y, z] as const).reverse(),
    )
  return [
    ['steel', onArm('-7:0 -5:6.5 1:10 9:10.5 11:10.5 11:0')],
    ['gold', onArm('9:0 9:10 10:11.5 13:11.5 13.5:9 13:0')],
  ]
}

export const SHIELD: Prop = [
  ['plume', lathe(2, '-21:0 -20.5:9 -19:16 -16:17 -16:0', 10, [0, 81, 0])],
  ['steel', lathe(2, '-18:0 -19.5:15 -20.5:17 -19:20 -15:19 -15:0', 10, [0, 81, 0])],
  ['gold', lathe(2, '-25:0 -24:3.5 -21:5.5 -19:5.5 -19:0', 8, [0, 81, 0])],
]
