import { ellipse, stroke } from '../bird/cutout.ts'
import { drawing, DOWN, inked, outline, UP, WHITE } from '../puppet/drawing.ts'
import { GOLD, IRON, LEAF, LEATHER, RED, STEEL, TAN, TUNIC } from './palette.ts'

const CLOTH = outline(`0,12 -20,2 -36,-70 -54,-170 -66,-250! -42,-250 -24,-262! 0,-256 22,-263! 44,-251 66,-252!
  54,-170 36,-70 20,2`)

/** Nearly symmetric about its chain, so that it keeps its shape when the wearer is flipped. */
export const CAPE = drawing(
  'cape',
  DOWN,
  [-74, -270, 74, 20],
  inked(
    CLOTH,
    RED,
    7,
    [RED[0], outline('-8,-30! -24,-262! -44,-256! -26,-140')],
    [RED[0], outline('10,-60! 22,-264! 6,-262! 8,-160')],
    [RED[0], outline('16,-10! 70,-260! 48,-256! 32,-120')],
    [RED[2], stroke([-22, -50, 0.5], [-50, -214, 3])],
    [GOLD[1], (x, y) => Math.max(y + 200, -CLOTH(x * 0.9, y - 13))],
  ),
)

const BLADE = outline('8,196! 40,204 66,236! 92,200 96,160 82,122 52,98! 42,138 8,154!')

/** The origin lies between the hands. */
export const AXE = drawing(
  'axe',
  DOWN,
  [-62, -82, 104, 244],
  inked(stroke([0, -60, 7], [0, 200, 7]), LEATHER, 5),
  inked(stroke([0, -50, 8], [0, 52, 8]), TUNIC, 4, [TUNIC[0], (x, y) => Math.abs(((y + x / 2 + 99) % 11) - 5) - 1]),
  inked(ellipse(0, -65, 12), GOLD, 4),
  inked(stroke([-7, 60, 4], [7, 60, 4]), GOLD, 2),
  inked(outline('-8,192! -30,190 -56,172! -30,162 -8,158!'), STEEL, 7),
  inked(outline('-8,202! 0,236! 8,202!'), STEEL, 5),
  inked(
    BLADE,
    IRON,
    6,
    [STEEL[1], (x, y) => -ellipse(4, 170, 68, 78)(x, y)],
    [WHITE, (x, y) => -BLADE(x + 7, y)],
    [GOLD[1], outline('32,174! 45,185! 58,172! 45,161!')],
  ),
  inked(outline('-13,204! 13,204! 13,146! 0,138! -13,146!'), GOLD, 6),
  inked(ellipse(0, 175, 6, 8), RED, 3),
)

export const STUMP = drawing(
  'stump',
  UP,
  [-92, -8, 96, 136],
  inked(
    outline('-56,114! -56,50 -66,18 -84,0! -40,2 -22,-3! 10,2 40,-2! 82,0! 62,20 54,54 56,114!'),
    LEATHER,
    20,
    [LEATHER[0], stroke([-14, 90, 2.5], [-22, 4, 1], 4)],
    [LEATHER[0], stroke([26, 70, 1], [38, 4, 2.5], -4)],
    [LEATHER[0], ellipse(10, 66, 5, 9)],
  ),
  inked(outline('-56,114 -40,125 0,129 40,125 56,114 40,103 0,99 -40,103'), TAN, 2, [
    TAN[0],
    (x, y) => Math.abs(ellipse(0, 114, 34, 8)(x, y)) - 0.7,
  ]),
  inked(outline('52,0! 48,26! 62,12! 70,38! 76,12! 90,22! 84,0!'), LEAF, 4),
)

/** The part of the stump that lies in front of the blade. */
export const STUMP_LIP = drawing('stump lip', UP, [-52, 76, 48, 114], ...STUMP.cutouts)
