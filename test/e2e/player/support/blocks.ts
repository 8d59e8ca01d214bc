// Rigs of plain colours, whose every pixel can be worked out.

import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { checkedRig } from '../../../../shared/rig/integrity.ts'
import { PLAIN_MATERIAL } from '../../../../shared/rig/material.ts'
import { armRig, boneAlongX, firstMesh } from '../../../support/arm-rig.ts'
import { png } from '../../../support/art-files.ts'
import { ik, swing } from '../../../support/solid-rig.ts'

export const COLORS = {
  red: [255, 0, 0],
  yellow: [255, 255, 0],
  magenta: [255, 0, 255],
  green: [0, 255, 0],
  blue: [0, 0, 255],
  cyan: [0, 255, 255],
  white: [255, 255, 255],
  black: [0, 0, 0],
}

/** Smoothing would fade the outer half of a texel into an export's padding, and these texels are large. */
export const HARD_EDGES = { atlas: { filter: 'nearest' } } as const

const PAGES = { 'blocks.png': ['red', 'yellow', 'magenta'], 'green.png': ['green'], 'blue.png': ['blue'] }

const square = (path: string, more = {}) => ({ path, width: 20, height: 20, ...more })
const slot = (name: string, bone = name) => ({ name, bone, attachment: name })
const ramp = (to: object) => [{}, { time: 1, ...to }]

/**
 * A red body from (-50, 0) to (150, 100). On it lie squares of 20: a yellow hand at (40, 50), a magenta tail at
 * (-30, 20) that has physics, and with the skins a hat at (100, 50) and a badge at (130, 80).
 */
export const BLOCKS = {
  skeleton: { spine: '4.2.40' },
  bones: [
    { name: 'root' },
    { name: 'body', parent: 'root' },
    { name: 'arm', parent: 'body', y: 50, length: 40 },
    { name: 'hand', parent: 'arm', x: 40 },
    { name: 'target', parent: 'body', y: 100 },
    { name: 'hat', parent: 'body', x: 100, y: 50 },
    { name: 'tail', parent: 'body', x: -30, y: 20, length: 10 },
  ],
  slots: [slot('body'), slot('hand'), slot('tail'), slot('hat'), slot('badge', 'hat'), slot('zone', 'body')],
  ik: [{ name: 'aim', bones: ['arm'], target: 'target', mix: 0 }],
  physics: [{ name: 'sway', order: 1, bone: 'tail', x: 1, y: 1, inertia: 1, strength: 100, damping: 0.85 }],
  skins: [
    {
      name: 'default',
      attachments: {
        body: { body: { path: 'red', x: 50, y: 50, width: 200, height: 100 } },
        hand: { hand: square('yellow') },
        tail: { tail: square('magenta') },
        zone: { zone: { type: 'boundingbox', vertexCount: 3, vertices: [100, 0, 150, 0, 150, 30] } },
      },
    },
    {
      name: 'green',
      attachments: { hat: { hat: square('green') }, badge: { badge: square('green', { x: 30, y: 30 }) } },
    },
    { name: 'blue', attachments: { hat: { hat: square('blue') } } },
  ],
  events: { step: { int: 7 } },
  animations: {
    slide: { bones: { hand: { translate: ramp({ x: 40 }) } }, events: [{ time: 0.5, name: 'step' }] },
    lift: { bones: { hand: { translate: ramp({ y: 40 }) } } },
    nod: { bones: { hat: { translate: ramp({ y: -40 }) } } },
    wander: { bones: { body: { translate: ramp({ x: 200 }) } } },
    jump: { bones: { body: { translate: ramp({ y: 300 }) } } },
    twirl: {
      bones: { hand: { rotate: ramp({ value: 90 }), scale: ramp({ x: 2, y: 2 }) } },
      slots: { hand: { alpha: [{ value: 1 }, { time: 1, value: 0.5 }], attachment: [{ time: 2, name: null }] } },
    },
  },
}

export function blockFiles(): Record<string, string | Uint8Array> {
  const pages = Object.entries(PAGES)
  const atlas = pages.map(([page, colors]) => {
    const regions = colors.map((color, at) => `${color}\nbounds:${at * 16 + 4},4,8,8\n`)
    return `${page}\nsize:${colors.length * 16},16\nfilter:Linear,Linear\n${regions.join('')}`
  })
  const images = pages.map(([page, colors]) => [
    page,
    png(colors.length * 16, 16, (x) => [...COLORS[colors[x >> 4]], 255]),
  ])
  return { 'blocks.json': JSON.stringify(BLOCKS), 'blocks.atlas': atlas.join('\n'), ...Object.fromEntries(images) }
}

/** Gives the skeleton's path. */
export async function writeBlocks(folder: string): Promise<string> {
  for (const [name, contents] of Object.entries(blockFiles())) await writeFile(join(folder, name), contents)
  return join(folder, 'blocks.json')
}

/**
 * `armRig`, unlit and red: a tube from 0 to 20 along X. The IK "ik" would point it up, and the physics "swing lower"
 * would swing its outer half, but both have a mix of 0.
 */
export function armIn3d() {
  const arm = armRig()
  const mesh = firstMesh(arm)
  return checkedRig({
    ...arm,
    bones: [...arm.bones, boneAlongX('target', null, [0, 30, 0])],
    attachments: [{ ...mesh, parts: [{ ...mesh.parts[0], material: 'red' }] }],
    materials: [{ ...PLAIN_MATERIAL, id: 'red', name: 'red', color: [1, 0, 0, 1], unlit: true, doubleSided: true }],
    constraints: [ik(['upper'], { mix: 0 }), swing('lower', { mix: 0 })],
  })
}
