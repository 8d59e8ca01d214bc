import type { Rgba } from '../../../shared/math/color.ts'
import { emptyRig, type Rig } from '../../../shared/rig/rig.ts'
import { addFlatBones, type FlatBone } from '../puppet/bones.ts'
import { addLegIk } from '../puppet/constraints.ts'
import type { Drawing } from '../puppet/drawing.ts'
import { addDrawing } from '../puppet/pieces.ts'
import * as body from './body-art.ts'
import { HEAD, HELMET, PONYTAIL } from './head-art.ts'

/** The left side is the far one. */
const FAR_TINT: Rgba = [0.89, 0.85, 0.9, 1]

/** Where each ankle rests. */
export const ANKLE_X = { L: 30, R: -30 } as const
const ANKLE_Y = 30

function arm(side: string, y: number, angle: number): FlatBone[] {
  return [
    [`upper arm ${side}`, 'chest', [70, y], angle, 70, 18],
    [`forearm ${side}`, `upper arm ${side}`, [70, 0], 24, 66, 16],
    [`hand ${side}`, `forearm ${side}`, [66, 0], 0, 30, 18, 'noScale'],
  ]
}

function leg(side: 'L' | 'R', y: number, angle: number): FlatBone[] {
  return [
    [`thigh ${side}`, 'hips', [-4, y], angle, 100, 24],
    [`shin ${side}`, `thigh ${side}`, [100, 0], -23, 96, 20],
    [`foot ${side}`, `shin ${side}`, [96, 0], 282 - angle + 11, 48, 20, 'noScale'],
    [`leg target ${side}`, 'root', [ANKLE_X[side], ANKLE_Y], 0, 0, 0],
  ]
}

const BONES: readonly FlatBone[] = [
  ['root', null, [0, 0], 0, 0, 0],
  ['hips', 'root', [0, 225], 90, 35, 46],
  ['chest', 'hips', [35, 0], 0, 96, 46],
  ['head', 'chest', [96, -2], 0, 140, 80],
  ['ponytail', 'head', [134, 58], 180, 110, 50],
  ...arm('L', -24, 188),
  ...arm('R', 28, 162),
  ...leg('L', -16, 195),
  ...leg('R', 16, 187),
]

type Piece = readonly [bone: string, plain: Drawing, armour?: Drawing]

const armPieces = (side: string): Piece[] => [
  [`upper arm ${side}`, body.UPPER_ARM, body.PAULDRON],
  [`forearm ${side}`, body.FOREARM, body.VAMBRACE],
  [`hand ${side}`, body.HAND],
]

const legPieces = (side: string): Piece[] => [
  [`thigh ${side}`, body.THIGH],
  [`shin ${side}`, body.SHIN, body.GREAVE],
  [`foot ${side}`, body.FOOT, body.SABATON],
]

/** From back to front. */
const PIECES: readonly Piece[] = [
  ...armPieces('L'),
  ['ponytail', PONYTAIL],
  ...legPieces('L'),
  ...legPieces('R'),
  ['chest', body.TORSO, body.BREASTPLATE],
  ['hips', body.SKIRT, body.TASSETS],
  ['head', HEAD],
  ...armPieces('R'),
]

/** Wren, an elf who faces right, 540 units tall, with IK on her legs. Each slot has the name of its bone. */
export function makeWren(name: string, { hasArmour = false } = {}): Rig {
  let rig = addFlatBones(emptyRig(name, '2d'), BONES)
  for (const [bone, plain, armour] of PIECES) {
    const tint = bone.endsWith(' L') ? FAR_TINT : undefined
    rig = addDrawing(rig, plain, { slot: bone, bone }, tint)
    if (hasArmour && armour) rig = addDrawing(rig, armour, { slot: bone, bone, skin: 'knight' }, tint)
    if (hasArmour && plain === HEAD) rig = addDrawing(rig, HELMET, { slot: 'helmet', bone, skin: 'knight' })
  }
  return addLegIk(rig)
}

/** Puts slots just behind another, in the order given. */
export function drawBehind(rig: Rig, front: string, names: readonly string[]): Rig {
  const moved = names.flatMap((name) => rig.slots.filter((slot) => slot.name === name))
  const rest = rig.slots.filter((slot) => !moved.includes(slot))
  return { ...rig, slots: rest.flatMap((slot) => (slot.name === front ? [...moved, slot] : [slot])) }
}
